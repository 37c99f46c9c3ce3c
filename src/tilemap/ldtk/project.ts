import { checkUrl, Fields, machinery, messageOf, unknownName } from '../../internal.js';
import { type Loader, Rect } from '../../index.js';
import { FARTHEST_CELL } from '../cells.js';
import { Grid } from '../grid.js';
import { type MapData, type MapObject, PLAIN_MAP } from '../model.js';
import { LARGEST_TILE, type MapFileOptions, Reading, within } from '../reading.js';
import { type Definitions, readLdtkColor, readDefinitions, readFields } from './definitions.js';
import { readBackground, readLayer } from './layers.js';

/** One level of an LDtk project. It is a map, so `new TileMap(level)` draws it. */
export interface LdtkLevel extends MapData {
  /** LDtk's unique id for it. */
  readonly iid: string;
  /** The name of its world. */
  readonly world: string;
  /** Its place in the world, in pixels. In a linear layout the levels follow each other with no gap. */
  readonly x: number;
  /** Its top in the world, in pixels. */
  readonly y: number;
  /** Its storey, where levels lie over each other. */
  readonly depth: number;
  /** `direction` is LDtk's: `n`, `s`, `e`, `w`, a corner such as `ne`, `<` or `>` for depth, or `o` for overlap. */
  readonly neighbors: readonly { readonly direction: string; readonly iid: string }[];
}

/** One world of an LDtk project. */
export interface LdtkWorld {
  /** What it is called in the editor. */
  readonly name: string;
  /** How its levels are arranged, in LDtk's word for it. */
  readonly layout: string;
  /** In the order of the file. */
  readonly levels: readonly LdtkLevel[];
}

interface Index {
  readonly worlds: readonly LdtkWorld[];
  readonly levels: Map<string, LdtkLevel>;
  readonly entities: Map<MapObject['id'], { level: LdtkLevel; object: MapObject }>;
}

function objectsOf({ layers }: LdtkLevel): MapObject[] {
  return layers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects : []));
}

/** Of two with the same name or id, the first is found. */
function indexOf(worlds: readonly LdtkWorld[]): Index {
  const index: Index = { worlds, levels: new Map(), entities: new Map() };
  for (const level of worlds.flatMap(({ levels }) => levels).reverse()) {
    index.levels.set(level.name, level).set(level.iid, level);
    for (const object of objectsOf(level).reverse()) index.entities.set(object.id, { level, object });
  }
  return index;
}

/** An LDtk file, as `ldtkProject` loads it. Each level is a map. */
export class LdtkProject {
  /** @internal */
  static readonly [machinery] = true;
  /** The version of LDtk's format that it has. */
  version = '';
  /** Most projects have one. */
  worlds: readonly LdtkWorld[] = [];
  #index = indexOf([]);

  /** Those of every world, in order. */
  get levels(): LdtkLevel[] {
    return this.worlds.flatMap(({ levels }) => levels);
  }

  /** Those of every level, in order, each with its level. Use it to find where a game begins. */
  get entities(): { level: LdtkLevel; object: MapObject }[] {
    return this.levels.flatMap((level) => objectsOf(level).map((object) => ({ level, object })));
  }

  /** By identifier or iid. */
  level(name: string): LdtkLevel {
    const level = this.#currentIndex().levels.get(name);
    if (!level)
      throw unknownName(
        'level',
        name,
        this.levels.map((each) => each.name),
      );
    return level;
  }

  /** What the value of a reference field points at. */
  entity(iid: string): { level: LdtkLevel; object: MapObject } | undefined {
    const found = this.#currentIndex().entities.get(iid);
    return found && { ...found };
  }

  /** An edit of the file gives it new worlds. */
  #currentIndex(): Index {
    if (this.#index.worlds !== this.worlds) this.#index = indexOf(this.worlds);
    return this.#index;
  }
}

