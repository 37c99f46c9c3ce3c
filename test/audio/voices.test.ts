import { Entity, loadForGame, Screen } from 'tanager';
import { mixerOf, music, sound } from 'tanager/audio';
import { expect, test } from 'vitest';
import { folderOf, load, start } from '../support/runs.js';
import { wav } from '../../examples/art/sounds.mjs';

async function setUp(options = {}) {
  const screen = new Screen();
  const audio = screen.preload({
    beep: sound(['a.wav', 'a.mp3'], options),
    day: music('a.wav'),
    night: music('b.wav'),
  });
  const run = await start(new Screen(), { assets: folderOf({ 'a.wav': wav(0.5, () => 0), 'b.wav': wav(2, () => 0) }) });
  run.game.stack.push(screen);
  await run.step();
  return { screen, audio, run, mixer: mixerOf(run.game) };
}

test("a headless run records what would have played, through each game's own buses", async () => {
  const [{ audio, mixer, run }, other] = [
    await setUp({ sprites: { end: [0.4, 0.1] }, pitchVariation: 0.1 }),
    await setUp(),
  ];
  const before = run.game.random.state;
  mixer.buses.master.volume = 0.5;
  mixer.buses.effects.volume = 0.5;
  mixer.buses.interface.muted = true;
  audio.beep.play({ sprite: 'end', pan: -1 });
  audio.beep.play({ bus: 'interface' });
  expect(mixer.played).toMatchObject([
    { tick: 1, url: expect.stringMatching(/a\.wav$/), sprite: 'end', volume: 0.25, pan: -1 },
    { volume: 0 },
  ]);
  expect(mixer.played.every(({ rate }) => rate !== 1 && Math.abs(rate - 1) <= 0.1)).toBe(true);
  expect([run.game.random.state, other.mixer.buses.master.volume, other.mixer.played]).toEqual([before, 1, []]);
  expect(() => audio.beep.play({ sprite: 'edn' })).toThrow(/Nearest: "end"/);
});

test('a voice lasts as long as its file at its rate, pauses, loops and fades', async () => {
  const { audio, run } = await setUp();
  const [fast, paused, looped, faded] = [{ rate: 2 }, {}, { loop: true }, { loop: true }].map((options) =>
    audio.beep.play(options),
  );
  paused.pause();
  faded.fade(0, 0.5, { stop: true });
  await run.step(15);
  expect([fast.done, paused.playing, faded.volume.toFixed(2)]).toEqual([true, false, '0.50']);
  paused.resume();
  await run.step(29);
  expect([paused.playing, looped.playing, faded.done]).toEqual([true, true, true]);
});

test('past the voice limit the oldest makes way', async () => {
  const { audio } = await setUp({ maxVoices: 2 });
  expect([1, 2, 3].map(() => audio.beep.play()).map(({ done }) => done)).toEqual([true, false, false]);
});

test('a placed voice is panned and quieter by where it is from the camera', async () => {
  const { screen, audio, mixer } = await setUp();
  for (const x of [400, 0, 1200, 5000]) audio.beep.play({ at: screen.add(new Entity({ x, y: 300 })) });
  expect(mixer.played.map(({ pan, volume }) => [Math.sign(pan), volume.toFixed(1)])).toEqual([
    [0, '1.0'],
    [-1, '0.8'],
    [1, '0.4'],
    [1, '0.0'],
  ]);
});

test('effects pause under an overlay and end with their screen, while music goes on and cross-fades', async () => {
  const { screen, audio, run, mixer } = await setUp();
  const [effect, day] = [audio.beep.play(), audio.day.play()];
  screen.push(new Screen());
  await run.step(60);
  expect([effect.playing, effect.done, day.playing, audio.day.play() === day]).toEqual([false, false, true, true]);
  const night = audio.night.play({ fade: 1 });
  screen.pop();
  await run.step(30);
  expect([effect.done, day.volume.toFixed(2), night.volume.toFixed(2)]).toEqual([true, '0.50', '0.50']);
  await run.step(31);
  expect([mixer.voices.length, mixer.music === night]).toEqual([1, true]);
});

test('a file that is not audio is named', async () => {
  await expect(load(sound('a.ogg'), { 'a.ogg': 'words' })).rejects.toThrow(/a\.ogg: it cannot be decoded as audio/);
});

