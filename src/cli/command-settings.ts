import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { decodeText, parseJson } from '../assets/decode.js';
import { Fields } from '../assets/fields.js';
import { packColor } from '../graphics/color.js';
import { messageOf, oneOf, refuse, unknownName } from '../base/checks.js';
import { SCALE_MODES, type ScaleMode } from '../platform/scaling.js';

export interface CommandSettings {
  /** Absolute. Null for the sandbox. */
  file: string | null;
  /** Where assets are. */
  folder: string;
  /** Options of `Game`, for a file that does not start one itself. */
  game: Record<string, unknown>;
  port?: number;
  host?: string | boolean;
  open: boolean;
  repl: boolean;
  /** The file of a recording to play. */
  replay?: string;
  out: string;
  singleFile: boolean;
  /** Patterns of files that `bundle` ships, or leaves out, whatever it would have done. */
  include: string[];
  exclude: string[];
}

export const CONFIG = 'tanager.config.json';
const KEYS = [
  'file',
  'title',
  'width',
  'height',
  'fullscreen',
  'resizable',
  'pixelArt',
  'updateHz',
  'clearColor',
  'background',
  'scale',
  'port',
  'host',
  'open',
  'repl',
  'out',
  'singleFile',
  'include',
  'exclude',
];

function readConfig(): object {
  if (!existsSync(CONFIG)) return {};
  try {
    const { data } = new Fields(parseJson(decodeText(readFileSync(CONFIG))), 'it');
    for (const key of Object.keys(data)) if (!KEYS.includes(key)) throw unknownName('option', key, KEYS);
    return data;
  } catch (cause) {
    throw new Error(`${CONFIG}: ${messageOf(cause)}`, { cause });
  }
}

/** Leaves out what is not set, and gives each setting its one name, so that a flag wins under either. */
function underOneName(source: object): Record<string, unknown> {
  const { clearColor, resizable, ...rest } = source as Record<string, unknown>;
  const resizes = new Fields({ resizable }, 'Options').boolean('resizable');
  const all = { ...rest, background: clearColor ?? rest.background, scale: resizes ? 'resize' : rest.scale };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** Those of the config file and of the flags add up. Each may be one pattern or a list. */
function patternsOf(name: string, ...sources: object[]): string[] {
  return sources
    .flatMap((source) => Reflect.get(source, name) ?? [])
    .map((pattern: unknown) => {
      const isPattern = typeof pattern === 'number' || (typeof pattern === 'string' && pattern !== '');
      return isPattern ? String(pattern) : refuse(`--${name}`, "a pattern such as 'levels/*.dat'", pattern);
    });
}

/** Flags win over the config file. */
export function settingsFrom(given: string | undefined, flags: object): CommandSettings {
  const config = readConfig();
  const options = new Fields({ ...underOneName(config), ...underOneName({ ...flags, file: given }) }, 'Options');
  const file = options.has('file') ? resolve(options.string('file').replace(/\\/g, '/')) : null;
  if (file && !statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new Error(`There is no file ${options.string('file')}.`);
  if (file && !/\.m?[jt]s$/.test(file))
    throw new Error(`${options.string('file')} is not a TypeScript or JavaScript file.`);
  if (file && /[#?]/.test(basename(file)))
    throw new Error(`Vite cannot load ${basename(file)}, which has # or ? in its name.`);
  const optional = <T>(key: string, read: () => T): T | undefined => (options.has(key) ? read() : undefined);
  const background = optional('background', () => options.get('background') as string);
  if (background !== undefined) packColor(background, '--background or --clear-color');
  return {
    file,
    folder: file ? dirname(file) : process.cwd(),
    game: {
      title: optional('title', () => options.string('title')),
      width: optional('width', () => options.whole('width', 1, 16_384)),
      height: optional('height', () => options.whole('height', 1, 16_384)),
      updateHz: optional('updateHz', () => options.whole('updateHz', 1, 1000)),
      fullscreen: options.boolean('fullscreen') || undefined,
      pixelArt: options.boolean('pixelArt') || undefined,
      scale: optional('scale', () => oneOf('--scale', options.string('scale') as ScaleMode, SCALE_MODES)),
      background,
    },
    port: optional('port', () => options.whole('port', 0, 65_535)),
    host: optional('host', () => options.get('host') === true || options.string('host')),
    open: options.boolean('open'),
    repl: options.boolean('repl'),
    replay: optional('replay', () => options.string('replay').replace(/\\/g, '/')),
    out: resolve(options.string('out', 'build')),
    singleFile: options.boolean('singleFile'),
    include: patternsOf('include', config, flags),
    exclude: patternsOf('exclude', config, flags),
  };
}
