import { Screen } from 'tanager';
import { centerOf, Ui } from 'tanager/ui';
import { start } from './runs.js';

/** A screen of 800 by 500, at which widgets are not magnified, with a `Ui` and ways to work it. */
export async function startUi({ ui: uiOptions, assets: loaders = {}, ...options } = {}) {
  const screen = new Screen();
  const art = screen.preload(loaders);
  const ui = screen.use(new Ui(uiOptions));
  const run = await start(screen, { height: 500, assets: 'examples/assets', ...options });
  const tap = async (...names) => {
    for (const name of names) {
      run.tap(name);
      await run.step();
    }
  };
  const click = async (place, pointer) => {
    const { x, y } = middleOf(place);
    run.click(x, y, pointer);
    await run.step();
  };
  /** Presses at one place, rests there for some ticks, and moves to another in four. */
  const pull = async (from, to, { rest = 0, ...pointer } = {}) => {
    const [a, b] = [from, to].map(middleOf);
    run.pointerPress(a.x, a.y, pointer);
    await run.step(1 + rest);
    for (const share of [0.25, 0.5, 0.75, 1]) {
      run.pointerMove(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share, pointer);
      await run.step();
    }
    return async () => {
      run.pointerRelease(b.x, b.y, pointer);
      await run.step();
    };
  };
  const drag = async (...given) => (await pull(...given))();
  return { screen, run, ui, art, tap, click, pull, drag };
}

export function middleOf(place) {
  return place.toWorld?.(centerOf(place)) ?? place;
}
