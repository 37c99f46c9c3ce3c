/**
 * Describes a moment of a game as a few coarse facts. A run that shows a fact which no run has shown has been somewhere new.
 *
 * Facts belong to a place, which is the classes of the screens that show and the small values that each screen began with, such as the
 * number of a level. Numbers are rounded more coarsely as they grow, so that a score or a timer soon stops being news.
 */
import type { Game } from '../../game/game.js';
import type { Point } from '../../math/point.js';
import { Text } from '../../scene/entities/text.js';
import { Entity } from '../../scene/entity.js';
import type { Buffer } from '../../screens/buffer.js';
import { Screen, worldNodesOf } from '../../screens/screen.js';
import { descriptionOf, isShown, kindOf, runningScreens } from './targets.js';
import { ownFieldsOf } from './own-fields.js';

export interface Fact {
  place: string;
  /** What it is about, such as `where Hero` or `field lives`. */
  topic: string;
  value: string | number;
  /** For a fact about where something is: the middle of its square in the world, and the square's size. */
  at?: Point & { side: number };
}

/** The world is divided into squares, of which this many span the view. */
const SQUARES_ACROSS = 12;
/** Seconds. Merely to stay longer than this on one screen is no news. */
const LONGEST_STAY = 120;
const MOST_SUBJECTS = 4;
/** More entities than this are not looked at one by one. */
const MOST_ENTITIES = 3000;
const ENGINE_FIELDS = new Set([...Object.keys(new Entity()), 'overlay', 'modal', 'flipX', 'flipY', 'tint']);

/** Whole numbers stay up to 16. Above that there are eight steps from each power of two to the next. */
function coarse(value: number): number {
  const size = Math.min(Math.abs(value), 2 ** 30);
  const dropped = Math.max(28 - Math.clz32(size), 0);
  return Math.sign(value) * ((size >> dropped) << dropped);
}

function coarseText(text: string): string {
  return text.slice(0, 60).replace(/\d+(\.\d+)?/g, (digits) => String(coarse(Number(digits))));
}

/** A text with a number in it, such as a score, is a topic of its own. */
function topicOfText(text: string): string {
  return /\d/.test(text) ? `text ${text.slice(0, 60).replace(/\d[\d.,:]*/g, '#')}` : 'text';
}