test('a voice tells its position on game time, starts part way, seeks, and goes round its loop points', async () => {
  const { audio, run } = await setUp({ sprites: { end: [0.3, 0.2] } });
  const song = audio.night.play({ from: 0.25, loopStart: 0.5, loopEnd: 1.5, rate: 2 });
  const positions = [song.position];
  for (const ticks of [30, 15, 30]) {
    await run.step(ticks);
    positions.push(song.position);
  }
  positions.push(song.seek(0.1).position, song.seek(3.75).position, song.heardPosition);
  expect(positions).toEqual([0.25, 1.25, 0.75, 0.75, 0.1, 0.75, 0.75].map((each) => expect.closeTo(each, 6)));
  song.loop = false;
  const [sprite, past] = [audio.beep.play({ sprite: 'end' }).seek(0.1), audio.beep.play().seek(9)];
  await run.step(5);
  expect([sprite.done, past.done, past.position]).toEqual([false, true, 0.5]);
  await run.step(32);
  expect([sprite.done, song.done]).toEqual([true, false]);
  await run.step();
  expect([song.done, song.position]).toEqual([true, 2]);
});

test('bad positions are named, and leave the music that is playing alone', async () => {
  const { audio, mixer } = await setUp();
  const day = audio.day.play();
  expect(() => audio.night.play({ loopEnd: 88_200 })).toThrow(/loopEnd must be within the sound's 2 seconds/);
  expect(() => audio.night.play({ loopStart: 1, loopEnd: 1 })).toThrow(/loopStart must be before the loop's end/);
  expect(() => audio.night.play({ from: -1 })).toThrow(/from must be/);
  expect(() => day.seek(NaN)).toThrow(/position to seek/);
  expect([mixer.voices.length, mixer.music === day, day.position]).toEqual([1, true, 0]);
});

test('stopMusic also ends music that was still fading, and does not wake music that is paused', async () => {
  const { audio, mixer, run } = await setUp();
  const day = audio.day.play();
  audio.night.play({ fade: 10 });
  await run.step(30);
  mixer.stopMusic(0.5);
  for (let i = 0; i < 31; i++) {
    mixer.stopMusic(0.5);
    await run.step();
  }
  expect([day.done, mixer.voices]).toEqual([true, []]);
  audio.day.play().pause();
  mixer.stopMusic(5);
  expect(mixer.voices).toEqual([]);
});

test('new music leaves a fade that stopMusic began to run its course', async () => {
  const { audio, mixer, run } = await setUp();
  const day = audio.day.play();
  mixer.stopMusic(1);
  audio.night.play();
  await run.step(30);
  expect(day.volume).toBeCloseTo(0.5);
});

test('music that is asked for while it fades to a stop starts again', async () => {
  const { audio, mixer, run } = await setUp();
  audio.day.play().fade(0, 0.2, { stop: true });
  audio.day.play();
  await run.step(30);
  expect([mixer.voices.length, mixer.music.volume]).toEqual([1, 1]);
});

test("an MP3 loop leaves out the encoder's padding", async () => {
  // FFmpeg made it from one second of a tone, and decodes it to one second again.
  const screen = new Screen();
  const audio = screen.preload({ song: music('second.mp3') });
  await start(screen, { assets: 'test/fixtures/audio' });
  expect(audio.song.play().seek(20.25).position).toBeCloseTo(0.25, 6);
});

test('a sound that is loaded for the whole game is played by the screen on top, and music from the start', async () => {
  let audio;
  const onLoad = async (game) => {
    audio = await loadForGame(game, { beep: sound('a.wav'), day: music('a.wav') });
    audio.day.play();
    audio.beep.play();
  };
  const run = await start(new Screen(), { assets: folderOf({ 'a.wav': wav(2, () => 0) }), onLoad });
  expect(mixerOf(run.game).played.map(({ bus }) => bus)).toEqual(['music']);
  run.game.stack.push(new Screen());
  await run.step();
  const [effect, click] = [audio.beep.play(), audio.beep.play({ bus: 'interface' })];
  await run.step();
  expect(effect.playing).toBe(true);
  run.game.stack.pop();
  await run.step();
  expect([effect.done, click.playing, mixerOf(run.game).music.playing]).toEqual([true, true, true]);
});
