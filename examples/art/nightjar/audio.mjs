import { tune } from '../music.mjs';
import { noise, save } from '../raster.mjs';
import { phrase, pluck, saveEffects, triangle } from '../sounds.mjs';

const blast = (length, pitch) => [
  length,
  (t, i) => (noise(i >> (pitch + Math.floor((t / length) * 3)), 0) - 0.5 + 0.45 * triangle(60 * t)) * pluck(t, length),
];
const EFFECTS = {
  shot: [0.07, (t) => 0.16 * triangle(1100 * t - 5000 * t * t) * pluck(t, 0.07)],
  pop: blast(0.3, 2),
  blast: blast(1.3, 4),
  power: [0.3, (t) => 0.45 * phrase([74, 78, 81, 86, 90], 0.06)(t)],
  alarm: [1.8, (t) => 0.4 * triangle(300 * (t % 0.6) + 220 * (t % 0.6) ** 2) * Math.sin(((t % 0.6) / 0.6) * Math.PI)],
  tick: [0.05, (t) => 0.35 * phrase([86], 0.05)(t)],
};
saveEffects('nightjar', EFFECTS);

const TUNES = {
  flight: {
    tempo: 150,
    chords: 'Am Am F G Am Am F E Dm Am F C Dm Am E E',
    bass: [0, 12, 0, 12, 0, 12, 0, 7],
    drums: 'khshkhsh',
    lead: `a4 - e5 - a5 - g5 e5 | - - d5 e5 - - . . | f5 - - e5 - - c5 - | d5 - - b4 - - g4 -
      a4 - e5 - a5 - b5 c6 | - - b5 a5 - - e5 - | f5 - a5 - c6 - a5 - | b5 - - g#5 - - . .
      d6 - - a5 - - f5 a5 | c6 - - a5 - - e5 - | a5 - c6 - a5 - f5 - | g5 - - e5 - - . .
      f5 - a5 - d6 - f6 - | e6 - c6 - a5 - c6 - | b5 - - - g#5 - - - | e5 - - - . . . .`,
  },
  moth: {
    tempo: 168,
    chords: 'Cm Cm Db Cm Fm Db G G Cm Ab Fm G',
    bass: [0, 0, 12, 0, 0, 12, 0, 7],
    drums: 'kkshkkss',
    lead: `c5 c5 . eb5 . g5 f#5 g5 | c6 - g5 - eb5 - c5 - | db5 db5 . f5 . ab5 g5 ab5 | g5 - - - eb5 - c5 -
      f5 - ab5 - c6 - ab5 f5 | db6 - - ab5 - - f5 - | g5 b5 d6 b5 g5 d5 b4 d5 | g5 - - - - - . .
      eb6 - d6 - c6 - g5 - | ab5 - c6 - eb6 - c6 - | f5 ab5 c6 - f6 - c6 - | b5 - d6 - g5 - . .`,
  },
};
for (const [name, score] of Object.entries(TUNES)) save(`nightjar/${name}.wav`, tune(score));
