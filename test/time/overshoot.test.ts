import * as T from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { Button, Label, Panel, ScrollList, Slider, themeOf, Ui } from 'tanager/ui';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

const picture = () => T.Texture.from({ width: 9, height: 9 });

function withEffect(screen, effect) {
  screen.add(new T.Shape({ shape: 'circle', radius: 9, effects: [effect] }));
  return effect;
}

/** Things whose numbers a game might tween. */
const TARGETS = {
  sprite: (screen) => screen.add(new T.Sprite(picture())),
  text: (screen) => screen.add(new T.Text('Hi', { size: 40 })),
  shape: (screen) => screen.add(new T.Shape({ shape: 'box', width: 9, height: 9, radius: 2, stroke: 'red' })),
  'nine-slice': (screen) => screen.add(new T.NineSlice(picture())),
  'tiling sprite': (screen) => screen.add(new T.TilingSprite(picture())),
  light: (screen) => screen.add(new T.Light()),
  particles: (screen) => screen.add(new T.Particles(null)),
  emitter: (screen) => screen.add(new T.Particles(null)).addEmitter({ rate: 100 }),
  playback: (screen) => screen.add(new T.Sprite(new T.Animation([picture(), picture()]))).playback,
  camera: (screen) => screen.camera,
  viewport: (screen) => screen.camera.viewport,
  'camera bounds': (screen) => Object.assign(screen.camera, { bounds: new T.Rect(0, 0, 900, 900) }).bounds,
  'clip area': (screen) => withEffect(screen, T.clip(new T.Rect(0, 0, 9, 9))).area,
  blur: (screen) => withEffect(screen, T.blur()),
  bloom: (screen) => withEffect(screen, T.bloom()),
  body: (screen) => screen.use(new ArcadePhysics()).add(new T.Entity({ width: 9, height: 9 })),
  widget: (screen) => screen.use(new Ui()).add(new Slider('Volume', { value: 1 })),
  theme(screen) {
    screen.use(new Ui()).add(new Panel([new Label('Shop'), new ScrollList([new Button('Buy')])]));
    return themeOf(screen.game);
  },
  'style of immediate text'(screen) {
    const style = { size: 40 };
    screen.draw = (g) => g.text('Hi', 0, 0, style);
    return style;
  },
};

/** Its own numbers and those of its classes that can be set, and that are above 0. */
function amountsOf(target) {
  const keys = [];
  for (let owner = target; owner; owner = Object.getPrototypeOf(owner)) {
    const descriptors = Object.entries(Object.getOwnPropertyDescriptors(owner));
    keys.push(...descriptors.filter(([, { set, writable }]) => set ?? writable).map(([key]) => key));
  }
  return keys.filter((key) => Number.isFinite(target[key]) && target[key] > 0 && !/tint|color|fill/i.test(key));
}

test.each(Object.entries(TARGETS))('every number of a %s survives an easing that takes it below 0', async (_, make) => {
  const { screen, run } = await startScreen();
  const target = make(screen);
  const keys = amountsOf(target);
  screen.update = () => screen.entities.map(({ bounds }) => bounds);
  expect(keys).not.toEqual([]);
  for (const key of keys) {
    const before = target[key];
    const tween = screen.tween(target, { [key]: before / 100 }, { ease: 'elasticOut', duration: 0.5, yoyo: true });
    while (!tween.done) await run.step();
  }
  expect(run.errors).toEqual([]);
});

test('an overshoot still shows where it can, and the tween ends on its value', async () => {
  const { screen, run } = await startScreen();
  const text = screen.add(new T.Text('Hi', { size: 40, x: 40 }));
  screen.tween(text, { size: 8, x: 8 }, { ease: 'elasticOut' });
  const seen = { size: [], x: [] };
  for (let tick = 1; tick <= 60; tick++) {
    await run.step();
    seen.size.push(text.size);
    seen.x.push(text.x);
  }
  expect(Math.min(...seen.x)).toBeLessThan(0);
  expect(Math.min(...seen.size)).toBeLessThan(8);
  expect([text.size, text.x]).toEqual([8, 8]);
});
