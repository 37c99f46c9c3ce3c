// A small band: a lead with an echo, an arpeggio, a bass and drums. Every tune loops without a seam.
import { noise } from './raster.mjs';
import { hertz, triangle, wav } from './sounds.mjs';

const STEPS = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const stepOf = (name) => STEPS[name[0].toLowerCase()] + Number(name[1] === '#') - Number(name[1] === 'b');
const sine = (phase) => Math.sin(phase * 2 * Math.PI);
const reed = (phase) => sine(phase) + sine(2 * phase) / 3 + sine(3 * phase) / 4 + sine(4 * phase) / 9;

/** One word for each half beat: a note such as f#5, a dash to hold the last one, or a dot to rest. */
function melody(text, length) {
  const words = text.trim().split(/[\s|]+/);
  const slots = words.map((_, i) => {
    const start = words.findLastIndex((word, j) => j <= i && word !== '-');
    const end = words.findIndex((word, j) => j > i && word !== '-');
    const word = words[start];
    const pitch = word === '.' ? 0 : hertz(stepOf(word) + 12 * (Number(word.at(-1)) + 1));
    return { pitch, start: start * length, end: (end < 0 ? words.length : end) * length };
  });
  return (time) => {
    const t = (time + words.length * length) % (words.length * length);
    const { pitch, start, end } = slots[Math.floor(t / length) % slots.length];
    const age = t - start;
    const level = Math.min(age * 120, (end - t) * 30, 0.55 + 0.45 * Math.exp(-age * 6));
    return level * reed(pitch * age + Math.min(age, 0.3) * 0.4 * sine(age * 5.5));
  };
}

const DRUMS = {
  k: (t) => 1.3 * sine(45 * t + 2.2 * (1 - Math.exp(-t * 45))) * Math.exp(-t * 20),
  s: (t, i) => (1.4 * (noise(i, 1) - 0.5) + 0.4 * sine(185 * t)) * Math.exp(-t * 26),
  h: (t, i) => 0.3 * (noise(i, 2) - noise(i - 1, 2)) * Math.exp(-t * 70),
  '.': () => 0,
};

/** `chords` has one for each bar. `bass` has semitones above the root, and `drums` a letter, for each half beat. */
export function tune({ tempo, chords, lead, bass, drums }) {
  const half = 30 / tempo;
  const bars = chords.split(' ').map((name) => ({ root: stepOf(name), third: name.endsWith('m') ? 3 : 4 }));
  const sing = melody(lead, half);
  const sample = (t, i) => {
    const slot = Math.floor(t / half);
    const { root, third } = bars[(slot >> 3) % bars.length];
    const [age, quick] = [t % half, t % (half / 2)];
    const fade = (time, length) => Math.min(time * 300, 1) * (1 - time / length);
    const low = bass[slot % 8] === null ? 0 : triangle(hertz(36 + root + bass[slot % 8]) * age) * fade(age, half);
    const note = 60 + root + [0, third, 7, 12, 7, third][Math.floor((t * 2) / half) % 6];
    const arpeggio = sine(hertz(note) * quick) * fade(quick, half / 2);
    const beat = DRUMS[drums[slot % drums.length]](age, i);
    return 0.2 * sing(t) + 0.06 * sing(t - half * 3) + 0.3 * low + 0.08 * arpeggio + 0.2 * beat;
  };
  return wav(bars.length * 8 * half, sample, 16_000);
}
