// Plants ten bugs in copies of the gallery's games, one at a time, and times how long `tanager explore` takes to find each.
//   npm run planted                 all ten, with seeds 11 and 12
//   npm run planted -- 4,5 1 2      bugs 1 and 2, with seeds 4 and 5
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../../', import.meta.url));
const SECONDS = 120;

/** Each edit puts new code after the first occurrence of some old code. `finds` is in the message of the right failure. */
const BUGS = [
  {
    game: 'emberwing',
    bug: 'An error at the beacon, at the far end of the first level',
    edits: [['level.ts', 'goal.cancel();', 'this.journey.beacons.push(this.land);']],
    finds: /reading 'push'/,
  },
  {
    game: 'emberwing',
    bug: 'A NaN position after a fall, once a lantern is lit',
    edits: [['level.ts', 'hero.alpha = 0;', 'if (this.journey.lantern) camera.x += this.journey.drift;']],
    finds: /NaN/,
  },
  {
    game: 'emberwing',
    bug: 'An error on leaving the pause menu with the jump key changed',
    edits: [
      [
        'level.ts',
        'resume(choice: unknown): void {',
        `if (this.game.bindings.get('jump')[0] !== this.jumpKey) this.hud.relabel();`,
      ],
      ['level.ts', 'this.build();', `this.jumpKey = this.game.bindings.get('jump')[0];`],
    ],
    finds: /relabel/,
  },
  {
    game: 'nightjar',
    bug: "An error when the second player's gamepad is unplugged",
    edits: [
      [
        'flight.ts',
        'controllerRemove(): void {',
        'if (this.players.length > 1) this.hud.announce(this.input.controllers[0].name);',
      ],
    ],
    finds: /reading 'name'/,
  },
  {
    game: 'nightjar',
    bug: 'An error in a draw hook when the boss appears, after five waves',
    edits: [
      ['flight.ts', 'draw(g: Graphics): void {', 'if (this.boss) g.circle(this.boss.eye.x, this.boss.eye.y, 9);'],
    ],
    finds: /Flight\.draw/,
  },
  {
    game: 'brick-breaker',
    bug: 'A timer of the game-over screen that outlives it',
    edits: [
      [
        'menus.ts',
        'export class GameOver extends Menu<boolean> {',
        'blinks = 0; start() { super.start?.(); this.game.agenda.every(0.5, () => this.blinks++); }',
      ],
    ],
    finds: /GameOver has stopped/,
  },
  {
    game: 'brick-breaker',
    bug: '`Math.random` in the bounce after a streak of three bricks',
    edits: [['play.ts', 'this.streak++;', 'if (this.streak >= 3) this.ball.vx += Math.random();']],
    finds: /does not replay.*Ball\.vx/,
  },
  {
    game: 'patience',
    bug: 'A broken `check`: a card is lost when one is laid on a foundation that is not empty',
    edits: [
      ['table.ts', 'pile.take(run);', `if (pile.kind === 'foundation' && pile.cards.length > 1) pile.cards.shift();`],
    ],
    finds: /51 cards/,
  },
  {
    game: '2048',
    bug: 'An error when a tile of 256 is made',
    edits: [['board.ts', 'last.value *= 2;', 'if (last.value === 256) next.milestones.push(256);']],
    finds: /reading 'push'/,
  },
  {
    game: 'settings',
    bug: 'An error in a dialogue when the typed name is not in Latin letters',
    edits: [['main.ts', 'talk(name: string): void {', 'name = atob(btoa(name));']],
    finds: /Invalid character/,
  },
];

function plant({ game, edits }) {
  const folder = mkdtempSync(join(tmpdir(), 'tanager-planted-'));
  cpSync(join(root, 'examples', game), folder, { recursive: true });
  for (const [file, old, added] of edits) {
    const source = readFileSync(join(folder, file), 'utf8');
    if (!source.includes(old)) throw new Error(`${game}/${file} no longer holds ${old}`);
    writeFileSync(
      join(folder, file),
      source.replace(old, () => `${old}\n${added}`),
    );
  }
  return folder;
}

function search(bug, seed) {
  const folder = plant(bug);
  const flags = ['--assets', join(root, 'examples/assets'), '--seconds', SECONDS, '--seed', seed].map(String);
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [join(root, 'dist/cli/main.js'), 'explore', 'main.ts', ...flags],
    { cwd: folder, encoding: 'utf8' },
  );
  rmSync(folder, { recursive: true });
  if (process.env.VERBOSE) console.log(stdout, stderr);
  const seconds = Number(/failure after ([\d.]+) s/.exec(stdout)?.[1]);
  const failure = /^Failure: (.*)/m.exec(stdout)?.[1];
  if (stderr || (failure && !bug.finds.test(failure))) return `another failure: ${failure ?? stderr}`;
  return seconds <= SECONDS ? `${seconds} s` : 'not found';
}

const [seeds = '11,12', ...numbers] = process.argv.slice(2);
for (const [i, bug] of BUGS.entries()) {
  if (numbers.length > 0 && !numbers.includes(String(i + 1))) continue;
  console.log(
    `| ${bug.game} | ${bug.bug} | ${seeds
      .split(',')
      .map((seed) => search(bug, seed))
      .join(' | ')} |`,
  );
}
