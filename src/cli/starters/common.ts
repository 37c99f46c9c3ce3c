/** What every starter has: a title screen that leads to `Level`, a pause menu, and the play-tester's test. */
export function commonFiles(heading: string): Record<string, string> {
  return {
    'src/main.ts': `import { type GameOptions, Screen } from 'tanager';
import { Button, Label, Panel, Ui } from 'tanager/ui';
import { Level } from './level.js';

export const options: GameOptions = { width: 800, height: 600, background: '#12131f' };

export default class Title extends Screen {
  ui = this.use(new Ui());

  start() {
    const play = new Button('Play', { primary: true, onPress: () => this.push(new Level()) });
    this.ui.add(new Panel([new Label('${heading}', { heading: true }), play]));
  }
}
`,
    'src/pause.ts': `import { Menu } from 'tanager/ui';

export class Pause extends Menu<'quit'> {
  constructor() {
    super({ title: 'Paused', items: [{ label: 'Go on' }, { label: 'Quit', value: 'quit' }] });
  }

  update() {
    if (this.input.pressed('pause')) this.pop();
  }
}
`,
    'test/explore.test.ts': `import { explore } from 'tanager/testing';
import { expect, test } from 'vitest';
import Title, { options } from '../src/main.js';

// For a longer search, with a report and a recording to watch: npm run explore
test('the play-tester finds nothing wrong', { timeout: 120_000 }, async () => {
  const { failure } = await explore(() => new Title(), { ...options, runs: 20, seed: 1, assets: 'src' });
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
}
