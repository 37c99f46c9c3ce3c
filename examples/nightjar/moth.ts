import { animate, race, repeatedly, type Script, sequence, type Step, until, wait } from 'tanager';
import type { Field } from './field.js';
import type { Foe } from './pieces.js';

function* spirals(field: Field, moth: Foe): Script {
  for (let i = 0; ; i++) {
    field.ring(moth, i * 0.13, 7, 125, 'pink');
    field.ring(moth, i * -0.09, 5, 95, 'violet');
    yield* wait(0.13);
  }
}

function* curtains(field: Field, moth: Foe): Script {
  for (let i = 0; ; i++) {
    const wing = { x: moth.x - 20, y: moth.y + (i % 2 ? 76 : -76) };
    for (const speed of [130, 150, 170, 190])
      field.fan(wing, field.aim(wing), 9, 0.26, speed, i % 2 ? 'orange' : 'pink');
    yield* wait(0.8);
  }
}

/** Dense petals with lanes between them, which sway slowly. */
function* blossom(field: Field, moth: Foe): Script {
  const petals = 9;
  for (let i = 0; ; i++) {
    const sway = 0.4 * Math.sin(i / 14);
    for (let petal = 0; petal < petals; petal++) {
      for (let k = -5; k <= 5; k++) {
        const angle = sway + (petal / petals) * 2 * Math.PI + k * 0.042;
        field.fire(moth, angle, 68 - k * k * 0.3, i % 4 < 2 ? 'violet' : 'pink');
      }
    }
    yield* wait(0.27);
  }
}

/** The boss. Each third of its health has a pattern of its own, and `between` is called as one gives way to the next. */
export function sendMoth(field: Field, between: () => void): Foe {
  return field.send('moth', 270, function* (moth) {
    const full = moth.health;
    const downTo = (share: number): Step<boolean> => until(() => moth.health < full * share);
    const hover = (reach: number): Step =>
      repeatedly(
        sequence(...[-reach, reach].map((dy) => animate(moth, { y: 270 + dy }, { duration: 3, ease: 'sineInOut' }))),
      );
    field.screen.tween(moth, { scaleY: 0.9 }, { duration: 0.5, ease: 'sineInOut', yoyo: true, repeat: Infinity });

    yield* animate(moth, { x: 800 }, { duration: 3, ease: 'quadOut' });
    yield* race(downTo(2 / 3), spirals(field, moth), hover(50));
    yield* sequence(between, wait(1));
    yield* race(downTo(0.38), curtains(field, moth), hover(130));
    between();
    yield* animate(moth, { x: 620, y: 270 }, { duration: 1.5, ease: 'sineInOut' });
    yield* blossom(field, moth);
  });
}
