import { checkUrl, displayUrl, Fields } from '../../internal.js';
import { type BlendMode, formatColor, type LoadContext, type Loader, parseColor, Rect } from '../../index.js';
import { Cells, FARTHEST_CELL, ID_BITS } from '../cells.js';
import { Grid } from '../grid.js';
import { type LayerBase, type LayerData, type MapData, type MapObject, PLAIN_LAYER } from '../model.js';
import { DEEPEST, LARGEST_TILE, type MapFileOptions, Reading } from '../reading.js';
import { readCells } from './layer-data.js';
import { buildObject } from './objects.js';
import { NO_PROJECT, readProject } from './project.js';
import { References } from './references.js';
import { readImage, readTileset } from './tilesets.js';
import { type Place, readTiledColor, readProperties } from './values.js';
import { parseTiled } from './tmx.js';

interface MapReading extends Place {
  readonly grid: Grid;
  readonly infinite: boolean;
  readonly references: References;
}

/** The options of `tiledMap`. */
export interface TiledOptions extends MapFileOptions {
  /** The URL of the `.tiled-project` file, which has the defaults of classes, the names of enums and the types of members. */
  project?: string;
}

const BLEND_MODES = ['add', 'multiply', 'screen'] as const;

function readBlend(layer: Fields, { reading }: Place): BlendMode | undefined {
  const mode = layer.string('mode', 'normal');
  const known = BLEND_MODES.find((each) => each === mode);
  if (!known && mode !== 'normal')
    reading.warn(layer, `the blend mode "${mode}" is drawn as normal. Those that work are ${BLEND_MODES.join(', ')}.`);
  return known;
}

function readBase(layer: Fields, group: LayerBase, place: Place): LayerBase {
  const blend = readBlend(layer, place) ?? group.blend;
  const [outer, own] = [group.tint, readTiledColor(layer, 'tintcolor') ?? 'white'].map(parseColor);
  return {
    name: layer.string('name', ''),
    type: layer.string('class', ''),
    groups:
      group === PLAIN_LAYER
        ? []
        : [...group.groups, { name: group.name, type: group.type, properties: group.properties }],
    visible: group.visible && layer.boolean('visible', true),
    opacity: group.opacity * layer.number('opacity', 1),
    tint: formatColor({ r: outer.r * own.r, g: outer.g * own.g, b: outer.b * own.b, a: outer.a * own.a }),
    offset: { x: group.offset.x + layer.number('offsetx', 0), y: group.offset.y + layer.number('offsety', 0) },
    parallax: {
      x: group.parallax.x * layer.number('parallaxx', 1),
      y: group.parallax.y * layer.number('parallaxy', 1),
    },
    ...(blend && { blend }),
    properties: readProperties(layer, 'layer', place),
  };
}

async function readTiles(layer: Fields, { reading, references, infinite }: MapReading): Promise<Cells> {
  const cells = new Cells();
  const checked = new Set([0]);
  const data = layer.get('data');
  const empty =
    infinite && (data === undefined || (typeof data === 'string' ? !data.trim() : layer.list('data').length === 0));
  for (const chunk of layer.has('chunks') || empty ? layer.each('chunks', 'chunk') : [layer]) {
    const [left, top] = ['x', 'y'].map((key) => chunk.whole(key, -FARTHEST_CELL / 2, FARTHEST_CELL / 2, 0));
    const [width, height] = ['width', 'height'].map((key) => chunk.whole(key, 0, FARTHEST_CELL / 4));
    // Memory is taken in blocks of 16 by 16, so a thin chunk counts as a thick one.
    reading.claim(Math.max(width, 16) * Math.max(height, 16), chunk);
    const values = await readCells(chunk, layer, width * height);
    for (let i = 0; i < values.length; i++) {
      const id = values[i] & ID_BITS;
      const [x, y] = [left + (i % width), top + Math.floor(i / width)];
      if (!checked.has(id)) checked.add(references.tile(id, layer, ` at cell (${x}, ${y})`).id);
      if (id) cells.set(x, y, values[i]);
    }
  }
  return cells;
}

async function readObjects(layer: Fields, context: MapReading): Promise<MapObject[]> {
  const objects: MapObject[] = [];
  for (const object of layer.each('objects', 'object'))
    objects.push(buildObject(await context.references.merge(object, context), context.grid, context));
  return layer.string('draworder', 'topdown') === 'index' ? objects : objects.sort((a, b) => a.y - b.y);
}

