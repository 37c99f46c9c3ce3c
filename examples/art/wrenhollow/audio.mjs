import { tune } from '../music.mjs';
import { noise, save } from '../raster.mjs';
import { phrase, pluck, saveEffects, triangle, wav } from '../sounds.mjs';

const hiss = (i, coarseness) => noise(i >> coarseness, 0) - 0.5;

saveEffects('wrenhollow', {
  swing: [0.14, (t, i) => 0.6 * hiss(i, 1) * Math.sin((t / 0.14) * Math.PI) ** 2],
  hit: [0.14, (t, i) => (0.6 * triangle(300 * t - 800 * t * t) + 0.8 * hiss(i, 2)) * pluck(t, 0.14)],
  hurt: [0.3, (t, i) => (0.5 * triangle(440 * t - 560 * t * t) + 0.4 * hiss(i, 3)) * pluck(t, 0.3)],
  rumble: [0.45, (t, i) => (0.9 * hiss(i, 5) + 0.4 * triangle(60 * t)) * pluck(t, 0.45)],
  coin: [0.14, (t) => 0.4 * phrase([88, 93], 0.07)(t)],
  heal: [0.28, (t) => 0.45 * phrase([74, 78, 81, 86], 0.07)(t)],
  treasure: [0.66, (t) => 0.5 * phrase([67, 71, 74, 79, 78, 83], 0.11)(t)],
  refuse: [0.2, (t) => 0.5 * phrase([52, 48], 0.1)(t)],
  tick: [0.04, (t) => 0.3 * phrase([81], 0.04)(t)],
});

const PARTIALS = [0.5, 1, 1.2, 1.5, 2, 2.67];
const toll = (t) =>
  PARTIALS.reduce((sum, ratio) => sum + Math.sin(t * ratio * 392 * 2 * Math.PI) * Math.exp(-t * ratio), 0);
save(
  'wrenhollow/bell.wav',
  wav(2, (t) => 0.16 * toll(t) * pluck(t, 2), 8000),
);

const TUNES = {
  village: {
    tempo: 120,
    chords: 'G Em C D G Bm C G',
    bass: [0, null, null, 7, 12, null, 7, null],
    drums: 'k..h..h.',
    lead: `b4 - d5 g5 - a5 b5 - | g5 - e5 - b4 - - . | c5 - e5 g5 - e5 a5 g5 | f#5 - d5 - a4 - - .
      b4 d5 g5 - b5 - d6 - | b5 - f#5 - d5 - e5 f#5 | g5 - e5 c5 a5 - f#5 - | g5 - - - - - . .`,
  },
  wilds: {
    tempo: 150,
    chords: 'Am G F G Am C Dm E',
    bass: [0, null, 0, 7, null, 0, 12, 7],
    drums: 'k.hks.h.',
    lead: `a4 - e5 - e5 d5 e5 g5 | d5 - - b4 g4 - - . | a4 c5 f5 - a5 - g5 f5 | g5 - d5 - b4 - - .
      a4 - e5 - a5 - b5 c6 | g5 - e5 - c5 - d5 e5 | f5 - a5 - f5 e5 d5 - | e5 - g#5 - b4 - - .`,
  },
  cave: {
    tempo: 84,
    chords: 'Cm Ab Fm G',
    bass: [0, null, null, null, 7, null, null, null],
    drums: 'k......h',
    lead: `g4 - - c5 eb5 - d5 - | c5 - - - . . eb4 - | f4 - ab4 - c5 - f5 - | d5 - - - b4 - . .`,
  },
};
for (const [name, score] of Object.entries(TUNES)) save(`wrenhollow/${name}.wav`, tune(score));
