import { controlName, json, promptFor, Screen, Text } from 'tanager';
import { defineLocale } from 'tanager/locale';
import { recorderOf } from 'tanager/replay';
import { memoryStore, savesOf } from 'tanager/save';
import { replay } from 'tanager/testing';
import { Button, Confirm, Label, Row, Settings, Ui } from 'tanager/ui';
import { expect, onTestFinished, test } from 'vitest';
import { bestMatch } from '../../src/locale/languages.js';
import { folderOf, savedAs, start, startScreen } from '../support/runs.js';

const messages = {
  en: {
    menu: { start: 'Start', 'a.b': 'Dotted' },
    coins: '{count, plural, one {# coin} other {# coins}}',
    won: '{who, select, she {She} other {They}} beat [b]{name}[/b] <b>',
  },
  pl: {
    menu: { start: 'Zacznij', strat: 'x' },
    coins: '{count, plural, one {# moneta} few {# monety} many {# monet} other {# monety}}',
    won: '{nmae}',
    ui: { yes: 'Tak', settings: 'Ustawienia', left: 'Lewo' },
  },
  pt: { menu: { start: 'Começar', 'a.b': '' }, coins: '{count, plural, one {# moeda}' },
  'pt-BR': { won: 'Venceu {name}' },
  ar: { menu: { start: 'ابدأ' } },
};
const localeOf = defineLocale({ name: 'test/language', messages, fallback: 'en', fallbacks: { ar: ['pl'] } });

test('plurals and selects follow the language of the message that is found', async () => {
  const { run } = await startScreen({ onError() {} });
  const locale = localeOf(run.game);
  const coins = (...counts) => counts.map((count) => locale.text('coins', { count })).join(', ');
  expect([coins(1, 1200), locale.text('menu.a.b')]).toEqual(['1 coin, 1,200 coins', 'Dotted']);
  locale.language = 'pl';
  expect(coins(1, 2, 5, 22)).toBe('1 moneta, 2 monety, 5 monet, 22 monety');
  locale.language = 'ar';
  expect([coins(5), locale.direction, run.errors]).toEqual(['5 monet', 'rtl', []]);
  locale.language = 'pt-BR';
  expect([locale.text('menu.start'), locale.text('menu.a.b'), coins(2, 3)]).toEqual([
    'Começar',
    'Dotted',
    '2 coins, 3 coins',
  ]);
  expect(run.errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('"coins" in "pt" cannot be shown'),
  ]);
});

test('a value stays text, in plain messages and in markup', async () => {
  const locale = localeOf((await startScreen()).run.game);
  const values = { who: 'she', name: '[/b][wave]{x}' };
  expect(locale.text('won', values)).toBe('She beat [b][/b][wave]{x}[/b] <b>');
  const spans = locale.markup('won', values);
  expect(
    spans
      .filter(({ weight }) => weight)
      .map(({ text }) => text)
      .join(''),
  ).toBe(values.name);
  expect(spans.filter(({ effect }) => effect)).toEqual([]);
});

test('what is missing, invalid or unknown is listed, and mistakes are named', async () => {
  const locale = localeOf((await startScreen()).run.game);
  expect(
    locale
      .missing()
      .filter(({ language }) => language !== 'ar')
      .map((gap) => Object.values(gap).join(' ')),
  ).toEqual([
    'pl menu.a.b missing',
    'pl won invalid',
    'pl menu.strat unknown',
    'pt menu.a.b missing',
    'pt coins invalid',
    'pt won missing',
    'pt-BR menu.a.b missing',
  ]);
  expect(() => locale.text('menu.strt')).toThrow('Nearest: "menu.start"');
  expect(() => locale.text('constructor')).toThrow('Unknown message');
  expect(() => locale.text('coins')).toThrow(/"coins" in "en".*"count"/);
  expect(() => Object.assign(locale, { language: 'de' })).toThrow('Unknown language "de"');
  expect(() => defineLocale({ name: 'a', messages: { en_US: {} }, fallback: 'en_US' })).toThrow(/a tag such as/);
  expect(() => defineLocale({ name: 'a', messages, fallback: 'de' })).toThrow(/fallback language "de"/);
});

test.each([
  [['de', 'pt-PT'], 'pt'],
  [['PT-br'], 'pt-BR'],
  [['zh-TW'], 'zh-Hant'],
  [['zh-CN', 'en-GB'], 'en'],
  [['', 'de'], undefined],
])('a browser that wants %j gets %s', (wishes, language) => {
  expect(bestMatch(wishes, ['en', 'pt-BR', 'pt', 'zh-Hant'])).toBe(language);
});

class Title extends Screen {
  ui = this.use(new Ui());
  pressed = [];
  start() {
    const locale = localeOf(this.game);
    const buttons = ['ar', 'en'].map(
      (language) => new Button(locale.live('menu.start'), { onPress: () => this.choose(language) }),
    );
    this.row = this.ui.add(new Row(buttons));
    this.label = this.ui.add(new Label(locale.live('coins', () => ({ count: this.pressed.length }))), {
      anchor: 'topLeft',
    });
    this.sign = this.add(new Text(''));
    locale.show(this.sign, 'menu.start');
  }
  choose(language) {
    this.pressed.push(language);
    localeOf(this.game).language = language;
  }
}