async function readLayers(holder: Fields, group: LayerBase, context: MapReading): Promise<LayerData[]> {
  if (group.groups.length >= DEEPEST) holder.fail(`groups are nested more than ${DEEPEST} deep.`);
  const layers: LayerData[] = [];
  for (const layer of holder.each('layers', 'layer')) {
    const base = readBase(layer, group, context);
    const kind = layer.oneOf('type', ['tilelayer', 'objectgroup', 'imagelayer', 'group']);
    if (kind === 'group') layers.push(...(await readLayers(layer, base, context)));
    else if (kind === 'tilelayer')
      layers.push({ ...base, kind: 'tiles', grid: context.grid, cells: await readTiles(layer, context) });
    else if (kind === 'objectgroup')
      layers.push({ ...base, kind: 'objects', objects: await readObjects(layer, context) });
    else {
      const texture = await readImage(layer, context);
      // Before Tiled 0.15, an image was placed with x and y.
      const offset = layer.has('offsetx')
        ? base.offset
        : { x: base.offset.x + layer.number('x', 0), y: base.offset.y + layer.number('y', 0) };
      const size = { width: texture?.width ?? 0, height: texture?.height ?? 0 };
      layers.push({
        ...base,
        kind: 'image',
        texture,
        offset,
        ...size,
        repeatX: layer.boolean('repeatx'),
        repeatY: layer.boolean('repeaty'),
      });
    }
  }
  return layers;
}

export async function readMap(place: Place): Promise<MapData> {
  const map = new Fields(parseTiled(await place.reading.text(place.url), 'map'), 'the map');
  const [columns, rows] = ['width', 'height'].map((key) => map.whole(key, 0, FARTHEST_CELL / 4));
  const infinite = map.boolean('infinite');
  const grid = new Grid({
    orientation: map.oneOf('orientation', ['orthogonal', 'isometric', 'staggered', 'hexagonal', 'oblique']),
    cellWidth: map.whole('tilewidth', 1, LARGEST_TILE),
    cellHeight: map.whole('tileheight', 1, LARGEST_TILE),
    rows,
    staggerAxis: map.oneOf('staggeraxis', ['x', 'y'] as const, 'y'),
    staggerIndex: map.oneOf('staggerindex', ['odd', 'even'] as const, 'odd'),
    hexSide: map.whole('hexsidelength', 0, LARGEST_TILE, 0),
    skewX: map.whole('skewx', -LARGEST_TILE, LARGEST_TILE, 0),
    skewY: map.whole('skewy', -LARGEST_TILE, LARGEST_TILE, 0),
  });
  const references = new References(
    await Promise.all(map.each('tilesets', 'tileset').map((tileset) => readTileset(tileset, place))),
  );
  const tilesets = [...references.tilesets];
  const layers = await readLayers(map, PLAIN_LAYER, { ...place, grid, infinite, references });
  const used = layers.flatMap((layer) =>
    infinite && layer.kind === 'tiles' && layer.cells.area.width > 0 ? grid.areaOf(layer.cells.area) : [],
  );
  return {
    name: displayUrl(place.url),
    type: map.string('class', ''),
    grid,
    columns,
    rows,
    infinite,
    bounds: used.length ? used.reduce((all, area) => all.union(area)) : grid.areaOf(new Rect(0, 0, columns, rows)),
    renderOrder: map.oneOf('renderorder', ['right-down', 'right-up', 'left-down', 'left-up'], 'right-down'),
    background: readTiledColor(map, 'backgroundcolor'),
    parallaxOrigin: { x: map.number('parallaxoriginx', 0), y: map.number('parallaxoriginy', 0) },
    properties: readProperties(map, 'map', place),
    tilesets,
    layers,
  };
}

/** The place of the file that a loader was asked for. */
export async function placeOf(context: LoadContext, options: TiledOptions): Promise<Place> {
  const reading = new Reading(context, options);
  const project = options.project ? await readProject(reading, context.files.locate(options.project)) : NO_PROJECT;
  return { reading, url: context.url, project };
}

/** What the options add to the kind of a loader. */
export function kindOf({ filter, mipmaps, project }: TiledOptions): string {
  return `${filter} ${mipmaps} ${project === undefined ? '' : checkUrl('the project option of tiledMap', project)}`;
}

/** A Tiled map, as TMX or JSON, with its tilesets, templates and images. */
export function tiledMap(url: string, options: TiledOptions = {}): Loader<MapData> {
  return {
    kind: `tiled ${kindOf(options)}`,
    url: checkUrl('tiledMap', url),
    load: async (context) => readMap(await placeOf(context, options)),
    refresh: (old, fresh) => void Object.assign(old, fresh),
  };
}
