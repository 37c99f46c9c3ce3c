// Runs in the page. Builds a seeded scene in which each entity has a colour of its own and notes its clicks.
import * as T from 'tanager';
import { mapFromRows, TileMap } from 'tanager/tilemap';

export const SIZE = 160;

/** The colour of no entity. It is the background of the cameras that have one. */
const BACKDROP = '#000000';

function outline(random, reach) {
  const corners = random.int(3, 7);
  return Array.from({ length: corners }, (_, i) => {
    const angle = (i / corners) * 2 * Math.PI;
    const radius = random.range(0.4, 1) * reach;
    return { x: Math.cos(angle) * radius, y: Math.sin(angle) * radius };
  });
}

function pose(random, around, reach) {
  const scale = () => random.pick([1, 1, -1, 0.6, 1.5]);
  return {
    x: around + random.range(-reach, reach),
    y: around + random.range(-reach, reach),
    rotation: random.pick([0, random.range(0, 7)]),
    scaleX: scale(),
    scaleY: scale(),
    anchorX: random.pick([0.5, 0, 1]),
    anchorY: random.pick([0.5, 0, 0.8]),
    z: random.int(-1, 1),
  };
}

function figure(random, white, color, options) {
  const size = { width: random.range(20, 70), height: random.range(20, 70) };
  return random.pick([
    () => new T.Shape({ shape: 'box', fill: color, ...size, ...options }),
    () => new T.Shape({ shape: 'circle', fill: color, radius: size.width / 2, ...options }),
    () => new T.Shape({ shape: 'polygon', fill: color, points: outline(random, 45), ...options }),
    () => new T.Sprite(white, { tint: color, flipX: random.chance(0.5), ...size, ...options }),
  ])();
}

/** Now and then a clip or a mask, around a point and of about a size. */
function effects(random, chance, around, reach) {
  if (!random.chance(chance)) return [];
  const [x, y] = [0, 1].map(() => around + random.range(-reach, reach) / 2);
  const invert = random.chance(0.3);
  const stencil = new T.Shape({ shape: 'box', width: reach * 2, height: reach, radius: reach / 3, x, y, rotation: 1 });
  stencil.add(new T.Shape({ shape: 'polygon', points: outline(random, reach), y: reach / 2 }));
  const drawing = (g) => {
    g.circle(x, y, reach * 0.8, { stroke: 'white', lineWidth: reach * 0.6 });
    g.with({ clip: { x, y, width: reach * 2, height: reach } }, () => g.fill('white'));
    g.path(
      [
        { x: x - reach, y },
        { x, y },
        { x, y: y - reach },
      ],
      { stroke: 'white', lineWidth: reach / 4 },
    );
  };
  const area = { x: x - reach, y: y - reach / 2, width: reach * 2, height: reach * 1.5 };
  return [random.pick([T.clip(area), T.clip(area), T.mask(stencil, { invert }), T.mask(drawing, { invert })])];
}

function addCameras(random, screen, layers) {
  const whole = { x: 0, y: 0, width: 1, height: 1 };
  const viewports = random.pick([
    [whole],
    [whole, whole],
    [
      { ...whole, width: 0.5 },
      { ...whole, x: 0.5, width: 0.4 },
    ],
    [whole, { x: 0.4, y: 0.1, width: 0.5, height: 0.6 }],
  ]);
  const cameras = viewports.map(
    (viewport) =>
      new T.Camera({
        viewport,
        x: random.range(50, 110),
        y: random.range(50, 110),
        zoom: random.pick([1, 0.6, 1.7]),
        rotation: random.pick([0, random.range(0, 7)]),
        background: random.pick([null, BACKDROP]),
        layers: random.pick([null, layers.filter(() => random.chance(0.6))]),
        effects: effects(random, 0.2, SIZE / 2, 50),
      }),
  );
  screen.cameras.splice(0, 1, ...cameras);
}

/** A layer of a map, which has no tiles, and draws its children with its own parallax and order. */
function mapLayerIn(random, screen, white) {
  const layer = screen.add(new TileMap(mapFromRows([' '], { tiles: { '#': white } }))).tileLayer();
  layer.data = { ...layer.data, parallax: { x: 0.7, y: 1.2 } };
  layer.sort = random.pick(['y', 'z']);
  return layer;
}

export function buildScene(screen, seed, white, onClick) {
  const random = new T.Random(seed);
  const { layers } = screen;
  const all = [layers.sprites, layers.hud, layers.create({ z: -1, parallax: 0.5 }), layers.create({ z: 5, sort: 'y' })];
  for (const layer of all)
    Object.assign(layer, { visible: random.chance(0.9), effects: effects(random, 0.2, SIZE / 2, 50) });
  screen.effects = effects(random, 0.1, SIZE / 2, 60);
  addCameras(random, screen, all);
  const homes = [...all, mapLayerIn(random, screen, white)];
  const entities = [];
  for (let i = 1; i <= 16; i++) {
    const color = T.formatColor({ r: i / 16, g: (i % 4) / 3, b: 1, a: 1 });
    const parent = random.chance(0.5) && entities.length > 0 && random.pick(entities);
    const entity = figure(random, white, color, {
      ...(parent ? pose(random, 0, 25) : pose(random, SIZE / 2, 60)),
      visible: random.chance(0.93),
      alpha: random.chance(0.95) ? 1 : 0,
      effects: effects(random, 0.25, 0, 25),
    });
    entity.click = (e) => onClick(color, e);
    entities.push((parent || random.pick(homes)).add(entity));
  }
}
