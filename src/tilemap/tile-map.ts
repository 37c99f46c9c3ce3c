import { advance, keepAdvancing, machinery, messageOf, placeOptions, refuse, unknownName } from '../internal.js';
import { Entity, type EntityOptions, type Prefabs, Rect } from '../index.js';
import { ImageLayer, type MapLayer, ObjectLayer, type MapState } from './map-layer.js';
import { type LayerData, type MapData, type MapObject, type Tile, tileWithId } from './model.js';
import { sceneryOf } from './object-entities.js';
import { TileLayer } from './tile-layer.js';

/** The options of `TileMap`. */
export interface TileMapOptions extends EntityOptions {
  /** Default true. */
  parallax?: boolean;
  /** Draws the colours of IntGrid layers that have no tiles, as LDtk does. Default false. */
  intGridColors?: boolean;
}

/** What a prefab gets from `spawn`. The object's custom properties are options too, and win over these. */
export interface SpawnOptions extends EntityOptions {
  /** The map's object that it is made for. */
  object: MapObject;
}

/** What `TileMap.spawn` has made, and what it had no prefab for. */
export interface Spawned {
  /** By object, in the order that they were made. */
  entities: Map<MapObject, Entity>;
  /** The types that no prefab had. */
  unknown: string[];
}

function optionsFor(object: MapObject): SpawnOptions {
  const { width, height, rotation, tags, bounds, shape } = object;
  const { x, y } = shape === 'polygon' || shape === 'polyline' ? object : bounds.center;
  return {
    x,
    y,
    rotation,
    ...(width * height > 0 && { width, height }),
    tags: [...tags],
    ...object.properties,
    object,
  };
}

/** A map in a screen. Its origin is at its position, each layer is a child, and only what a camera sees is drawn. */
export class TileMap extends Entity {
  /** @internal */
  static readonly [machinery] = true;
  readonly #shared: MapState;
  #layers: MapLayer[] = [];
  #loaded: readonly LayerData[] = [];

  constructor(data: MapData, options: TileMapOptions = {}) {
    // A map has its origin at its corner, and a size of its own.
    options = options instanceof Rect ? { x: options.x, y: options.y } : placeOptions(options);
    super(options);
    if (!data?.layers)
      refuse(
        'The map of a TileMap',
        "a loaded Tiled map, or one level of an LDtk project, such as project.level('Name')",
        data,
      );
    this.#shared = { data, parallax: options.parallax ?? true, intGridColors: options.intGridColors ?? false, time: 0 };
    this.#sync();
    keepAdvancing(this);
  }

  /** The map as it was loaded. */
  get data(): MapData {
    return this.#shared.data;
  }

  /** Back to front. */
  get layers(): readonly MapLayer[] {
    return this.#layers;
  }

  /** The objects of every object layer. */
  get objects(): MapObject[] {
    return this.#layers.flatMap((layer) => (layer instanceof ObjectLayer ? layer.objects : []));
  }

  /** The area of the world that the map covers: `camera.bounds = map.bounds`. */
  get bounds(): Rect {
    return Rect.around(this.data.bounds.corners.map((corner) => this.toWorld(corner)));
  }

  /** A layer of any kind, by its name or by a path such as `Trees/Front`. */
  layer(name: string): MapLayer {
    return this.#find('layer', name, this.#layers);
  }

  /** A tile layer, by default the first. */
  tileLayer(name?: string): TileLayer {
    return this.#find(
      'tile layer',
      name,
      this.#layers.filter((layer) => layer instanceof TileLayer),
    );
  }

  /** An object layer, by default the first. */
  objectLayer(name?: string): ObjectLayer {
    return this.#find(
      'object layer',
      name,
      this.#layers.filter((layer) => layer instanceof ObjectLayer),
    );
  }

  /** The tile with an id, for `TileLayer.set`. */
  tile(id: number): Tile | undefined {
    return tileWithId(this.data.tilesets, id);
  }

  /**
   * Makes an entity for each object whose type is a prefab, at the object's centre and its layer's depth. Other tile and
   * text objects become scenery. If a prefab throws, nothing is added.
   */
  spawn(
    prefabs?: Pick<Prefabs, 'has'> & { make(name: string, options: object): Entity },
    { layers }: { layers?: readonly string[] } = {},
  ): Spawned {
    const unknown = new Set<string>();
    const make = (object: MapObject, layer: ObjectLayer): Entity | null => {
      try {
        if (prefabs?.has(object.type)) return prefabs.make(object.type, optionsFor(object));
      } catch (cause) {
        throw new Error(
          `Could not spawn the ${object.type} with id ${object.id} in layer "${layer.data.name}": ${messageOf(cause)}`,
          { cause },
        );
      }
      if (object.type) unknown.add(object.type);
      return sceneryOf(object, layer.tint);
    };
    const chosen =
      layers?.map((name) => this.objectLayer(name)) ?? this.#layers.filter((layer) => layer instanceof ObjectLayer);
    const made = chosen.flatMap((layer) =>
      layer.objects.map((object) => ({ layer, object, entity: make(object, layer) })),
    );
    const entities = new Map<MapObject, Entity>();
    for (const { layer, object, entity } of made) {
      if (!entity) continue;
      // A layer of markers is often hidden in the editor, but what it spawns should be seen.
      const escapes = !layer.visible && prefabs?.has(object.type);
      if (escapes) Object.assign(entity, { x: entity.x + layer.x, y: entity.y + layer.y, z: layer.z });
      entities.set(object, (escapes ? this : layer).add(entity));
    }
    return { entities, unknown: [...unknown] };
  }

  /** @internal */
  [advance](dt: number): void {
    this.#shared.time += dt;
    this.#sync();
  }

  #find<L extends MapLayer>(kind: string, name: string | undefined, layers: readonly L[]): L {
    const pathOf = ({ data }: L): string => [...data.groups, data].map((each) => each.name).join('/');
    const found =
      layers.find((layer) => name === undefined || pathOf(layer) === name) ??
      layers.find(({ data }) => data.name === name);
    if (!found) throw unknownName(kind, name ?? '', layers.map(pathOf));
    return found;
  }

  /** Follows the loaded map, which changes when its file is edited. A layer that is still there keeps its children. */
  #sync(): void {
    const shared = this.#shared;
    if (this.#loaded === shared.data.layers) return;
    const old = [...this.#layers];
    this.#loaded = shared.data.layers;
    this.#layers = this.#loaded.map((data, i) => {
      const index = old.findIndex((layer) => layer.data.name === data.name && layer.data.kind === data.kind);
      const make = (): MapLayer => {
        if (data.kind === 'tiles') return new TileLayer(data, shared);
        return data.kind === 'image' ? new ImageLayer(data, shared) : new ObjectLayer(data, shared);
      };
      const layer = index < 0 ? this.add(make()) : old.splice(index, 1)[0];
      layer.adopt(data);
      // Below 0, so that what is added to the map itself is in front of them all.
      return Object.assign(layer, { z: i - this.#loaded.length });
    });
    for (const layer of old) layer.remove();
  }
}
