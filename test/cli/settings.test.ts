import { expect, onTestFinished, test } from 'vitest';
import { CONFIG, settingsFrom } from '../../src/cli/command-settings.js';
import { folderOf } from '../support/runs.js';

function gameFrom(config, flags) {
  const before = process.cwd();
  process.chdir(folderOf({ [CONFIG]: config }));
  onTestFinished(() => process.chdir(before));
  return settingsFrom(undefined, flags).game;
}

test.each([
  [{ clearColor: 'red', resizable: true }, {}, { background: 'red', scale: 'resize' }],
  [
    { clearColor: 'red', resizable: true },
    { background: 'blue', scale: 'fill' },
    { background: 'blue', scale: 'fill' },
  ],
  [
    { background: 'red', scale: 'fill' },
    { clearColor: 'blue', resizable: true },
    { background: 'blue', scale: 'resize' },
  ],
])('a flag wins over the config file under either of its names (%#)', (config, flags, game) => {
  expect(gameFrom(config, flags)).toMatchObject(game);
});

test.each([
  [{ clearColor: 'rouge' }, /--clear-color must be a colour/],
  [{ scale: 'huge' }, /--scale must be one of fit/],
])('a bad flag is refused by name (%#)', (flags, message) => {
  expect(() => gameFrom({}, flags)).toThrow(message);
});
