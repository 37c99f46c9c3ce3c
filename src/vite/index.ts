/**
 * The Vite plugin for live coding.
 * @module tanager/vite
 */
export { type PluginOptions, tanager } from './plugin.js';
