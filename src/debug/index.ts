/**
 * The debug panel, on lil-gui.
 * @module tanager/debug
 */
export { type DebugOptions, debugPanel } from './panel.js';
