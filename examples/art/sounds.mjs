import { noise, save } from './raster.mjs';

/** A mono, 8-bit WAV file. `sample` gives the level from -1 to 1 at a time in seconds. */
export function wav(seconds, sample, rate = 22_050) {
  const count = Math.round(seconds * rate);
  const file = Buffer.alloc(44 + count);
  file.write('RIFF....WAVEfmt ');
  file.write('data', 36);
  for (const [at, value] of [
    [4, 36 + count],
    [16, 16],
    [20, 0x10001],
    [24, rate],
    [28, rate],
    [32, 0x80001],
    [40, count],
  ])
    file.writeUInt32LE(value, at);
  for (let i = 0; i < count; i++) file[44 + i] = 128 + Math.round(127 * Math.max(-1, Math.min(1, sample(i / rate, i))));
  return file;
}

export const hertz = (note) => 440 * 2 ** ((note - 69) / 12);
export const triangle = (phase) => 4 * Math.abs((phase % 1) - 0.5) - 1;
export const pluck = (t, length) => Math.min(t * 400, 1) * Math.max(1 - t / length, 0) ** 2;

/** Notes one after another, each a MIDI number or 0 for a rest. */
export const phrase = (notes, length) => (t) => {
  const note = notes[Math.floor(t / length) % notes.length];
  return note ? triangle(hertz(note) * (t % length)) * pluck(t % length, length * 1.2) : 0;
};

const EFFECTS = {
  blip: [0.08, (t) => 0.5 * phrase([81], 0.08)(t)],
  bounce: [0.12, (t) => 0.6 * triangle(180 * t + 900 * t * t) * pluck(t, 0.12)],
  coin: [0.24, (t) => 0.5 * phrase([83, 88, 95], 0.08)(t)],
  boom: [
    0.6,
    (t, i) =>
      (0.9 * (noise(i >> (3 + Math.floor(t * 5)), 0) - 0.5) + 0.4 * triangle(70 * t - 30 * t * t)) * pluck(t, 0.6),
  ],
};

export function saveEffects(folder, effects) {
  for (const [name, [seconds, sample]] of Object.entries(effects)) save(`${folder}/${name}.wav`, wav(seconds, sample));
}

export function writeSounds() {
  saveEffects('sounds', EFFECTS);
  save(
    'sounds/notes.wav',
    wav(2, (t) => 0.5 * phrase([60, 62, 64, 67, 69], 0.4)(t)),
  );
  const tune = (lead, bass, beat) =>
    wav(lead.length * beat, (t) => 0.26 * phrase(lead, beat)(t) + 0.3 * phrase(bass, beat * 2)(t), 16_000);
  save(
    'sounds/day.wav',
    tune(
      [
        72, 76, 79, 76, 81, 79, 76, 0, 69, 72, 76, 72, 79, 76, 72, 0, 65, 69, 72, 77, 76, 72, 69, 0, 67, 71, 74, 79, 77,
        74, 71, 0,
      ],
      [48, 55, 48, 55, 45, 52, 45, 52, 41, 48, 41, 48, 43, 50, 43, 50],
      0.2,
    ),
  );
  save(
    'sounds/night.wav',
    tune([69, 0, 72, 76, 74, 0, 72, 0, 65, 0, 69, 72, 71, 0, 68, 0], [45, 52, 45, 52, 41, 48, 40, 47], 0.36),
  );
}
