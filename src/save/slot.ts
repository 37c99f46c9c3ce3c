import { decodeText, machinery, messageOf, refuse, whole } from '../internal.js';
import { decode, encode, followDefaults, FORMAT, isPlain, withDefaults } from './format.js';
import type { SaveStore } from './save-store.js';

/** What a save slot is called and holds, and how older saves are brought up to date. */
export interface SlotOptions<T> {
  /** Games on one site share its storage, so begin with the game's name: `'moths/progress'`. */
  name: string;
  /** What a new player has. A key that is new since a save was stored is filled in from here. */
  defaults: T;
  /** Raise it when the shape of the data changes. Default 1. */
  version?: number;
  /** For each version above 1, the function that makes its data from that of the version before. */
  migrations?: Record<number, (old: never) => unknown>;
}

/** Why a slot could not be loaded or saved. */
export interface SaveProblem {
  /**
   * `full`: the store refused. `unstorable`: the data is not plain JSON. `damaged`: what was stored or imported cannot
   * be read, or is another slot's file.
   * `migration`: one is missing or threw. `newer`: a later version wrote it. `conflict`: another tab has written since.
   */
  readonly reason: 'full' | 'unstorable' | 'damaged' | 'migration' | 'newer' | 'conflict';
  /** What went wrong, in words. */
  readonly message: string;
}

const LARGEST_IMPORT = 50_000_000;

/** One save. Change `data`, then call `save`. No method throws: each returns whether it worked, and `problem` says why not. */
export class Slot<T> {
  /** @internal */
  static readonly [machinery] = true;
  /** What the slot holds. Change it, and then call `save`. */
  data!: T;
  /** What went wrong in the last load, save or import. It also goes to the game's `onError`. */
  problem: SaveProblem | null = null;
  #options: SlotOptions<T>;
  #version: number;
  /** A copy of the defaults that `data` was filled in from. */
  #knownDefaults!: T;
  readonly #key: string;
  readonly #store: SaveStore;
  readonly #report: (error: Error) => void;
  /** What the store held when this slot last looked. */
  #seen: string | null = null;
  /** Why what is stored must not be written over. */
  #guard: SaveProblem | null = null;

  /** @internal */
  constructor(options: SlotOptions<T>, store: SaveStore, report: (error: Error) => void) {
    if (typeof options.name !== 'string' || !options.name) refuse('The name of a slot', 'some text', options.name);
    this.#version = whole('version', options.version ?? 1, 1);
    this.#options = options;
    this.#key = `tanager:${encodeURIComponent(options.name)}`;
    this.#store = store;
    this.#report = report;
    this.load();
  }

  /** Whether something is stored. */
  get exists(): boolean {
    return this.#seen !== null;
  }

  /** After a damaged save was found, the last good one, until `restore` or `erase`. */
  get lastGood(): T | null {
    const text = this.#store.get(`${this.#key}#last-good`);
    const opened = text === null ? null : this.#open(text);
    return opened && 'data' in opened ? opened.data : null;
  }

