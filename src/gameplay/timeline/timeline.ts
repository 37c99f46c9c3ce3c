/**
 * Winds one screen's entities back.
 *
 * As each tick begins, what has changed since the last look goes into a log (see `history.ts`). There is one log for each
 * tick that has passed, and the oldest is dropped when there are too many. A tick in which it rewinds does not count as one
 * that has passed, so rewinding by one in every tick plays the past backward at its own speed.
 */
import { positive, refuse, whole } from '../../base/checks.js';
import { afterRewind, machinery } from '../../base/machinery.js';
import { type BodyKeeper, keepsBodies } from '../../collision/body-list.js';
import type { Contacts } from '../../collision/contacts.js';
import type { Rule } from '../../collision/rule.js';
import { tickLengthOf } from '../../game/simulation-access.js';
import type { Entity } from '../../scene/entity.js';
import { type EntityNode, nodeOf } from '../../scene/entity-node.js';
import { type Group, inGroup } from '../../scene/world.js';
import { stateOf } from '../../screens/buffer-state.js';
import { type Screen, worldNodesOf } from '../../screens/screen.js';
import type { ScreenState } from '../../screens/screen-state.js';
import type { System } from '../../screens/system.js';
import { runAs } from '../../time/ownership.js';
import { paceOf } from '../pace.js';
import { History, type Log, undo } from './history.js';
import { Places } from './places.js';
import { Touches } from './touches.js';

/** The options of `Timeline`. */
export interface TimelineOptions {
  /** How much of the past it keeps. At most an hour. */
  seconds: number;
  /** What goes on untouched: tags and classes of entities, single entities, and data that their fields lead to. */
  skip?: readonly (Group | object)[];
  /** Further objects whose fields are wound back, such as the screen itself for its score. */
  also?: readonly object[];
}

const LONGEST = 3600;

/** Rewinding as a game mechanic: `past = this.use(new Timeline({ seconds: 10 }))`, and then `this.past.rewind(ticks)`. */
export class Timeline implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  readonly #options: TimelineOptions;
  readonly #history: History;
  readonly #touches = new Touches();
  /** One for each tick, oldest first. */
  readonly #logs: Log[] = [];
  #screen!: Screen;
  #state!: ScreenState;
  #places!: Places;
  /** A tick has run since the last look, or is running. */
  #hasTicked = false;
  #hasLooked = false;

  constructor(options: TimelineOptions) {
    if (positive('The seconds of a Timeline', options?.seconds) > LONGEST)
      refuse('The seconds of a Timeline', `at most ${LONGEST}`, options.seconds);
    const { skip = [], also = [] } = options;
    if (!Array.isArray(skip) || skip.some((each) => !each)) refuse('skip', 'a list of tags, classes and objects', skip);
    if (!Array.isArray(also) || also.some((each) => Object(each) !== each))
      refuse('also', 'a list of objects, each in a field above the Timeline', also);
    this.#options = options;
    this.#history = new History((data) => options.skip?.includes(data) ?? false);
  }

  /** How many ticks it can go back now. */
  get ticks(): number {
    const isOneUnlogged = this.#hasTicked && !this.#state.isTicking;
    return isOneUnlogged ? Math.min(this.#logs.length + 1, this.#capacity) : this.#logs.length;
  }

  attach(screen: Screen): void {
    if (this.#screen) throw new Error('This Timeline belongs to a screen already.');
    const buffer = screen[stateOf];
    this.#state = buffer.screenState ?? refuse('What uses a Timeline', 'a Screen, not a bare Buffer', screen);
    this.#screen = screen;
    this.#places = new Places(this.#state.world, () => this.#keepers);
    this.#state.atTickStart.push(() => this.#beginTick());
  }

  /**
   * Puts the entities as they were some ticks ago, or as long ago as it knows, and returns how many ticks that was. From the
   * screen's `update` or a timer, it counts from the start of that tick, which the entities then sit out.
   */
  rewind(ticks: number): number {
    whole('The ticks to rewind', ticks, 0, Infinity);
    if (!this.#screen) throw new Error('Attach the Timeline to a screen first: this.use(new Timeline({ seconds })).');
    if (ticks === 0 || !this.#hasLooked || !this.#screen.started) return 0;
    if (this.#state.isTicking) paceOf('rewind', this.#screen).endTickEarly();
    else this.#look();
    const logs = this.#logs.splice(Math.max(this.#logs.length - ticks, 0));
    for (const log of logs.toReversed()) undo(log);
    this.#hasTicked = false;
    runAs(this.#screen.agenda, null, () => this.#restore());
    return logs.length;
  }

  /** Forgets the past, as at a checkpoint. */
  clear(): void {
    this.#logs.length = 0;
    this.#hasTicked = false;
    this.#hasLooked = false;
  }

  stop(): void {
    this.clear();
  }

  get #capacity(): number {
    return Math.max(Math.round(this.#options.seconds / tickLengthOf(this.#screen.game)), 1);
  }

  get #keepers(): BodyKeeper[] {
    return this.#screen[stateOf].systems.flatMap(
      (system) => (system as { [keepsBodies]?: BodyKeeper })[keepsBodies] ?? [],
    );
  }

  get #watchers(): (Rule | Contacts)[] {
    return [...this.#state.rules, ...this.#keepers.map((keeper) => keeper.contacts())];
  }

  #beginTick(): void {
    if (!this.#screen[stateOf].systems.includes(this)) return;
    this.#look();
    this.#hasTicked = true;
  }

  #look(): void {
    const nodes = this.#presentNodes();
    if (this.#hasTicked) this.#logs.push([]);
    // What has changed with no tick in between belongs to the tick before.
    const log = this.#logs.at(-1) ?? [];
    this.#places.note(nodes, log);
    this.#touches.note(this.#watchers, log);
    this.#history.note(this.#rootsOf(nodes), log);
    if (this.#logs.length > this.#capacity) this.#logs.shift();
    this.#hasTicked = false;
    this.#hasLooked = true;
  }

  #restore(): void {
    const nodes = this.#places.nodes.filter((node) => !this.#isSkipped(node));
    const roots = this.#rootsOf(nodes);
    const hasRemoved = nodes.some(({ world }) => world !== this.#state.world);
    // An entity that comes back starts again, and its `start` should find it as it was.
    if (hasRemoved) this.#history.restore(roots);
    for (const node of nodes) this.#places.goHome(node);
    this.#places.removeNewcomers(this.#presentNodes());
    const listeners = this.#history.restore(roots);
    for (const node of nodes) if (node.world) this.#places.restore(node);
    this.#touches.restore(this.#watchers, (entity) => this.#isSkipped(entity[nodeOf]));
    for (const listener of listeners) listener[afterRewind]();
    if (listeners.length === 0) return;
    // What they began in turn may have changed fields and added entities.
    this.#places.removeNewcomers(this.#presentNodes());
    this.#history.restore(roots);
    for (const node of nodes) if (node.world) this.#places.restore(node);
  }

  #rootsOf(nodes: readonly EntityNode[]): object[] {
    return [...nodes.map(({ entity }) => entity), ...(this.#options.also ?? [])];
  }

  #presentNodes(): EntityNode[] {
    return worldNodesOf(this.#screen).filter((node) => !this.#isSkipped(node));
  }

  #isSkipped({ entity, parent }: EntityNode): boolean {
    const matches = (each: Group | object): boolean =>
      typeof each === 'object' ? each === entity : inGroup<Entity>(entity, each as Group);
    return (this.#options.skip?.some(matches) ?? false) || (parent !== null && this.#isSkipped(parent));
  }
}