async function buildLevel(
  level: Fields,
  world: string,
  cellSize: number,
  definitions: Definitions,
): Promise<LdtkLevel> {
  const [width, height] = ['pxWid', 'pxHei'].map((key) => level.whole(key, 0, FARTHEST_CELL));
  const layers = level.each('layerInstances', 'layer', '__identifier').map((layer) => readLayer(layer, definitions));
  const grid =
    layers.findLast((layer) => layer.kind === 'tiles')?.grid ??
    new Grid({ orientation: 'orthogonal', cellWidth: cellSize, cellHeight: cellSize, rows: 0 });
  return {
    ...PLAIN_MAP,
    name: level.string('identifier'),
    iid: level.string('iid', ''),
    world,
    x: level.number('worldX', 0),
    y: level.number('worldY', 0),
    depth: level.number('worldDepth', 0),
    neighbors: level
      .each('__neighbours', 'neighbour')
      .map((each) => ({ direction: each.string('dir'), iid: each.string('levelIid', '') })),
    grid,
    columns: Math.ceil(width / grid.cellWidth),
    rows: Math.ceil(height / grid.cellHeight),
    bounds: new Rect(0, 0, width, height),
    background: readLdtkColor(level, '__bgColor'),
    parallaxOrigin: { x: width / 2, y: height / 2 },
    properties: readFields(level, definitions, cellSize),
    tilesets: [...definitions.tilesets.values()].map(({ tileset }) => tileset),
    layers: [...(await readBackground(level, definitions)), ...layers.reverse()],
  };
}

async function readWorld(world: Fields, cellSize: number, definitions: Definitions): Promise<LdtkWorld> {
  const { reading } = definitions;
  const name = world.string('identifier', 'World');
  const layout = world.string('worldLayout', 'Free');
  const readLevel = async (level: Fields): Promise<LdtkLevel> => {
    if (level.has('layerInstances') || !level.has('externalRelPath'))
      return buildLevel(level, name, cellSize, definitions);
    const url = reading.resolve(level.string('externalRelPath'), definitions.url);
    return within(level.where, url, async () =>
      buildLevel(new Fields(await reading.json(url, 'ldtkLevel'), 'the level'), name, cellSize, definitions),
    );
  };
  const levels = await Promise.all(world.each('levels', 'level', 'identifier').map(readLevel));
  if (!layout.startsWith('Linear')) return { name, layout, levels };
  const [axis, side] = layout === 'LinearVertical' ? (['y', 'height'] as const) : (['x', 'width'] as const);
  let reached = 0;
  const inLine = levels.map((level) => {
    const start = reached;
    reached += level.bounds[side];
    return { ...level, x: 0, y: 0, [axis]: start };
  });
  return { name, layout, levels: inLine };
}

async function readWorlds(root: Fields, reading: Reading, url: string): Promise<LdtkWorld[]> {
  const definitions = await readDefinitions(root.object('defs'), reading, url);
  const cellSize = root.whole('defaultGridSize', 1, LARGEST_TILE, 16);
  const listed = root.each('worlds', 'world', 'identifier');
  return Promise.all((listed.length ? listed : [root]).map((world) => readWorld(world, cellSize, definitions)));
}

/** An LDtk project of version 1.0 or later, with all its worlds, level files and images. */
export function ldtkProject(url: string, options: MapFileOptions = {}): Loader<LdtkProject> {
  return {
    kind: `ldtk ${options.filter} ${options.mipmaps}`,
    url: checkUrl('ldtkProject', url),
    async load(context) {
      const reading = new Reading(context, options);
      const root = new Fields(await reading.json(context.url, 'ldtkProject'), 'the project');
      const version = root.string('jsonVersion');
      const worlds = await readWorlds(root, reading, context.url).catch((cause: unknown) => {
        if (!version.startsWith('0.')) throw cause;
        const advice = `it is from LDtk ${version}. Save it with 1.0 or later.`;
        throw new Error(`${advice} What could not be read: ${messageOf(cause)}`, { cause });
      });
      return Object.assign(new LdtkProject(), { version, worlds });
    },
    refresh(old, fresh) {
      const known = new Map(old.levels.map((level) => [level.iid, level]));
      old.worlds = fresh.worlds.map((world) => ({
        ...world,
        levels: world.levels.map((level) => Object.assign(known.get(level.iid) ?? level, level)),
      }));
    },
  };
}
