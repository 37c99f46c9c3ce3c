import { tune } from '../music.mjs';
import { noise, save } from '../raster.mjs';
import { phrase, pluck, saveEffects, triangle } from '../sounds.mjs';

const EFFECTS = {
  jump: [0.16, (t) => 0.5 * triangle(320 * t + 1800 * t * t) * pluck(t, 0.16)],
  ember: [0.18, (t) => 0.4 * phrase([86, 91, 98], 0.06)(t)],
  stomp: [0.18, (t) => 0.7 * triangle(330 * t - 700 * t * t) * pluck(t, 0.18)],
  spring: [0.4, (t) => 0.6 * triangle(160 * t + 700 * t * t + 0.6 * Math.sin(t * 120)) * pluck(t, 0.4)],
  hurt: [0.5, (t, i) => (0.5 * triangle(520 * t - 420 * t * t) + 0.4 * (noise(i >> 3, 0) - 0.5)) * pluck(t, 0.5)],
  lantern: [0.48, (t) => 0.5 * phrase([72, 76, 79, 84], 0.12)(t)],
  beacon: [1.6, (t) => 0.35 * (phrase([67, 72, 76, 79, 76, 79, 84, 88], 0.2)(t) + phrase([48, 55, 60, 64], 0.4)(t))],
  hoot: [0.5, (t) => 0.5 * phrase([62, 59], 0.25)(t)],
  tick: [0.05, (t) => 0.35 * phrase([79], 0.05)(t)],
};
saveEffects('emberwing', EFFECTS);

const TUNES = {
  meadow: {
    tempo: 132,
    chords: 'C G Am F C G F C Am Em F C Dm Am F G',
    bass: [0, null, 7, null, 12, null, 7, 7],
    drums: 'k.h.s.hh',
    lead: `e5 - g5 - c6 - g5 e5 | d5 - g5 - b5 - - . | c5 e5 a5 - g5 e5 c5 - | a4 - c5 d5 c5 - - .
      e5 - g5 - c6 - d6 e6 | d6 - b5 - g5 - - . | a5 g5 f5 - a4 - d5 - | c5 - - - . . c5 d5
      e5 - - a5 - - e5 - | g5 - - b5 - - g5 - | a5 - c6 - a5 g5 f5 - | g5 - e5 - - - . .
      f5 - - a5 - - d6 - | c6 - b5 a5 e5 - - . | f5 g5 a5 - c6 - a5 - | g5 - - - d5 - . .`,
  },
  cavern: {
    tempo: 88,
    chords: 'Dm Bb Gm A Dm F Gm A',
    bass: [0, null, null, 7, null, null, 12, null],
    drums: 'k..h..h.',
    lead: `d5 - - a4 f5 - e5 d5 | f5 - - - d5 - - . | bb4 - d5 - g5 - f5 - | e5 - - - c#5 - - .
      a5 - - f5 d5 - e5 f5 | c5 - - - a4 - - . | g4 bb4 d5 - bb5 - g5 - | a5 - e5 - a4 - - .`,
  },
  peak: {
    tempo: 144,
    chords: 'Em C G D Em C D B C G Am Em C D Em Em',
    bass: [0, 0, 12, 0, 0, 12, 7, 12],
    drums: 'khshkksh',
    lead: `e5 - - b4 e5 f#5 g5 - | g5 - e5 - c5 - - . | d5 - - g5 b5 - a5 g5 | f#5 - - - d5 - - .
      e5 - - b4 e5 g5 b5 - | c6 - b5 - g5 - e5 - | a5 - f#5 - d5 - f#5 a5 | b5 - - - d#5 - - .
      c6 - - g5 - - e5 g5 | b5 - - g5 - - d5 - | a5 - - e5 c5 - e5 a5 | g5 - f#5 - e5 - - .
      e5 g5 c6 - e6 - c6 - | d6 - a5 - f#5 - a5 - | b5 - g5 - e5 - - - | - - - - . . . .`,
  },
};
for (const [name, score] of Object.entries(TUNES)) save(`emberwing/${name}.wav`, tune(score));