test('a switch shows at once, on covered screens and in the ready ones, and is there at the next visit', async () => {
  const store = memoryStore();
  const prepare = (game) => Object.assign(savesOf(game), { store });
  const title = new Title();
  const run = await start(title, { prepare });
  const [settings, confirm] = [new Settings({ labels: { done: 'OK' } }), new Confirm('?')];
  title.push(settings);
  title.push(confirm);
  await run.step();
  localeOf(run.game).language = 'pl';
  const said = (screen) => screen.entities.flatMap((each) => each.describe?.().label ?? []);
  expect([said(title), title.sign.text, said(confirm)]).toEqual([
    ['Zacznij', 'Zacznij', '0 monet'],
    'Zacznij',
    ['?', 'No', 'Tak'],
  ]);
  expect(said(settings)).toEqual(expect.arrayContaining(['Ustawienia', expect.stringMatching(/^Lewo/), 'OK']));
  expect(localeOf((await start(new Title(), { prepare })).game).language).toBe('pl');
});

test('the first language and each switch, by the game or by the page, are in the recording', async () => {
  const title = new Title();
  const prepare = (game) => {
    recorderOf(game).first = () => new Title();
    localeOf(game).language = 'ar';
  };
  const run = await start(title, { prepare });
  // Right to left, the button on the left is the second.
  for (const byPage of [null, null, 'en']) {
    if (byPage) localeOf(run.game).language = byPage;
    run.click(200, 300);
    await run.step(31);
  }
  expect(title.pressed).toEqual(['en', 'ar', 'ar']);
  const again = await replay(() => new Title(), recorderOf(run.game).recording);
  onTestFinished(() => again.destroy());
  expect(again.game.stack.current.pressed).toEqual(title.pressed);
  await recorderOf(run.game).rewind(40);
  expect([run.game.stack.current.pressed, localeOf(run.game).language]).toEqual([['en', 'ar'], 'ar']);
});

test.each(Object.entries(savedAs('{\n"hello": "Grüß dich"\n}')))('a file saved as %s loads', async (_, content) => {
  const of = defineLocale({ name: 'a', messages: { de: json('de.json') }, fallback: 'de' });
  const prepare = (game) => expect(() => of(game).text('hello')).toThrow(/have not been loaded/);
  const { run } = await startScreen({
    assets: folderOf({ 'de.json': content }),
    prepare,
    onLoad: (game) => of(game).load(),
  });
  expect(of(run.game).text('hello')).toBe('Grüß dich');
});

test('a definition that an edit makes again keeps the language and the files, and shows its new words', async () => {
  const define = (hello) =>
    defineLocale({ name: 'a', messages: { en: { hello }, fr: json('fr.json') }, fallback: 'en' });
  const assets = folderOf({ 'fr.json': { hello: "l'{name}" } });
  const { run, screen } = await startScreen({ assets, onLoad: (game) => define('{name}')(game).load() });
  const label = screen.use(new Ui()).add(new Label(define('{name}')(run.game).live('hello', { name: 'a]b' })));
  const locale = define('[link={name}]{name}')(run.game);
  expect([label.text, locale.markup('hello', { name: 'a]b' })]).toEqual([
    '[link=a]b]a]b',
    [{ link: 'a]b', text: 'a]b' }],
  ]);
  expect(locale.missing()).toEqual([{ language: 'fr', key: 'hello', problem: 'invalid' }]);
});

test('a right-to-left message that begins with a Latin name is marked, and no other is', async () => {
  const of = defineLocale({ name: 'a', messages: { he: { won: '{name} ניצח!', name: '{name}' } }, fallback: 'he' });
  const locale = of((await startScreen()).run.game);
  const texts = [
    ['won', 'Ada'],
    ['won', 'דן'],
    ['name', 'Ada'],
  ].map(([key, name]) => locale.text(key, { name }));
  expect(texts).toEqual(['\u200fAda ניצח!', 'דן ניצח!', 'Ada']);
});

test('keys and actions have their names in the language, and only in the game that has it', async () => {
  const fr = { ui: { confirm: 'Valider', controls: { Enter: 'Entrée' } } };
  const frenchOf = defineLocale({ name: 'test/keys', messages: { en: {}, fr }, fallback: 'en' });
  const [{ run }, other] = [await startScreen(), await startScreen()];
  const namesIn = (game) => [
    controlName(game, 'Space'),
    promptFor(game, 'confirm').name,
    promptFor(game, 'confirm', 'touch').name,
  ];
  frenchOf(run.game).language = 'fr';
  await run.step();
  expect(namesIn(run.game)).toEqual(['Space', 'Entrée', 'Valider']);
  expect(namesIn(other.run.game)).toEqual(['Space', 'Enter', 'Confirm']);
});
