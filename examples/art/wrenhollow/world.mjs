// Turns the levels into one LDtk project, and writes the tileset that they need.
import { noise, save } from '../raster.mjs';
import * as ldtk from './ldtk.mjs';
import { LEVELS } from './levels.mjs';
import { COLUMNS, saveTiles, TILE, tileFor } from './tiles.mjs';

const LETTERS = {
  O: ['Oak'],
  P: ['Pine'],
  C: ['Cherry'],
  b: ['Bush'],
  s: ['Slime'],
  v: ['Bat'],
  B: ['Boar'],
  M: ['Mole'],
  r: ['Prop', { look: 'rock' }],
  A: ['Prop', { look: 'pillar' }],
  c: ['Prop', { look: 'crystal' }],
  t: ['Prop', { look: 'torch' }],
};
const OUTDOORS = {
  '#': 'thicket',
  '^': 'rock',
  '@': 'mouth',
  ':': 'path',
  '~': 'water',
  '=': 'bridge',
  '-': 'fence',
  ',': 'flowers',
};
const UNDERGROUND = { '#': 'rock', '@': 'mouth', '~': 'pool' };
/** Ground that runs on into other ground without an edge. */
const JOINS = { water: 'bridge', path: 'bridge mouth', thicket: 'rock' };

const [WALL, WATER, FURNITURE] = [1, 2, 3];
const VALUES = { '#': WALL, '^': WALL, '~': WATER, '-': FURNITURE };
const STANDING = ['Oak', 'Pine', 'Cherry', 'Prop', 'Person', 'Sign', 'Chest'];
/** The cells that a building covers to each side of its own, and above it. */
const FOOTPRINTS = { cottage: [2, 2], thatch: [2, 2], belfry: [1, 2], stall: [1, 0] };

const item = ldtk.enumDef('Item', ['apple', 'tonic', 'lamp', 'sword', 'key']);
const who = ldtk.enumDef('Who', ['elder', 'pedlar', 'child', 'shepherd', 'sheep']);
const building = ldtk.enumDef('BuildingLook', Object.keys(FOOTPRINTS));
const prop = ldtk.enumDef('PropLook', ['rock', 'pillar', 'crystal', 'torch']);
const tune = ldtk.enumDef('Tune', ['village', 'wilds', 'cave']);
const levelFields = [ldtk.fieldDef('tune', tune), ldtk.fieldDef('ambient', 'Color')];
const entityDefs = [
  ldtk.entityDef('Arrival', '#5CC2FF', { name: 'String' }, true),
  ldtk.entityDef('Door', '#4673F0', { to: 'EntityRef', needs: item }, true),
  ldtk.entityDef('Gate', '#9AA3C7'),
  ldtk.entityDef('Person', '#FF79B0', { who }),
  ldtk.entityDef('Sign', '#D6A668', { says: 'String' }),
  ldtk.entityDef('Chest', '#FFD152', { coins: 'Int', item }),
  ldtk.entityDef('Building', '#8F5B3C', { look: building }),
  ldtk.entityDef('Prop', '#989BB4', { look: prop }),
  ...['Oak', 'Pine', 'Cherry', 'Shrub', 'Bush'].map((name) => ldtk.entityDef(name, '#3FB56B')),
  ...['Slime', 'Bat', 'Boar', 'Mole'].map((name) => ldtk.entityDef(name, '#F0443A')),
];
const layers = [
  ldtk.layerDef('Cast', 'Entities'),
  ldtk.layerDef('Solids', 'IntGrid', [
    ['wall', '#2A1D33'],
    ['water', '#4490D0'],
    ['furniture', '#B07C4C'],
  ]),
  ldtk.layerDef('Ground', 'Tiles'),
];

function referenceTo(arrival) {
  const [level, { entities }] = Object.entries(LEVELS).find(([, each]) =>
    each.entities.some(([, , , fields]) => fields?.name === arrival),
  );
  const [type, x, y] = entities.find(([, , , fields]) => fields?.name === arrival);
  return {
    entityIid: ldtk.iidOf(`${level} ${type} ${x} ${y}`),
    layerIid: ldtk.iidOf(`${level} Cast`),
    levelIid: ldtk.iidOf(level),
    worldIid: ldtk.iidOf('world'),
  };
}

