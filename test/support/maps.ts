import { tiledMap, TileMap } from 'tanager/tilemap';
import { load, png, startScreen } from './runs.js';

export const TILESET = '<tileset name="t" tilewidth="16" tileheight="16"><image source="img/t.png"/>EXTRA</tileset>';

export const tmx = (body, attributes = {}) => {
  const all = { orientation: 'orthogonal', width: 3, height: 2, tilewidth: 16, tileheight: 16, ...attributes };
  return `<?xml version="1.0"?>\n<map ${Object.entries(all)
    .map(([key, value]) => `${key}="${value}"`)
    .join(' ')}>\n<tileset firstgid="1" source="../sets/t.tsx"/>\n${body}\n</map>`;
};

export const csv = (cells, name = 'Ground', width = 3) =>
  `<layer name="${name}" width="${width}" height="${cells.length / width}"><data encoding="csv">${cells.join(',\n')}</data></layer>`;

/** A map in one folder, its tileset in a second and the image in a third. */
export const filesOf = (map, tiles = '', more = {}) => ({
  'maps/a.tmx': map,
  'sets/t.tsx': TILESET.replace('EXTRA', tiles),
  'sets/img/t.png': png(64, 16),
  ...more,
});

export const loadMap = (...args) => load(tiledMap('maps/a.tmx'), filesOf(...args));

export async function showMap(data, options, view = {}) {
  const { screen, run } = await startScreen(view);
  return { screen, run, map: screen.add(new TileMap(data, options)) };
}

export const LDTK = {
  jsonVersion: '1.5.3',
  worldLayout: 'LinearHorizontal',
  defs: {
    tilesets: [
      {
        uid: 1,
        identifier: 'T',
        relPath: 'sets/img/t.png',
        pxWid: 64,
        pxHei: 16,
        tileGridSize: 16,
        enumTags: [{ enumValueId: 'Ice', tileIds: [1] }],
      },
    ],
    layers: [{ uid: 2, identifier: 'Walls', intGridValues: [{ value: 2, identifier: 'rock', color: '#112233' }] }],
  },
  levels: [
    {
      identifier: 'One',
      iid: 'a',
      pxWid: 32,
      pxHei: 16,
      worldX: -1,
      __bgColor: '#336699',
      __neighbours: [{ levelIid: 'b', dir: 'e' }],
      bgRelPath: 'sets/img/t.png',
      __bgPos: { topLeftPx: [0, 4], scale: [2, 0.5], cropRect: [0, 0, 16, 16] },
      layerInstances: [
        {
          __identifier: 'Things',
          __type: 'Entities',
          __gridSize: 16,
          layerDefUid: 3,
          entityInstances: [
            {
              __identifier: 'Door',
              iid: 'door',
              px: [8, 16],
              __pivot: [0.5, 1],
              width: 4,
              height: 8,
              __tags: ['exit'],
              fieldInstances: [
                { __identifier: 'to', __type: 'EntityRef', __value: { entityIid: 'door' } },
                { __identifier: 'route', __type: 'Array<Point>', __value: [{ cx: 1, cy: 0 }] },
              ],
            },
          ],
        },
        {
          __identifier: 'Walls',
          __type: 'IntGrid',
          __gridSize: 16,
          __cWid: 2,
          __cHei: 1,
          layerDefUid: 2,
          __tilesetDefUid: 1,
          intGridCsv: [0, 2],
          autoLayerTiles: [
            { px: [16, 0], src: [0, 0], f: 0 },
            { px: [18, 1], src: [16, 0], f: 1, a: 0.5 },
          ],
        },
      ],
    },
    { identifier: 'Two', externalRelPath: 'levels/two.ldtkl', layerInstances: null },
  ],
};

export const ldtkFiles = (project = LDTK) => ({
  'p.ldtk': project,
  'levels/two.ldtkl': { identifier: 'Two', iid: 'b', pxWid: 16, pxHei: 16, layerInstances: [] },
  'sets/img/t.png': png(64, 16),
});
