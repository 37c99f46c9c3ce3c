import { Compiler } from 'inkjs/full';
import { font, markup, textFile } from 'tanager';
import { Dialogue, RichLabel, themeOf } from 'tanager/ui';
import { expect, test } from 'vitest';
import { startUi } from '../support/interface.js';

const lineOf = (run) => run.game.stack.current.find(RichLabel).content;

test('it waits at a pause, turns its pages, and pops with the value of a choice', async () => {
  const { screen, run, tap } = await startUi();
  const sword = { name: 'sword' };
  const choices = [{ label: 'No', value: null, disabled: true }, 'Maybe', { label: 'Yes', value: sword }];
  let result;
  screen.script(function* () {
    result = yield* this.push(new Dialogue(markup`ab[pause=0.5]cd [page] ef`, { speed: 60, choices }));
  });
  const shown = [];
  for (const ticks of [2, 30, 1, 9]) {
    await run.step(ticks);
    shown.push(lineOf(run).text.slice(0, lineOf(run).reveal + 1e-6));
  }
  expect([shown, run.game.stack.current.ui.focused]).toEqual([['ab', 'ab', 'abc', 'abcd'], null]);
  await tap('confirm');
  expect(lineOf(run).text).toBe('ef');
  await tap('confirm', 'down', 'confirm');
  expect(result).toBe(sword);
});

test.each(['system-ui', 'pixel'])('with a limit on its lines, the pages in %s hold every word once', async (name) => {
  const { screen, run, tap, art } = await startUi({ assets: { pixel: font('pixel.fnt') } });
  const words = Array.from({ length: 150 }, (_, i) => 'abcdefghij'.slice(0, 1 + ((i * 7) % 10))).join(' ');
  themeOf(run.game).font = art[name] ?? name;
  screen.push(new Dialogue(words, { lines: 2 }));
  await run.step();
  const pages = [];
  while (run.game.stack.current !== screen) {
    pages.push([lineOf(run).text, lineOf(run).lines]);
    await tap('confirm', 'confirm');
  }
  expect(pages.map(([text]) => text).join(' ')).toBe(words);
  expect(new Set(pages.slice(0, -1).map(([, lines]) => lines))).toEqual(new Set([2]));
});

test("the example's ink story runs to its end", async () => {
  const { screen, run, tap, art } = await startUi({ assets: { story: textFile('ferry.ink') } });
  const story = new Compiler(art.story).Compile();
  const telling = screen.script(function* () {
    while (story.canContinue) {
      const words = markup(story.Continue());
      const choices = story.currentChoices.map(({ text, index }) => ({ label: text, value: index }));
      const chosen = yield* this.push(new Dialogue(words, { choices }));
      if (chosen !== undefined) story.ChooseChoiceIndex(chosen);
    }
  });
  await run.step();
  await tap(...Array(30).fill('confirm'));
  expect([telling.done, story.variablesState.coins]).toEqual([true, 1]);
});

test('neither a text that keeps changing nor choices that are all disabled trap the player', async () => {
  const { screen, run, tap } = await startUi();
  screen.push(new Dialogue(() => `Hurry: ${run.game.ticks}`, { choices: [{ label: 'No', value: 1, disabled: true }] }));
  await run.step(99);
  expect(lineOf(run).text).toBe('Hurry: 99');
  await tap('confirm');
  expect(run.game.stack.current).toBe(screen);
  expect(() => new Dialogue('?', { choices: [1, 2] })).toThrow(/A choice must be/);
});