  /** Reads the store again. If that fails, `data` is the defaults. */
  load(): boolean {
    const text = this.#store.get(this.#key);
    this.#seen = text;
    this.#knownDefaults = structuredClone(this.#options.defaults);
    const opened = text === null ? { data: structuredClone(this.#options.defaults) } : this.#open(text);
    this.data = 'data' in opened ? opened.data : structuredClone(this.#options.defaults);
    const problem = 'data' in opened ? null : opened;
    const isSafelyAside = problem?.reason === 'damaged' && this.#setAside(text!);
    this.#guard = isSafelyAside ? null : problem;
    return this.#conclude(problem);
  }

  /** @internal Takes on options that were edited while the game runs. */
  reopen(options: SlotOptions<T>): void {
    const version = whole('version', options.version ?? 1, 1);
    const hasNewVersion = version !== this.#version;
    this.#options = options;
    this.#version = version;
    if (hasNewVersion || this.#guard) return void this.load();
    this.data = followDefaults(this.data, this.#knownDefaults, options.defaults, !this.exists) as T;
    this.#knownDefaults = structuredClone(options.defaults);
  }

  /** With `force`, it writes over another tab's save or one that could not be migrated, but never a newer version's. */
  save({ force = false }: { force?: boolean } = {}): boolean {
    return this.#write(this.data, force);
  }

  /** Makes `lastGood` the save. */
  restore(): boolean {
    const data = this.lastGood;
    if (data === null || !this.#write(data, true)) return false;
    this.#store.remove(`${this.#key}#last-good`);
    return true;
  }

  /** Goes back to the defaults and removes what is stored, unless a newer version wrote it. */
  erase(): boolean {
    const problem = this.#obstacle(true);
    if (!problem) for (const suffix of ['', '#copy', '#last-good']) this.#store.remove(this.#key + suffix);
    return problem ? this.#conclude(problem) : this.load();
  }

  /** The present data as the text of a file, or null if it cannot be stored. */
  export(): string | null {
    try {
      return this.#encode(this.data);
    } catch (error) {
      this.#conclude({ reason: 'unstorable', message: `${messageOf(error)}.` });
      return null;
    }
  }

  /** Has the browser save `export` as a file. */
  download(fileName = `${this.#options.name.replace(/[^\p{L}\d]+/gu, '-')}.json`): boolean {
    const text = this.export();
    if (text === null || typeof document === 'undefined') return false;
    const link = document.createElement('a');
    link.href = `data:application/json,${encodeURIComponent(text)}`;
    link.download = fileName;
    link.click();
    return true;
  }

  /**
   * Makes an exported file the save. If it is another slot's, or cannot be read or stored, nothing changes. `from`
   * names one other slot whose files are welcome too, for copying a save or after renaming a slot.
   */
  async import(file: string | Blob, { from }: { from?: string } = {}): Promise<boolean> {
    let text = '';
    try {
      if ((typeof file === 'string' ? file.length : file.size) > LARGEST_IMPORT)
        throw new Error(`it is larger than ${LARGEST_IMPORT} bytes.`);
      text =
        typeof file === 'string' ? file.replace(/^\ufeff/, '') : decodeText(new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      return this.#conclude({ reason: 'damaged', message: `The file cannot be read: ${messageOf(error)}` });
    }
    const owner = decode(text)?.name;
    if (typeof owner === 'string' && owner !== this.#options.name && owner !== from) {
      const message = `The file belongs to another slot or game, ${JSON.stringify(owner.slice(0, 80))}.`;
      return this.#conclude({ reason: 'damaged', message });
    }
    const opened = this.#open(text);
    return 'data' in opened ? this.#write(opened.data, true) : this.#conclude(opened);
  }

  #encode(data: T): string {
    return encode(this.#options.name, this.#version, data, this.#options.defaults);
  }

  #conclude(problem: SaveProblem | null): boolean {
    this.problem = problem && { ...problem, message: `Save "${this.#options.name}": ${problem.message}` };
    if (this.problem) this.#report(new Error(this.problem.message));
    return !problem;
  }

  #newer(text: string | null): SaveProblem | null {
    const stored = text === null ? null : decode(text);
    if (!stored) return null;
    const isNewer = stored.format > FORMAT || stored.version > this.#version;
    return isNewer
      ? { reason: 'newer', message: 'It is from a newer version of the game, and is left as it is.' }
      : null;
  }

  #open(text: string): { data: T } | SaveProblem {
    const stored = decode(text);
    const newer = this.#newer(text);
    if (!stored || newer) return newer ?? { reason: 'damaged', message: 'It is damaged, or is not a save.' };
    let { data, version } = stored;
    try {
      while (version < this.#version) {
        version++;
        const migrate = this.#options.migrations?.[version];
        if (!migrate) throw new Error('there is none');
        data = migrate(data as never);
        const isNothing = data === undefined || (data === null && isPlain(this.#options.defaults));
        if (isNothing) throw new Error('it returned nothing');
        if (data instanceof Promise) throw new Error('it returned a promise, and cannot be async');
      }
    } catch (error) {
      return {
        reason: 'migration',
        message: `The migration to version ${version} failed (${messageOf(error)}), so the save is left as it is.`,
      };
    }
    return { data: withDefaults(data, this.#options.defaults, stored.deleted) as T };
  }

  /** Keeps the damaged text and the last good copy where no later save will reach them. */
  #setAside(text: string): boolean {
    const store = this.#store;
    try {
      let key = `${this.#key}#damaged`;
      for (let n = 2; (store.get(key) ?? text) !== text; n++) key = `${this.#key}#damaged-${n}`;
      store.set(key, text);
      const copy = store.get(`${this.#key}#copy`);
      if (copy !== null && decode(copy)) store.set(`${this.#key}#last-good`, copy);
      return true;
    } catch {
      return false;
    }
  }

  #obstacle(force: boolean): SaveProblem | null {
    const stored = this.#store.get(this.#key);
    const conflict = {
      reason: 'conflict',
      message: 'Another tab has saved since this one loaded. Call load(), or save({ force: true }).',
    } as const;
    const newer = this.#newer(stored);
    if (newer || force) return newer;
    return stored === this.#seen ? this.#guard : conflict;
  }

  #write(data: T, force: boolean): boolean {
    const problem = this.#obstacle(force);
    if (problem) return this.#conclude(problem);
    let text: string | undefined;
    try {
      text = this.#encode(data);
      this.#store.set(this.#key, text);
    } catch (error) {
      return this.#conclude(
        text
          ? { reason: 'full', message: `The store refused it (${messageOf(error)}).` }
          : { reason: 'unstorable', message: `${messageOf(error)}.` },
      );
    }
    this.data = data;
    this.#seen = text;
    this.#guard = null;
    try {
      this.#store.set(`${this.#key}#copy`, text);
    } catch {
      // With no room for a new spare copy, the older one stays.
    }
    return this.#conclude(null);
  }
}