/** Null for what says little about progress, such as a fraction. */
function summaryOf(value: unknown): string | number | null {
  if (typeof value === 'number') return Number.isInteger(value) ? coarse(value) : null;
  if (typeof value === 'string') return coarseText(value);
  if (typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return coarse(value.length);
  return value instanceof Map || value instanceof Set ? coarse(value.size) : null;
}

/** Own fields of the game's making. Getters are left alone. */
function fieldsOf(object: object): [string, unknown][] {
  const keys = Object.keys(object);
  if (keys.length > 100) return [];
  return ownFieldsOf(object, keys).filter(([key]) => !ENGINE_FIELDS.has(key));
}

export class Novelty {
  readonly #game: Game;
  readonly #progress: ((game: Game) => unknown) | undefined;
  readonly #side: number;
  readonly #names = new WeakMap<Buffer, string>();
  /** Where each entity that is alone of its kind was first seen. */
  readonly #homes = new WeakMap<Entity, Point>();
  #lastProgress: string | number | null = null;

  constructor(game: Game, progress: ((game: Game) => unknown) | undefined) {
    this.#game = game;
    this.#progress = progress;
    this.#side = Math.max(game.width, game.height) / SQUARES_ACROSS;
  }

  /** The whole stack. Ask in the tick in which it changes, when a new screen's fields are as they began. */
  path(): string {
    return this.#game.stack.buffers.map((buffer) => this.#nameOf(buffer)).join(' › ');
  }

  /** The stack as far down as it shows. A level is the same level by whichever way it was reached. */
  place(): string {
    const { buffers } = this.#game.stack;
    const shown = buffers.slice(
      Math.max(
        buffers.findLastIndex(({ overlay }) => !overlay),
        0,
      ),
    );
    return shown.map((buffer) => this.#nameOf(buffer)).join(' › ');
  }

  /** Whether `progress` has changed since the last facts. */
  hasOtherProgress(): boolean {
    return !Object.is(this.#readProgress(), this.#lastProgress);
  }

  facts(): Fact[] {
    const game = this.#game;
    const place = this.place();
    const facts: Fact[] = [{ place, topic: 'screen', value: '' }];
    const note = (topic: string, value: string | number | null, at?: Fact['at']): void => {
      if (value !== null) facts.push({ place, topic, value, at });
    };
    const buffers = game.stack.states.flatMap(({ running, buffer }) => (running ? buffer : []));
    note('path', this.path());
    this.#lastProgress = this.#readProgress();
    note('progress', this.#lastProgress);
    note('time', coarse(Math.floor(Math.min(buffers[0].agenda.time, LONGEST_STAY) / 4)));
    for (const buffer of buffers) this.#noteFields(buffer, 'field ', note, 1);
    // With the key in hand, every room is worth another visit.
    const flags = buffers.flatMap(fieldsOf).flatMap(([key, value]) => (value === true ? key : []));
    for (const screen of runningScreens(game)) {
      const entities = screen.entities.slice(0, MOST_ENTITIES);
      const kinds = new Map<string, Entity[]>();
      for (const entity of entities) {
        const { role, label, ...state } = descriptionOf(entity) ?? {};
        if (role && isShown(entity)) note('widget', coarseText(`${label} ${Object.values(state).join()}`));
        else if (entity instanceof Text && isShown(entity)) note(topicOfText(entity.text), coarseText(entity.text));
      }
      for (const { entity } of worldNodesOf(screen).slice(0, MOST_ENTITIES)) {
        const kind = kindOf(entity);
        if (!kinds.get(kind)?.push(entity)) kinds.set(kind, [entity]);
      }
      for (const [kind, { length }] of kinds) note(`count ${kind}`, coarse(length));
      for (const [name, point] of this.#subjectsOf(screen, kinds)) {
        const [column, row] = [point.x, point.y].map((length) => Math.floor(length / this.#side));
        const at = { x: (column + 0.5) * this.#side, y: (row + 0.5) * this.#side, side: this.#side };
        note(name, `${column} ${row} ${flags.join()}`, at);
        if (point instanceof Entity) this.#noteFields(point, `field ${kindOf(point)}.`, note, 0);
      }
    }
    return facts;
  }

  #readProgress(): string | number | null {
    const progress = this.#progress?.(this.#game) ?? null;
    return typeof progress === 'number' || progress === null ? progress : JSON.stringify(progress);
  }

  #noteFields(
    object: object,
    prefix: string,
    note: (topic: string, value: string | number | null) => void,
    depth: number,
  ): void {
    for (const [key, value] of fieldsOf(object)) {
      note(prefix + key, summaryOf(value));
      const isRecord =
        typeof value === 'object' && value !== null && summaryOf(value) === null && !ArrayBuffer.isView(value);
      if (depth > 0 && isRecord && !(value instanceof Entity))
        this.#noteFields(value, `${prefix}${key}.`, note, depth - 1);
    }
  }

  /** What the player may be steering: what the camera follows, or else the camera and whatever is alone of its kind and moves. */
  #subjectsOf({ camera }: Screen, kinds: ReadonlyMap<string, Entity[]>): [string, Point][] {
    if (camera.target) return [['where', camera.target]];
    const hasMoved = (entity: Entity): boolean => {
      const home = this.#homes.get(entity) ?? { x: entity.x, y: entity.y };
      this.#homes.set(entity, home);
      return home.x !== entity.x || home.y !== entity.y;
    };
    // What has wandered far out of sight is not exploring anything.
    const nearby = camera.visibleArea.inflate(camera.visibleArea.width / 2);
    const loners = [...kinds].filter(
      ([, [first, second]]) =>
        !second && !first.parent && hasMoved(first) && nearby.contains({ x: first.x, y: first.y }),
    );
    const subjects = loners
      .slice(0, MOST_SUBJECTS)
      .map(([kind, [entity]]): [string, Point] => [`where ${kind}`, entity]);
    const isAtRest = camera.x === this.#game.width / 2 && camera.y === this.#game.height / 2;
    return isAtRest ? subjects : [...subjects, ['where the camera', camera]];
  }

  #nameOf(buffer: Buffer): string {
    let name = this.#names.get(buffer);
    if (name !== undefined) return name;
    const isTelling = (value: unknown): boolean =>
      typeof value === 'string'
        ? value.length > 0 && value.length <= 24
        : Number.isInteger(value) && value !== 0 && Math.abs(value as number) < 50;
    const values = fieldsOf(buffer).flatMap(([key, value]) => (isTelling(value) ? `${key} ${String(value)}` : []));
    // One class serves for many menus.
    const isMenu = buffer.overlay && buffer instanceof Screen && /^(Menu|Confirm)$/.test(buffer.constructor.name);
    const heading = isMenu ? buffer.entities.map(descriptionOf).find((each) => each?.label) : undefined;
    const details = heading ? [coarseText(heading.label)] : values.slice(0, 4);
    name = `${buffer.constructor.name || 'Screen'}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
    this.#names.set(buffer, name);
    return name;
  }
}

/** 32 bits that stand for a fact. */
export function idOf({ place, topic, value }: Fact): number {
  const text = `${place}|${topic}|${value}`;
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}
