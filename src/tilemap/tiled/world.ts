/** A `.world` file, which says where each of several maps lies. */
import { checkUrl, displayUrl, Fields, machinery, unknownName } from '../../internal.js';
import { type LoadContext, type Loader, Rect } from '../../index.js';
import { type MapData, NO_PROPERTIES, type Properties } from '../model.js';
import { Reading, within } from '../reading.js';
import { kindOf, placeOf, readMap, tiledMap, type TiledOptions } from './map.js';
import { type Place, readOwnProperties } from './values.js';

/** The options of `tiledWorld`. */
export interface TiledWorldOptions extends TiledOptions {
  /** The names of the files beside the world, for one that finds its maps by patterns. A browser cannot list a folder. */
  files?: readonly string[];
}

/** One map of a world. */
export interface WorldPlace {
  /** Its file, as the world writes it. */
  readonly name: string;
  /** Where its origin lies in the world, in pixels. */
  readonly x: number;
  /** Where its origin lies in the world, downward, in pixels. */
  readonly y: number;
  /** The area that the world gives it. */
  readonly bounds: Rect;
  /** For `preload` or `loadMore`. */
  readonly loader: Loader<MapData>;
}

/** One map of a world, loaded. */
export interface WorldMap extends WorldPlace {
  /** Give it to a `TileMap` to show it. */
  readonly data: MapData;
}

/** A `.world` file, as `tiledWorld` loads it: some maps, and where each lies. */
export class TiledWorld<M extends WorldPlace = WorldMap> {
  /** @internal */
  static readonly [machinery] = true;
  /** In the order of the file. */
  maps: readonly M[] = [];
  /** Its custom properties. */
  properties: Properties = NO_PROPERTIES;

  /** Around all its maps. */
  get bounds(): Rect {
    return Rect.around(this.maps.flatMap(({ bounds }) => bounds.corners));
  }

  /** By its file, as the world writes it. */
  map(name: string): M {
    const found = this.maps.find((each) => each.name === name);
    if (!found)
      throw unknownName(
        'map',
        name,
        this.maps.map((each) => each.name),
      );
    return found;
  }
}

const MOST_MAPS = 10_000;

type Listed = [name: string, bounds: Rect];

function listedBy(pattern: Fields, files: readonly string[] | undefined): Listed[] {
  if (!files) return pattern.fail("a browser cannot search a folder, so give the maps' names in the files option.");
  const expression = new RegExp(pattern.string('regexp'));
  const [stepX, stepY] = [pattern.number('multiplierX', 1), pattern.number('multiplierY', 1)];
  const [width, height] = [pattern.number('mapWidth', Math.abs(stepX)), pattern.number('mapHeight', Math.abs(stepY))];
  if (!files.some((name) => expression.test(name))) pattern.fail(`none of the files fits ${String(expression)}.`);
  return files.flatMap((name): Listed[] => {
    const match = expression.exec(name);
    if (!match) return [];
    if (match.length !== 3) pattern.fail('"regexp" must have two groups, for x and y.');
    const place = new Fields({ x: match[1], y: match[2] }, `${pattern.where}, file "${name}"`);
    const x = place.number('x') * stepX + pattern.number('offsetX', 0);
    const y = place.number('y') * stepY + pattern.number('offsetY', 0);
    return [[name, new Rect(x, y, width, height)]];
  });
}

async function readWorld(place: Place, options: TiledWorldOptions): Promise<TiledWorld<WorldPlace>> {
  const root = new Fields(await place.reading.json(place.url, 'world'), 'the world');
  if (!root.has('maps') && !root.has('patterns')) root.fail('it has neither "maps" nor "patterns".');
  const named = root.each('maps', 'map', 'fileName').map((map): Listed => {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => map.number(key, 0));
    return [map.string('fileName'), new Rect(x, y, width, height)];
  });
  const listed = [...named, ...root.each('patterns', 'pattern').flatMap((each) => listedBy(each, options.files))];
  if (listed.length > MOST_MAPS) root.fail(`it has more than ${MOST_MAPS} maps.`);
  const world = new TiledWorld<WorldPlace>();
  world.properties = readOwnProperties(root, place);
  world.maps = listed.map(([name, bounds]) => {
    return {
      name,
      x: bounds.x,
      y: bounds.y,
      bounds,
      loader: tiledMap(place.reading.resolve(name, place.url), options),
    };
  });
  return world;
}

/** The maps are read as parts of the world, so that they can share its project and their tilesets. */
async function withData(map: WorldPlace, context: LoadContext, place: Place, options: TiledOptions): Promise<WorldMap> {
  const { url } = map.loader;
  const warn = (problem: string): void => context.warn(`in ${displayUrl(url)}: ${problem}`);
  const reading = new Reading({ ...context, warn }, options);
  const data = await within(`map "${map.name}"`, url, () => readMap({ ...place, reading, url }));
  // Older worlds give no sizes.
  return { ...map, data, bounds: map.bounds.width > 0 ? map.bounds : data.bounds.move(map.x, map.y) };
}

/** A `TileMap` follows the object that it was given, so that object takes what the edited file has. */
function refreshWorld(old: TiledWorld<WorldPlace & Partial<WorldMap>>, fresh: typeof old): void {
  const known = new Map(old.maps.map(({ name, data }) => [name, data]));
  old.properties = fresh.properties;
  old.maps = fresh.maps.map((map) => {
    const data = known.get(map.name);
    return data ? { ...map, data: Object.assign(data, map.data) } : map;
  });
}

/** A Tiled world with all its maps. With `loadMaps: false` it has only their places, so that a game can load them as it goes. */
export function tiledWorld(url: string, options?: TiledWorldOptions & { loadMaps?: true }): Loader<TiledWorld>;
export function tiledWorld(
  url: string,
  options: TiledWorldOptions & { loadMaps: false },
): Loader<TiledWorld<WorldPlace>>;
export function tiledWorld(
  url: string,
  options: TiledWorldOptions & { loadMaps?: boolean } = {},
): Loader<TiledWorld<WorldPlace>> {
  const { loadMaps = true, files } = options;
  return {
    kind: `world ${kindOf(options)} ${loadMaps} ${JSON.stringify(files)}`,
    url: checkUrl('tiledWorld', url),
    async load(context) {
      const place = { ...(await placeOf(context, options)), tilesets: new Map() };
      const world = await readWorld(place, options);
      if (loadMaps) world.maps = await Promise.all(world.maps.map((map) => withData(map, context, place, options)));
      return world;
    },
    refresh: refreshWorld,
  };
}
