import { Fields } from '../../internal.js';
import type { Point, Texture } from '../../index.js';
import { ID_BITS } from '../cells.js';
import { Grid } from '../grid.js';
import type { Tileset } from '../model.js';
import { LARGEST_TILE, within } from '../reading.js';
import { makeTileset, type TileFacts } from '../tileset.js';
import { buildObject } from './objects.js';
import { type Place, readTiledColor, readProperties, readType } from './values.js';
import { parseTiled } from './tmx.js';

export type TiledTileset = Tileset & { readonly url: string | null; readonly alignment: string };

export function readImage(fields: Fields, { reading, url }: Place): Promise<Texture> | null {
  const path = fields.string('image', '');
  const transparent = readTiledColor(fields, 'transparentcolor')?.slice(0, 7);
  return path ? within(fields.where, null, () => reading.image(reading.resolve(path, url), transparent)) : null;
}

/** Collision shapes of an isometric tileset are drawn on one cell's ground, at the foot of the picture. */
function shapeSpace(tileset: Fields, pictureHeight: number): Pick<Grid, 'project' | 'orientation'> {
  const grid = tileset.object('grid');
  if (grid.string('orientation', '') !== 'isometric') return { orientation: 'orthogonal', project: (point) => point };
  const cell = new Grid({
    orientation: 'isometric',
    cellWidth: grid.whole('width', 1, LARGEST_TILE),
    cellHeight: grid.whole('height', 1, LARGEST_TILE),
    rows: 1,
  });
  const project = (point: Point): Point => ({
    x: cell.project(point).x,
    y: cell.project(point).y + pictureHeight - cell.cellHeight,
  });
  return { orientation: 'isometric', project };
}

async function readTile(tile: Fields, tileset: Fields, place: Place): Promise<[number, TileFacts]> {
  const image = await readImage(tile, place);
  const cut = (whole: Texture): Texture =>
    whole.region(
      tile.number('x', 0),
      tile.number('y', 0),
      tile.number('width', whole.width),
      tile.number('height', whole.height),
    );
  const texture = image && (await within(tile.where, null, () => cut(image)));
  const space = shapeSpace(tileset, texture?.height ?? tileset.number('tileheight', 0));
  const shapes = tile
    .object('objectgroup')
    .each('objects', 'shape')
    .map((fields) =>
      buildObject({ fields, properties: readProperties(fields, place), tile: null, alignment: '' }, space),
    );
  const frames = tile.each('animation', 'frame').map((frame) => ({
    localId: frame.whole('tileid', 0, ID_BITS),
    duration: Math.max(frame.number('duration'), 0) / 1000,
  }));
  return [
    tile.whole('id', 0, ID_BITS),
    { ...(texture && { texture }), type: readType(tile), properties: readProperties(tile, place), shapes, frames },
  ];
}

function tilesOf(fields: Fields): Fields[] {
  if (Array.isArray(fields.get('tiles') ?? [])) return fields.each('tiles', 'tile');
  // Before Tiled 1.2, JSON had tiles and their properties as objects by id.
  const [tiles, properties] = [fields.object('tiles'), fields.object('tileproperties')];
  const ids = new Set([...Object.keys(tiles.data), ...Object.keys(properties.data)]);
  return [...ids].map(
    (id) => new Fields({ ...tiles.object(id).data, id, properties: properties.get(id) }, `${fields.where}, tile ${id}`),
  );
}

async function build(fields: Fields, firstId: number, place: Place, url: string | null): Promise<TiledTileset> {
  const tiles = tilesOf(fields);
  const [image, ...entries] = await Promise.all([
    readImage(fields, place),
    ...tiles.map((tile) => readTile(tile, fields, place)),
  ]);
  const facts = new Map(entries);
  const [margin, spacing] = ['margin', 'spacing'].map((key) => fields.whole(key, 0, LARGEST_TILE, 0));
  const side = (key: 'width' | 'height'): number =>
    image
      ? fields.whole(`tile${key}`, 1, LARGEST_TILE)
      : entries.reduce((most, [, { texture }]) => Math.max(most, texture?.[key] ?? 0), 0);
  const [tileWidth, tileHeight] = [side('width'), side('height')];
  // As in Tiled, the real size of the image counts, not the one in the file.
  const fit = (length: number, tile: number): number =>
    Math.max(Math.floor((length - margin + spacing) / (tile + spacing)), 0);
  const sheet = image && {
    image,
    margin,
    spacing,
    columns: fit(image.width, tileWidth),
    rows: fit(image.height, tileHeight),
  };
  const offset = fields.object('tileoffset');
  const settings = {
    name: fields.string('name', ''),
    firstId,
    tileWidth,
    tileHeight,
    properties: readProperties(fields, place),
    offset: {
      x: offset.whole('x', -LARGEST_TILE, LARGEST_TILE, 0),
      y: offset.whole('y', -LARGEST_TILE, LARGEST_TILE, 0),
    },
    fillsCell: fields.string('tilerendersize', '') === 'grid',
    keepsAspect: fields.string('fillmode', '') === 'preserve-aspect-fit',
  };
  const tileset = makeTileset(settings, sheet, facts);
  for (const [id, { frames = [] }] of facts) {
    for (const { localId } of frames)
      if (!tileset.tile(localId))
        fields.fail(`the animation of tile ${id} uses tile ${localId}, which it does not have.`);
  }
  return Object.assign(tileset, { url, alignment: fields.string('objectalignment', 'unspecified') });
}

/** Reads a tileset that is embedded or in a file of its own. */
export async function readTileset(
  reference: Fields,
  place: Place,
  firstId = reference.whole('firstgid', 1, ID_BITS),
): Promise<TiledTileset> {
  if (!reference.has('source')) return build(reference, firstId, place, null);
  const { reading } = place;
  const url = reading.resolve(reference.string('source'), place.url);
  return within(reference.where, url, async () =>
    build(new Fields(parseTiled(await reading.text(url), 'tileset'), 'the tileset'), firstId, { reading, url }, url),
  );
}
