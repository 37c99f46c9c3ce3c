/** The source files of a new project. */
export const SOURCES: Record<string, string> = {
  'src/main.ts': `import { Screen } from 'tanager';
import { Button, Label, Panel, Ui } from 'tanager/ui';
import { Level } from './level.js';

export default class Title extends Screen {
  ui = this.use(new Ui());

  start() {
    const play = new Button('Play', { primary: true, onPress: () => this.push(new Level()) });
    this.ui.add(new Panel([new Label('Coin chase', { heading: true }), play]));
  }
}
`,
  'src/level.ts': `import { palette, Screen, Shape, Text } from 'tanager';
import { Pause } from './pause.js';

export class Level extends Screen {
  speed = 240;
  score = 0;
  tunables = { speed: [50, 800] };
  player = this.add(new Shape({ shape: 'box', x: 400, y: 300, width: 32, height: 32, radius: 8, fill: palette.scarlet, tags: ['player'] }));
  label = this.layers.hud.add(new Text('', { x: 20, y: 30, anchorX: 0, size: 24 }));

  start() {
    this.add(new Shape({ shape: 'circle', x: 550, y: 300, radius: 12, fill: palette.gold, tags: ['coin'] }));
    this.collide('player', 'coin', (_player, coin) => {
      this.score++;
      coin.teleport(this.game.random.range(40, 760), this.game.random.range(80, 560));
    });
  }

  update() {
    [this.player.vx, this.player.vy] = this.input.direction.multiplyScalar(this.speed);
    this.label.text = \`Coins: \${this.score}\`;
    if (this.input.pressed('pause')) this.push(new Pause());
  }

  resume(choice: unknown) {
    if (choice === 'quit') this.pop();
  }
}
`,
  'src/pause.ts': `import { Menu } from 'tanager/ui';

export class Pause extends Menu<'quit'> {
  constructor() {
    super({ title: 'Paused', items: [{ label: 'Go on' }, { label: 'Quit', value: 'quit' }] });
  }
}
`,
  'test/level.test.ts': `import { headless } from 'tanager/testing';
import { expect, test } from 'vitest';
import { Level } from '../src/level.js';

test('walking into the coin scores', async () => {
  const level = new Level();
  const run = await headless(level, { assets: 'src' });
  run.press('ArrowRight');
  await run.step(40);
  expect(level.score).toBe(1);
  run.destroy();
});
`,
  'test/explore.test.ts': `import { explore } from 'tanager/testing';
import { expect, test } from 'vitest';
import Title from '../src/main.js';

// For a longer search, with a report and a recording to watch: npm run explore
test('the play-tester finds nothing wrong', { timeout: 120_000 }, async () => {
  const { failure } = await explore(() => new Title(), { runs: 20, seed: 1, assets: 'src' });
  expect(failure?.error, failure?.steps.join('\\n')).toBeUndefined();
});
`,
  'vitest.config.ts': `import { tanager } from 'tanager/vite';
import { defineConfig } from 'vitest/config';

// With the plugin, ** gives the same results in a test as in the game.
export default defineConfig({ plugins: [tanager()] });
`,
  '.gitignore': 'node_modules\nbuild\nexplored\n',
};
