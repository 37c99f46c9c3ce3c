// Installs the browsers and fonts that the tests would otherwise install as they begin.
import { ensureEngines } from '../engines/install.mjs';
import { ensureFonts, findChrome } from './chrome.mjs';

findChrome();
ensureFonts();
ensureEngines();