function entityInstance(level, [type, x, y, fields = {}, [columns, rows] = [1, 1]]) {
  const def = entityDefs.find(({ identifier }) => identifier === type);
  return {
    __identifier: type,
    __grid: [x, y],
    __pivot: [0, 0],
    __tags: [],
    __tile: null,
    __smartColor: def.color,
    iid: ldtk.iidOf(`${level.identifier} ${type} ${x} ${y}`),
    width: columns * TILE,
    height: rows * TILE,
    defUid: def.uid,
    px: [x * TILE, y * TILE],
    fieldInstances: ldtk.fieldInstances(def.fieldDefs, { ...fields, to: fields.to && referenceTo(fields.to) }),
  };
}

function groundOf(rows, cells, isOutdoors) {
  const kindAt = (x, y) => {
    const row = rows[Math.max(0, Math.min(rows.length - 1, y))];
    const letter = row[Math.max(0, Math.min(row.length - 1, x))];
    return isOutdoors ? (OUTDOORS[letter] ?? 'grass') : (UNDERGROUND[letter] ?? 'floor');
  };
  return cells.map(({ x, y }, i) => {
    const kind = kindAt(x, y);
    const same = (dx, dy) => `${kind} ${JOINS[kind]}`.includes(kindAt(x + dx, y + dy));
    const t = tileFor(kind, same, Math.floor(noise(x, y) * 4));
    return {
      px: [x * TILE, y * TILE],
      src: [(t % COLUMNS) * TILE, Math.floor(t / COLUMNS) * TILE],
      f: 0,
      t,
      d: [i],
      a: 1,
    };
  });
}

/** A crown is two cells high, so where it would hide open ground there is a shrub. */
function forestAt(rows, { letter, x, y }, tree) {
  if (letter !== '#' || (x + y) % 2 === 1) return [];
  const hides = [1, 2].some((up) => !'#^~'.includes(rows[y - up]?.[x] ?? '#'));
  return [[hides ? 'Shrub' : tree, x, y]];
}

function solidsOf(cells, entities) {
  const covers = ([type, x, y, fields], cell) => {
    if (type !== 'Building' && !STANDING.includes(type)) return false;
    const [side, above] = type === 'Building' ? FOOTPRINTS[fields.look] : [0, 0];
    return Math.abs(cell.x - x) <= side && cell.y <= y && cell.y >= y - above;
  };
  return cells.map((cell) => VALUES[cell.letter] ?? (entities.some((entity) => covers(entity, cell)) ? FURNITURE : 0));
}

const levels = Object.entries(LEVELS).map(([name, plan], index) => {
  const rows = plan.rows.trim().split(/\s+/);
  if (rows.some((row) => row.length !== rows[0].length)) throw new Error(`The rows of ${name} differ in length.`);
  const cells = rows.flatMap((row, y) => [...row].map((letter, x) => ({ letter, x, y })));
  const lettered = cells
    .filter(({ letter }) => letter in LETTERS)
    .map(({ letter, x, y }) => [LETTERS[letter][0], x, y, LETTERS[letter][1]]);
  const forest = plan.trees ? cells.flatMap((cell) => forestAt(rows, cell, plan.trees)) : [];
  const entities = [...plan.entities, ...lettered, ...forest];
  const level = ldtk.emptyLevel(name, index * 640, rows[0].length, rows.length, plan.trees ? '#1F5244' : '#382E4C');
  const contents = [
    { entityInstances: entities.map((entity) => entityInstance(level, entity)) },
    { intGridCsv: solidsOf(cells, entities) },
    { gridTiles: groundOf(rows, cells, Boolean(plan.trees)) },
  ];
  return {
    ...level,
    fieldInstances: ldtk.fieldInstances(levelFields, plan.fields),
    layerInstances: layers.map((def, i) => ldtk.layerInstance(def, level, contents[i])),
  };
});

const tilesets = [ldtk.tilesetDef(saveTiles())];
const enums = [item, who, building, prop, tune];
save('wrenhollow/world.ldtk', ldtk.project({ layers, entities: entityDefs, tilesets, enums, levelFields }, levels));
