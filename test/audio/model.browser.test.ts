// Random commands, and the browser's own interruptions, against a model that knows only what should be heard in the end.
import { Random } from 'tanager';
import { expect, test } from 'vitest';
import { engine } from '../support/browser.js';
import { tone, useHearing } from '../support/hearing.js';

const listen = useHearing();

/** The short ones are decoded and pass their loop's end all the time. The long ones are streamed. */
const TRACKS = { a: 400, b: 600, c: 900, d: 1300 };
const STREAMED = ['c', 'd'];
const HUM = 1900;
const RATES = [1, 1.1];
const FILES = {
  'a.wav': tone(400, 0.2),
  'b.wav': tone(600, 0.5),
  'c.wav': tone(900, 60),
  'd.wav': tone(1300, 60),
  'hum.wav': tone(HUM, 0.3),
};

/** Each changes the model, and returns the code that does the same in the page. */
const COMMANDS = {
  play(model, random) {
    const [name, volume, rate] = [random.pick(Object.keys(TRACKS)), random.pick([1, 0.6]), random.pick(RATES)];
    if (model.song?.name !== name) model.song = { name, volume, rate, paused: false };
    return `art.${name}.play({ volume: ${volume}, rate: ${rate}, fade: ${random.pick([0, 0, 0.15])} })`;
  },
  stop(model, random) {
    model.song = null;
    return `mixer.stopMusic(${random.pick([0, 0.15])})`;
  },
  pause(model) {
    if (model.song) model.song.paused = !model.song.paused;
    return `mixer.music?.${model.song?.paused ? 'pause' : 'resume'}()`;
  },
  fade(model, random) {
    const volume = random.pick([0.4, 0.8]);
    if (model.song) model.song.volume = volume;
    return `mixer.music?.fade(${volume}, ${random.pick([0, 0.1])})`;
  },
  rate(model, random) {
    const rate = random.pick(RATES);
    if (model.song) model.song.rate = rate;
    return `if (mixer.music) mixer.music.rate = ${rate}`;
  },
  seek: (_, random) => `mixer.music?.seek(${random.range(0, 30)})`,
  bus(model, random) {
    const name = random.pick(['master', 'music', 'effects']);
    model.buses[name] = { volume: random.pick([0.5, 1]), muted: random.chance(0.15) };
    return `Object.assign(mixer.buses.${name}, ${JSON.stringify(model.buses[name])})`;
  },
  hum(model) {
    model.hums = !model.hums;
    return model.hums ? 'window.hum = art.hum.play({ loop: true })' : 'hum.stop()';
  },
  cover(model) {
    model.covered = !model.covered;
    return `${model.covered ? 'void scene.push(new T.Screen())' : 'game.stack.pop()'}; await settled()`;
  },
  /** Everything is loaded anew, while the music plays on. */
  reload(model) {
    Object.assign(model, { hums: false, covered: false });
    return 'await reload()';
  },
  hide(model, random) {
    model.hidden = random.chance(0.3);
    // After one gesture, a page that is shown may wake its context by itself.
    if (!model.hidden && model.clicked) model.awake = true;
    return `E.setHidden(${model.hidden}); ${!model.hidden && model.clicked ? 'await awake()' : ''}`;
  },
  interrupt(model) {
    model.awake = false;
    return 'await E.interrupt()';
  },
  wait: (_, random) => `await sleep(${random.pick([0, 5, 20, 60])})`,
};
const NAMES = [...Object.keys(COMMANDS), 'play', 'play', 'play', 'wait', 'wait', 'wait'];

function expectedOf({ song, hums, covered, hidden, awake, buses }) {
  const gain = (name) => (buses[name].muted || hidden || !awake ? 0 : buses[name].volume);
  const levels = { [HUM]: hums && !covered ? gain('master') * gain('effects') : 0 };
  for (const [name, hertz] of Object.entries(TRACKS)) {
    // WebKitGTK's own audio element keeps the pitch whatever it is told.
    const pitch = engine === 'webkit' && STREAMED.includes(name) ? 1 : song?.rate;
    for (const rate of RATES) {
      const isIt = song?.name === name && pitch === rate && !song.paused;
      levels[Math.round(hertz * rate)] = isIt ? song.volume * gain('master') * gain('music') : 0;
    }
  }
  return levels;
}

async function setUp() {
  const loaders = () => ({
    a: A.music('a.wav'),
    b: A.music('b.wav'),
    c: A.music('c.wav', { stream: true }),
    d: A.music('d.wav', { stream: true }),
    hum: A.sound('hum.wav'),
  });
  const until = async (isDone) => {
    while (!isDone()) await sleep(5);
  };
  const replace = async (screen) => {
    void game.stack.replace(screen);
    await until(() => screen.started);
  };
  window.settled = () => {
    const { ticks } = game;
    return until(() => game.ticks > ticks + 1);
  };
  window.awake = () => until(() => Howler.ctx.state === 'running');
  window.reload = async () => {
    if (game.stack.current !== scene) game.stack.pop();
    await settled();
    await replace(new T.Screen());
    window.scene = new T.Screen();
    window.art = scene.preload(loaders());
    await replace(scene);
  };
  await begin(loaders());
}

const SEEDS = (process.env.SOUND_SEEDS ?? '1,2').split(',');

test.each(SEEDS)(
  'whatever the order of calls, loads, gestures and hidden tabs, the speakers follow (seed %s)',
  async (seed) => {
    const { run, click, expectToHear, eventually } = await listen(FILES);
    const random = new Random(seed);
    const buses = Object.fromEntries(['master', 'music', 'effects'].map((name) => [name, { volume: 1, muted: false }]));
    const model = { song: null, hums: false, covered: false, hidden: false, clicked: false, awake: false, buses };
    let roundsWithMusic = 0;
    await run(setUp);
    for (let round = 0; round < 24; round++) {
      const code = Array.from({ length: random.int(2, 8) }, () => COMMANDS[random.pick(NAMES)](model, random));
      console.log(code.join('; '));
      await run(`async () => { ${code.join('; ')} }`);
      if (round > 0 && random.chance(model.awake ? 0.1 : 0.8)) {
        Object.assign(model, { clicked: true, awake: true });
        console.log('click');
        await click();
      }
      const expected = expectedOf(model);
      await expectToHear(expected);
      const isStreaming = STREAMED.includes(model.song?.name) && !model.song.paused && model.awake && !model.hidden;
      await eventually(() => E.streams()).toBe(Number(isStreaming));
      if (Object.entries(expected).some(([hertz, level]) => Number(hertz) !== HUM && level > 0)) roundsWithMusic++;
    }
    expect(roundsWithMusic).toBeGreaterThan(0);
    await run(() => game.destroy());
    await expectToHear(expectedOf({ ...model, awake: false }));
    expect(await run(() => E.streams())).toBe(0);
  },
);
