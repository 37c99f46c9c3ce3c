/**
 * Makes up moves, in one style after another. A style lasts while it takes the run to places that the run has not been.
 *
 * A door is a control that mostly changes the stack, such as the one that pauses. A player who is out to get further leaves
 * doors alone. One who roams uses them more as boredom grows, and also blurs, resizes and unplugs more often.
 */
import { engineOf, type Game } from '../../game/game.js';
import { type Control, isPadControl, PAD_BUTTONS } from '../../input/controls.js';
import type { Point } from '../../math/point.js';
import { Random } from '../../math/random.js';
import { fitView, type ScaleMode } from '../../platform/scaling.js';
import type { Entity } from '../../scene/entity.js';
import type { Listened, Listening } from './listening.js';
import { type Act, isGesture, type Move } from './moves.js';
import { newStyle, type Style, variationOn } from './style.js';
import {
  aimAt,
  clickableIn,
  descriptionOf,
  isInView,
  isShown,
  isTextField,
  isWidget,
  liesOpen,
  runningScreens,
  viewPointOf,
} from './targets.js';

/** For each place and control, how often it was pressed and how often the stack changed right after. */
export type DoorCounts = Record<string, [presses: number, changes: number]>;

/** What a player is told before a run. */
export interface Briefing {
  /** The seed of its choices. */
  dice: string;
  roams: boolean;
  /** How often to let go of everything and wait, early in the run. */
  rests: number;
  doors: DoorCounts;
  /** For each place, some styles that have brought news there. */
  styles: Record<string, Style[]>;
}

const OPPOSITES: Record<string, string> = {
  left: 'right',
  up: 'down',
  ArrowLeft: 'ArrowRight',
  ArrowUp: 'ArrowDown',
  KeyA: 'KeyD',
  KeyW: 'KeyS',
};
/** This many clickable entities are taken for cards or pieces. */
const PIECES_OF_A_BOARD = 6;
const LIKELY_DOORS = new Set(['pause', 'cancel', 'Escape']);
const OTHER_KEYS = [
  ...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split('').map((letter) => `Key${letter}`),
  ...'0123456789'.split('').map((digit) => `Digit${digit}`),
  ...['Left', 'Right', 'Up', 'Down'].map((way) => `Arrow${way}`),
  ...'Space Enter Escape Tab Backspace Delete ShiftLeft Minus Equal'.split(' '),
] as Control[];
const TEXTS = [
  'a',
  'Ada',
  'two words',
  ' ',
  '0',
  '42',
  '-1',
  '3.5',
  'é',
  '漢字',
  '🙂',
  '<b>"&%',
  'constructor',
  'W'.repeat(40),
];
const WINDOWS = [
  [360, 740],
  [740, 360],
  [1024, 768],
  [1920, 1080],
  [2560, 1080],
  [320, 240],
];

export class Player {
  /** What this player has learnt, beyond what it was told. */
  readonly doors: DoorCounts = {};
  readonly #game: Game;
  readonly #listening: Listening;
  readonly #random: Random;
  readonly #briefing: Briefing;
  #style: Style;
  #stylePlace = '';
  #styleTicksLeft = 0;
  #restsLeft: number;
  #wantsToType = false;
  /** The keys in `doors` of what the last move pressed. */
  #justPressed: string[] = [];
  #held: string[] = [];

  constructor(game: Game, listening: Listening, briefing: Briefing) {
    this.#game = game;
    this.#listening = listening;
    this.#random = new Random(briefing.dice);
    this.#briefing = briefing;
    this.#style = newStyle(this.#random);
    this.#restsLeft = briefing.rests;
  }

  get style(): Style {
    return this.#style;
  }

