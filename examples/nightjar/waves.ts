import { all, animate, progress, race, repeatedly, type Script, sequence, type Step, wait } from 'tanager';
import type { Field } from './field.js';
import { ARENA } from './rules.js';

function every(seconds: number, action: () => void): Step {
  return repeatedly(sequence(wait(seconds), action));
}

/** A line of gnats that weaves across. Every third takes a shot. */
function* gnats(field: Field, y: number, sway: number, count = 8): Script {
  for (let i = 0; i < count; i++) {
    field.send('gnat', y, function* (gnat) {
      const { x } = gnat;
      const weave = progress(5.5, (t) => {
        gnat.x = x - t * (ARENA.width + 70);
        gnat.y = y + Math.sin(t * 9) * sway;
        gnat.rotation = -Math.cos(t * 9) * sway * 0.007;
      });
      yield* all(
        weave,
        sequence(wait(1.1), () => i % 3 === 0 && field.fire(gnat, field.aim(gnat), 190, 'pink')),
      );
    });
    yield* wait(0.28);
  }
}

function wasp(field: Field, y: number): void {
  field.send('wasp', y, function* (foe) {
    yield* animate(foe, { x: 760 }, { ease: 'quadOut' });
    yield* repeatedly(
      sequence(() => field.fan(foe, field.aim(foe), 5, 0.2, 170, 'orange'), wait(1.2)),
      4,
    );
    yield* animate(foe, { x: -60 }, { duration: 2.5, ease: 'backIn' });
  });
}

function burr(field: Field, y: number, turn: number): void {
  field.send('burr', y, function* (foe) {
    const drift = animate(foe, { x: -60, rotation: 9 * turn }, { duration: 12 });
    yield* race(
      drift,
      every(0.2, () => foe.x > 260 && field.ring(foe, foe.rotation * 1.6, 5, 105, 'violet')),
    );
  });
}

function beetle(field: Field, y: number): void {
  field.send('beetle', y, function* (foe) {
    yield* animate(foe, { x: 790 }, { duration: 2, ease: 'quadOut' });
    yield* race(
      animate(foe, { y: y < 270 ? 90 : -90 }, { mode: 'by', duration: 3, ease: 'sineInOut', yoyo: true, repeat: 2 }),
      every(1.5, () => field.ring(foe, field.aim(foe), 36, 110, 'pink')),
      every(2.3, () => [160, 185, 210].forEach((speed) => field.fan(foe, field.aim(foe), 3, 0.3, speed, 'orange'))),
    );
    yield* animate(foe, { x: 1100 }, { duration: 2, ease: 'quadIn' });
  });
}

export const WAVES: readonly { name: string; play(field: Field): Script }[] = [
  {
    name: 'First flutter',
    *play(field) {
      for (const y of [150, 390, 270]) yield* sequence(gnats(field, y, 50), wait(0.7));
      yield* all(gnats(field, 140, 80), gnats(field, 400, -80));
    },
  },
  {
    name: 'Stingers',
    *play(field) {
      for (const ys of [[270], [130, 410], [90, 270, 450]]) {
        for (const y of ys) wasp(field, y);
        yield* sequence(wait(2), gnats(field, field.screen.game.random.range(150, 390), 90, 6));
      }
    },
  },
  {
    name: 'Bramble patch',
    *play(field) {
      for (const [i, y] of [270, 130, 410, 220].entries()) {
        burr(field, y, i % 2 ? -1 : 1);
        yield* sequence(gnats(field, 540 - y, 40, 5), wait(1.6));
      }
    },
  },
  {
    name: 'Iron beetle',
    *play(field) {
      beetle(field, 225);
      for (const y of [70, 470, 70]) yield* sequence(wait(2.5), gnats(field, y, 24, 6));
    },
  },
  {
    name: 'The swarm',
    *play(field) {
      yield* all(gnats(field, 270, 190, 14), gnats(field, 270, -190, 14));
      for (const y of [110, 430]) burr(field, y, y < 270 ? 1 : -1);
      yield* wait(4);
      for (const y of [180, 360]) wasp(field, y);
      yield* wait(4);
      for (const y of [110, 430]) beetle(field, y);
    },
  },
];
