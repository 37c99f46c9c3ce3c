// Usage: npm run bench:replay
// Times the portable functions beside the native ones, and the state hash on large states, in Node and in Chromium.
import { build } from 'vite';
import { launchChrome } from '../../tools/chrome.mjs';

const { output } = await build({
  configFile: false,
  logLevel: 'error',
  build: {
    write: false,
    rolldownOptions: { input: 'test/bench/replay/measure.js', preserveEntrySignatures: 'strict' },
  },
});
const url = `data:text/javascript,${encodeURIComponent(output[0].code)}`;
const measure = async (address) => (await import(address)).measure();

console.log('Node', await measure(url));
const browser = await launchChrome();
console.log('Chromium', await (await browser.newPage()).evaluate(measure, url));
await browser.close();
