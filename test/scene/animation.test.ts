import { Animation, Screen, sheetAnimations, Sprite, texture } from 'tanager';
import { expect, test } from 'vitest';
import { load, png, startScreen } from '../support/runs.js';

const grid = async () => (await load(texture('a.png'), { 'a.png': png(33, 22) })).grid(9, 9, { margin: 1, spacing: 2 });

test('a grid minds its margin and spacing', async () => {
  expect((await grid()).map((row) => row.map(({ layout: { area } }) => `${area.x},${area.y}`))).toEqual([
    ['1,1', '12,1', '23,1'],
    ['1,12', '12,12', '23,12'],
  ]);
});

test.each([
  [{ repeat: 1 }, '012r012e'],
  [{ repeat: 0, direction: 'reverse' }, '210e'],
  [{ repeat: 1, direction: 'pingPong' }, '0121r01210e'],
])('%j shows its frames and tells of them', async (options, expected) => {
  const { screen, run } = await startScreen();
  const [frames] = await grid();
  let log = '';
  screen.add(new Sprite(frames[0])).play(new Animation(frames, options), {
    onFrame: (i) => {
      log += i;
    },
    onRepeat: () => {
      log += 'r';
    },
    onComplete: () => {
      log += 'e';
    },
  });
  await run.step(120);
  expect(log).toBe(expected);
});

test('asking for the animation that is playing does not restart it, and a script can wait for its end', async () => {
  const { screen, run } = await startScreen();
  const cells = await grid();
  const animations = sheetAnimations(cells, {
    walk: { row: 1, durations: [0.1, 0.2, 0.1] },
    die: { frames: [2, 3], repeat: 0 },
  });
  const sprite = screen.add(new Sprite(cells[0][0], { animations }));
  screen.update = () => sprite.play('walk');
  await run.step(18);
  expect(sprite.texture).toBe(cells[1][2]);
  screen.update = undefined;
  const script = screen.script(sprite.play('die'));
  await run.step(11);
  expect(script.done).toBe(false);
  await run.step();
  expect([script.done, sprite.texture === cells[1][0]]).toEqual([true, true]);
  expect(() => sprite.play('wlak')).toThrow(/Nearest: "walk"/);
});

test('a sprite that is made from an animation plays it', async () => {
  const frames = (await grid())[0];
  const { screen, run } = await startScreen();
  const sprite = screen.add(new Sprite(new Animation(frames, { fps: 10 })));
  expect([sprite.texture, sprite.width]).toEqual([frames[0], 9]);
  await run.step(6);
  expect(sprite.texture).toBe(frames[1]);
});

test('a sprite that is added again, here or in the next screen, shows the frames of one that never left', async () => {
  const { screen, run } = await startScreen();
  const walk = new Animation((await grid()).flat(), { fps: 20 });
  const framesOf = async (sprite, ticks) => {
    const frames = [];
    for (let i = 0; i < ticks; i++) {
      await run.step();
      frames.push(walk.frames.indexOf(sprite.texture));
    }
    return frames;
  };
  const expected = await framesOf(screen.add(new Sprite(walk)), 30);
  const hero = screen.add(new Sprite(walk));
  const seen = await framesOf(hero, 10);
  hero.remove();
  await run.step(7);
  expect(hero.playback.done).toBe(true);
  seen.push(...(await framesOf(screen.add(hero), 10)));
  screen.replace(Object.assign(new Screen(), { start: () => run.game.stack.current.add(hero) }));
  seen.push(...(await framesOf(hero, 10)));
  expect(seen).toEqual(expected);
});

test('a removed sprite can be told what to play next, and a cancelled animation does not come back', async () => {
  const { screen, run } = await startScreen();
  const [frames] = await grid();
  const [told, stopped] = [0, 1].map(() => screen.add(new Sprite(new Animation(frames, { fps: 10 }))));
  told.remove();
  stopped.remove();
  told.play(new Animation(frames, { fps: 10, direction: 'reverse' }));
  stopped.playback.cancel();
  screen.add(told);
  screen.add(stopped);
  await run.step(6);
  expect([told, stopped].map((sprite) => frames.indexOf(sprite.texture))).toEqual([1, 0]);
});
