import { Fields, parseJson, type RawInput } from '../internal.js';
import type { ActionMap, Area } from '../index.js';

export const FORMAT = 2;

/** A run, as data for `JSON.stringify`. docs/replay.md describes it. */
export interface Recording {
  /** The version of the format. */
  format: number;
  /** The game's seed. */
  seed: number | string;
  /** How many ticks it covers. */
  ticks: number;
  /** The view as the run began. */
  view: { width: number; height: number; safeArea: Area };
  /** The bindings as the run began. */
  bindings: ActionMap;
  /** Stored values as the game first read them. */
  storage: Record<string, string | null>;
  /** The tick, the type, and the fields that differ from the last event of that type. Null removes a field. */
  events: [tick: number, type: string, changes: Record<string, unknown>][];
  /** The tick at which each load ended. */
  loads: number[];
  /** Hashes of the game's state, each with the tick at which it was begun. */
  hashes: [tick: number, hash: number][];
  /** `'native'` if it was made in a page that kept its own `Math`. */
  math?: 'portable' | 'native';
  /** What it shows, such as the failure that the play-tester found. */
  note?: string;
}

export type Timed = readonly [tick: number, raw: RawInput];

/**
 * The events that a recording may hold, each with the fields that it cannot do without. The compiler asks for an entry when
 * a type is added to `RawInput`.
 */
const EVENT_TYPES: Record<RawInput['type'], string[]> = {
  key: ['down', 'code'],
  text: ['text'],
  pointerPress: ['x', 'y', 'button'],
  pointerRelease: ['x', 'y', 'button'],
  pointerMove: ['x', 'y'],
  pointerEnter: [],
  pointerLeave: [],
  wheel: ['dx', 'dy'],
  controllerAdd: ['device'],
  controllerRemove: ['device'],
  padButton: ['device', 'index', 'value'],
  padStick: ['device', 'stick', 'x', 'y'],
  action: ['action', 'value'],
  windowFocus: [],
  windowBlur: [],
  windowShow: [],
  windowHide: [],
  resize: ['width', 'height', 'safeArea'],
  arrival: ['id'],
  message: ['to', 'data'],
  letGo: [],
  touchScreen: [],
};
const LONGEST = 2 ** 31;

export function packEvents(events: readonly Timed[]): Recording['events'] {
  const last = new Map<string, Record<string, unknown>>();
  return events.map(([tick, { type, ...fields }]) => {
    const [before, now]: Record<string, unknown>[] = [last.get(type) ?? {}, fields];
    last.set(type, now);
    const changed = Object.keys({ ...before, ...now }).filter((key) => before[key] !== now[key]);
    return [tick, type, Object.fromEntries(changed.map((key) => [key, now[key] ?? null]))];
  });
}

export function unpackEvents(packed: Recording['events']): Timed[] {
  const last = new Map<string, object>();
  return packed.map(([tick, type, changes]) => {
    last.set(
      type,
      Object.fromEntries(Object.entries({ ...last.get(type), ...changes }).filter(([, value]) => value !== null)),
    );
    return [tick, { ...last.get(type), type } as RawInput];
  });
}

/** Checks a recording, or the text of one. */
export function readRecording(given: Recording | string): Recording {
  const file = new Fields(typeof given === 'string' ? parseJson(given.replace(/^\ufeff/, '')) : given, 'The recording');
  if (file.whole('format', 1, LONGEST) > FORMAT) file.fail('it was made by a newer version of Tanager.');
  file.string('seed');
  file.whole('ticks', 0, LONGEST);
  file.string('note', '');
  file.oneOf('math', ['portable', 'native'], 'portable');
  for (const view of [file.object('view'), file.object('view').object('safeArea')])
    for (const side of ['width', 'height']) view.number(side);
  const events = file.list('events').map((event, i) => {
    const sound =
      Array.isArray(event) &&
      Number.isInteger(event[0]) &&
      Object.hasOwn(EVENT_TYPES, String(event[1])) &&
      typeof event[2] === 'object';
    return sound ? event : file.fail(`event ${i + 1} is damaged.`);
  });
  for (const [i, [, raw]] of unpackEvents(events as Recording['events']).entries()) {
    const missing = EVENT_TYPES[raw.type].find((key) => !(key in raw));
    // A file of format 1 that has always opened must go on doing so.
    if (missing && file.number('format') > 1) file.fail(`event ${i + 1} has no "${missing}".`);
  }
  const isHash = (pair: unknown): boolean => Array.isArray(pair) && pair.length === 2 && pair.every(Number.isInteger);
  const hashes = file.list('hashes').filter((pair) => isHash(pair) || file.fail('its hashes are damaged.'));
  return {
    ...file.data,
    events,
    hashes,
    loads: file.list('loads'),
    bindings: file.object('bindings').data,
    storage: file.object('storage').data,
  } as Recording;
}