  /** `boredom` is the ticks since the run saw what no run had, and `stillness` since it saw what it had not itself. */
  next(place: string, boredom: number, stillness: number): Move {
    const random = this.#random;
    const isSpent = this.#styleTicksLeft <= 0 && (stillness > 30 || (boredom > 240 && this.#styleTicksLeft < -240));
    if (isSpent || place !== this.#stylePlace) this.#changeStyle(place);
    if (this.#restsLeft > 0 && random.chance(0.3)) return this.#rest();
    const listened = this.#listening.now();
    const names = [...listened.named.keys()];
    const doors = names.filter((name) => this.#isDoor(place, name));
    const others = names.filter((name) => !doors.includes(name));
    const held = this.#chooseHeld(others);
    const liked = others.filter((name) => this.#style.holding[name] > 0);
    const targets = clickableIn(this.#game);
    if (
      targets.filter((target) => !isWidget(target)).length >= PIECES_OF_A_BOARD &&
      this.#style.pointing > 0.1 &&
      random.chance(0.8)
    )
      return this.#movePiece(targets);
    const isMenu = targets.length > 0 && targets.every(descriptionOf) && listened.hooks.has('actionPress');
    const doorChance = isMenu || others.length === 0 ? 0.25 : Math.min(boredom / 6000, this.#briefing.roams ? 0.1 : 0);
    let tapped: string | undefined;
    if (doors.length > 0 && random.chance(doorChance)) tapped = random.pick(doors);
    else if (liked.length > 0 && random.chance(this.#style.tapping)) tapped = random.pick(liked);
    const controlFor = (name: string): Control => this.#controlAmong(listened.named.get(name)!);
    const otherAct = this.#chooseAct(listened, targets, isMenu);
    if (otherAct) tapped = undefined;
    const act: Act | undefined = tapped ? { type: 'tap', control: controlFor(tapped) } : otherAct;
    const ticks = Math.ceil((isMenu ? Math.min(this.#style.pace, 10) : this.#style.pace) * random.range(0.25, 1.75));
    const pressed = [...held.filter((name) => !this.#held.includes(name)), ...(tapped ? [tapped] : [])];
    this.#justPressed = otherAct ? [] : pressed.map((name) => `${place} ${name}`);
    this.#held = held;
    this.#styleTicksLeft -= ticks;
    return {
      ticks: isGesture(act) ? ticks + 4 : ticks,
      held: [...new Set(held.map(controlFor))],
      ...(act && { act }),
      ...(this.#style.usesSecondPad && this.#style.device === 'pad' && { isSecondPad: true }),
    };
  }

  /** Notes whether the stack changed as the last move began. */
  learn(hasChanged: boolean): void {
    for (const key of this.#justPressed) {
      const [presses, changes] = this.doors[key] ?? [0, 0];
      this.doors[key] = [presses + 1, changes + Number(hasChanged)];
    }
  }

  /** Where runs keep failing, the way on may be to wait for a platform, and then to stay on it. */
  #rest(): Move {
    this.#restsLeft--;
    this.#justPressed = [];
    this.#held = [];
    return { ticks: this.#random.int(20, 130), held: [] };
  }

  /** On a board few drags are legal, so they are made quickly, and from one thing that lies open to another. */
  #movePiece(targets: readonly Entity[]): Move {
    const random = this.#random;
    const aim = (): Point => {
      const open = random.shuffle(targets).find((target) => !isWidget(target) && liesOpen(target));
      return open ? viewPointOf(open) : this.#anywhere();
    };
    const press = { at: aim(), button: 'MouseLeft', touch: this.#style.device === 'touch' } as const;
    const act: Act = random.chance(0.15) ? { type: 'click', ...press } : { type: 'drag', ...press, to: aim() };
    const ticks = random.int(3, 6);
    this.#justPressed = [];
    this.#held = [];
    this.#styleTicksLeft -= ticks;
    return { ticks, held: [], act };
  }

  #isDoor(place: string, name: string): boolean {
    const key = `${place} ${name}`;
    const guess = LIKELY_DOORS.has(name) ? [3, 3] : [1, 0];
    const [presses, changes] = guess.map(
      (count, i) => count + (this.#briefing.doors[key]?.[i] ?? 0) + (this.doors[key]?.[i] ?? 0),
    );
    return changes > 0.6 * presses;
  }

  #changeStyle(place: string): void {
    const random = this.#random;
    const proven = this.#briefing.styles[place] ?? [];
    const model = proven.length > 0 && random.chance(0.75) ? random.pick(proven) : null;
    this.#style = model ? variationOn(model, random) : newStyle(random);
    this.#stylePlace = place;
    this.#styleTicksLeft = random.int(30, this.#briefing.roams ? 300 : 120);
  }

  #chooseHeld(names: readonly string[]): string[] {
    const random = this.#random;
    const { holding } = this.#style;
    // With many keys to choose from, a player still holds only a few.
    const share = Math.min(4 / names.length, 0.75);
    for (const name of names)
      if (!Object.hasOwn(holding, name))
        holding[name] = random.chance(share) ? random.pick([0.1, 0.5, 0.5, 0.7, 0.95, 1]) : 0;
    const held = new Set(names.filter((name) => random.chance(holding[name])));
    for (const [one, other] of Object.entries(OPPOSITES)) {
      const cancelOut = held.has(one) && held.has(other) && random.chance(0.95);
      if (cancelOut) held.delete(random.chance(holding[one] / (holding[one] + holding[other])) ? other : one);
    }
    return [...held];
  }

  #controlAmong(controls: readonly Control[]): Control {
    const ofDevice = controls.filter((control) => isPadControl(control) === (this.#style.device === 'pad'));
    const choices = ofDevice.length > 0 ? ofDevice : controls;
    return this.#style.usesLastControl ? choices.at(-1)! : choices[0];
  }

  #chooseAct(listened: Listened, targets: readonly Entity[], isMenu: boolean): Act | undefined {
    const random = this.#random;
    const { hooks, pointer, words } = listened;
    const takesText = hooks.has('textInput') && (!isMenu || targets.some(isTextField));
    if (random.chance(this.#briefing.roams ? 0.04 : 0.006)) return this.#disturbance();
    if (takesText && random.chance(this.#wantsToType ? 0.8 : 0.08)) {
      this.#wantsToType = false;
      return { type: 'type', text: random.pick(words.length > 0 && random.chance(0.4) ? words : TEXTS) };
    }
    if (hooks.has('wheel') && random.chance(0.04))
      return { type: 'wheel', at: this.#anywhere(), dy: random.pick([-600, -120, 120, 600]) };
    if (hooks.has('keyPress') && random.chance(isMenu ? 0.02 : this.#style.straying))
      return { type: 'tap', control: random.pick(OTHER_KEYS) };
    if (hooks.has('controllerPress') && random.chance(0.05)) return { type: 'tap', control: random.pick(PAD_BUTTONS) };
    const hasOnlyPointer = listened.named.size === 0;
    const isIdleClicking = !this.#briefing.roams && targets.length === 0;
    const wantsPointer = random.chance(hasOnlyPointer ? 0.9 : this.#style.pointing * (isIdleClicking ? 0.3 : 1));
    return wantsPointer && (pointer || targets.length > 0) ? this.#pointerAct(targets, pointer) : undefined;
  }

  #pointerAct(targets: readonly Entity[], takesAnyPoint: boolean): Act {
    const random = this.#random;
    const target = targets.length > 0 && random.chance(takesAnyPoint ? 0.6 : 0.95) ? this.#aimAtOneOf(targets) : null;
    const at = target?.at ?? this.#anywhere();
    const touch = this.#style.device === 'touch';
    const button = !touch && random.chance(0.08) ? 'MouseRight' : 'MouseLeft';
    const isButton = target && descriptionOf(target.entity) && !('drag' in target.entity);
    this.#wantsToType = target !== null && isTextField(target.entity);
    if (touch && takesAnyPoint && random.chance(0.15)) return { type: 'pinch', at, spread: random.pick([0.3, 3]) };
    if (!touch && random.chance(0.04)) return { type: 'double click', at };
    if (random.chance(isButton ? 0.9 : 0.4)) return { type: 'click', at, button, touch };
    if (!touch && random.chance(0.25)) return { type: 'point', at };
    const onto = targets.length > 1 && random.chance(0.7) ? this.#aimAtOneOf(targets) : null;
    return { type: 'drag', at, to: onto?.at ?? this.#anywhere(), button, touch };
  }

  #aimAtOneOf(targets: readonly Entity[]): { entity: Entity; at: Point } | null {
    for (let attempt = 0; attempt < 6; attempt++) {
      const entity = this.#random.pick(targets);
      const at = aimAt(entity, this.#random);
      if (at) return { entity, at };
    }
    return null;
  }

  /** Half the time that is on an entity, since a screen may do its own picking. */
  #anywhere(): Point {
    const random = this.#random;
    const game = this.#game;
    const entities = random.chance(0.5) ? runningScreens(game).flatMap((screen) => screen.entities) : [];
    const entity = entities.length > 0 ? random.pick(entities) : null;
    const at = entity && isShown(entity) ? viewPointOf(entity) : null;
    if (at && isInView(at, game)) return at;
    return { x: Math.floor(random.range(0, game.width)), y: Math.floor(random.range(0, game.height)) };
  }

  /** The view changes only as the game's `scale` would change it. If that is not given, a `resize` hook says that it may. */
  #disturbance(): Act {
    const hasResizeHook = this.#game.stack.buffers.some(({ overlay, resize }) => resize && !overlay);
    const random = this.#random;
    const { width = 800, height = 600, scale } = this.#game[engineOf].options;
    const mode: ScaleMode = scale ?? (hasResizeHook ? 'resize' : 'fit');
    const [across, down] = random.pick(WINDOWS);
    const { view } = fitView(mode, { width, height }, { width: across, height: down }, 1);
    const isAnotherSize = view.width !== this.#game.width || view.height !== this.#game.height;
    if (isAnotherSize && random.chance(0.3)) return { type: 'resize', ...view };
    const hasPad = this.#game[engineOf].simulation.devices.controllers.size > 0;
    return { type: random.pick(['blur', 'hide', hasPad ? 'unplug' : 'plug'] as const) };
  }
}
