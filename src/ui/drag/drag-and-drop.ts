/**
 * Drag and drop, for widgets and entities alike.
 *
 *   nothing --press on a source--> grip --moves past the threshold--> carry --release--> nothing
 *   nothing --confirm on a source------------------------------------> carry --confirm--> nothing
 *
 * A carry that ends anywhere but on a target that accepts leaves its ghost behind, which glides back to the source.
 *
 * Keys, pads and screen readers work through the `Ui`'s focus. Each source and target has a widget for that, which for an
 * entity is a `StandIn`. While something is carried by keys, the focus can go only to the targets and to the source.
 */
import { callable, layerOf, machinery, nonNegative, pointingOf, refuse } from '../../internal.js';
import {
  type Action,
  type ActionInput,
  distance,
  Entity,
  type Graphics,
  type Handle,
  type Point,
  type PointerInput,
  type Screen,
  type System,
} from '../../index.js';
import { fingerClaims } from '../finger-claims.js';
import { takesText } from '../text-editor.js';
import { drawViewPart } from '../skin/view-parts.js';
import { themeOf } from '../theme.js';
import { traitsOf, type UiWorkings, workingsOf } from '../traits.js';
import type { Ui } from '../ui.js';
import { isDisabled, Widget } from '../widget.js';
import { isShown, isUsable, listsAround, widgetAt } from '../widget-tree.js';
import { ownWord, read, type Wording } from '../wording.js';
import { Ghost } from './ghost.js';
import { StandIn } from './stand-in.js';
import { boxInView, frontmostAt, isWithin, scrollAtEdge } from './view-places.js';

/** The options of `DragAndDrop`. */
export interface DragAndDropOptions {
  /** How far a pointer moves before a press becomes a drag, in view pixels. Default 6. */
  threshold?: number;
  /** What picks up the source that has the focus. Default `'confirm'`. Choose another if your sources are buttons too. */
  action?: Action;
}

/** What can be taken from an entity or a widget. */
export interface DragSource<T> {
  /** What is carried. It is asked as a drag begins, and null or undefined means that there is nothing to take. */
  data: () => T | null | undefined;
  /** For screen readers. Default: what a widget says of itself. */
  label?: Wording;
  /** Makes what is shown under the pointer: a widget or another entity, in no screen. Default: a copy of the source's picture. */
  ghost?: (data: T) => Entity;
  /** Called as a drag begins. */
  onStart?: (data: T) => void;
  /** `target` is null if it went back. */
  onEnd?: (data: T, target: Entity | null) => void;
}

/** What can be dropped on an entity or a widget. */
export interface DropTarget<T> {
  /** Default: it takes anything. */
  accepts?: (data: T, source: Entity) => boolean;
  /** Nothing moves by itself: do that here. `at` is where the ghost's middle is, in the coordinates of the target's layer. */
  onDrop: (data: T, source: Entity, at: Point) => void;
  /** What a screen reader calls it. */
  label?: Wording;
}

/** An entity that is a source, a target or both. */
interface Member<T> {
  readonly widget: Widget;
  readonly wantsFocus: () => boolean;
  source?: DragSource<T>;
  target?: DropTarget<T>;
}

interface Carry<T> {
  readonly data: T;
  readonly source: DragSource<T>;
  readonly ghost: Ghost;
  /** The pointer that holds it, and from that to the ghost's middle. Null for keys and pads. */
  readonly pointer: { id: number; offset: Point } | null;
  over: Entity | null;
}

/** Seconds that a finger rests before it may drag up or down in a list, which it would otherwise scroll. */
const HOLD_IN_A_LIST = 0.3;
const SNAP_BACK_SECONDS = 0.18;
/** How far a ghost that is carried by keys lies above its place, in view pixels. */
const LIFT = 6;

const WORDS = { pickedUp: 'Picked up', dropped: 'Dropped', refused: 'Cannot go there', putBack: 'Put back' };

/** `drag = this.use(new DragAndDrop<Item>(this.ui))`, and then name the sources and the targets. */
export class DragAndDrop<T = unknown> implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  readonly #workings: UiWorkings;
  readonly #threshold: number;
  readonly #action: Action;
  readonly #members = new Map<Entity, Member<T>>();
  readonly #returning = new Set<Ghost>();
  #grip: { id: number; entity: Entity; start: Point; time: number } | null = null;
  #carry: Carry<T> | null = null;

  constructor(ui: Ui, { threshold = 6, action = 'confirm' }: DragAndDropOptions = {}) {
    this.#workings = ui?.[workingsOf] ?? refuse('The first argument of DragAndDrop', 'a Ui that its screen uses', ui);
    this.#threshold = nonNegative('threshold', threshold);
    this.#action = action;
  }

  /** What is being carried, if anything is. */
  get carried(): T | undefined {
    return this.#carry?.data;
  }

  attach(screen: Screen): void {
    fingerClaims.set(screen, [...(fingerClaims.get(screen) ?? []), (point) => this.#sourceAt(point) !== null]);
  }

  /** Lets a widget or an entity be dragged, until it is removed or the handle is cancelled. */
  source(entity: Entity, source: DragSource<T>): Handle {
    callable('The data of a source', source?.data);
    return this.#enlist(entity, 'source', source);
  }

  /** Lets things be dropped on a widget or an entity, until it is removed or the handle is cancelled. */
  target(entity: Entity, target: DropTarget<T>): Handle {
    callable('The onDrop of a target', target?.onDrop);
    return this.#enlist(entity, 'target', target);
  }

  /** Sends what is being carried back. */
  cancel(): void {
    this.#grip = null;
    this.#end(null);
  }

  pointerPress(e: PointerInput): void {
    const { screen, focus } = this.#workings;
    if (this.#carry?.pointer) return e.consume();
    const isSecondFinger = this.#grip !== null && this.#grip.id !== e.id;
    if (isSecondFinger) return;
    this.cancel();
    if (e.button !== 'MouseLeft' || focus.only) return;
    const entity = this.#sourceAt(e);
    if (entity) this.#grip = { id: e.id, entity, start: { x: e.x, y: e.y }, time: screen.game.agenda.time };
  }

  pointerMove(e: PointerInput): void {
    if (this.#grip?.id === e.id) this.#pull(e);
    const carry = this.#carry;
    if (carry?.pointer?.id !== e.id) return;
    carry.ghost.x = e.x + carry.pointer.offset.x;
    carry.ghost.y = e.y + carry.pointer.offset.y;
    carry.over = this.#targetAt(e, carry);
    e.consume();
  }

  pointerRelease(e: PointerInput): void {
    if (e.button !== 'MouseLeft') return;
    if (this.#grip?.id === e.id) this.#grip = null;
    const carry = this.#carry;
    if (carry?.pointer?.id !== e.id) return;
    this.pointerMove(e);
    if (this.#hasLostSource()) return this.cancel();
    this.#end(e.clicks > 0 && this.#accepts(carry.over) ? carry.over : null);
  }

  actionPress(e: ActionInput): void {
    const { current } = this.#workings.focus;
    const entity = current && this.#entityOf(current);
    if (e.action === 'cancel' && this.#carry) this.cancel();
    else if (e.action !== this.#action || e.action === 'confirm' || !entity || !this.#work(entity)) return;
    e.consume();
  }

  update(dt: number): void {
    const { focus, screen } = this.#workings;
    for (const [entity, member] of this.#members) this.#describe(entity, member);
    const carry = this.#carry;
    if (!carry) return;
    if (this.#hasLostSource()) return this.cancel();
    if (carry.pointer) {
      const pointer = screen.input.pointers.find(({ id }) => id === carry.pointer!.id);
      if (!pointer) return;
      scrollAtEdge(widgetAt(screen, pointer), pointer, dt);
      carry.over = this.#targetAt(pointer, carry);
      return;
    }
    const entity = (focus.current && this.#entityOf(focus.current)) ?? carry.ghost.source;
    const { x, y } = boxInView(entity).center;
    carry.over = entity === carry.ghost.source ? null : entity;
    Object.assign(carry.ghost, { x: x + LIFT, y: y - LIFT });
  }

  afterDraw(g: Graphics): void {
    const over = this.#carry?.over;
    if (over && !over.removed) this.#drawMark(g, over);
    for (const ghost of this.#returning) ghost.show(g);
    this.#carry?.ghost.show(g);
  }

  stop(): void {
    this.pause();
  }

  pause(): void {
    this.cancel();
    for (const ghost of this.#returning) this.#lay(ghost);
  }

  #enlist<R extends 'source' | 'target'>(entity: Entity, role: R, options: Member<T>[R]): Handle {
    if (!(entity instanceof Entity)) refuse(`A ${role} of drag and drop`, 'a widget or an entity', entity);
    const member = this.#members.get(entity) ?? this.#newMember(entity);
    this.#members.set(entity, member);
    member[role] = options;
    const release = (): void => {
      if (member[role] === options) member[role] = undefined;
      if (!member.source && !member.target && this.#members.get(entity) === member) this.#dismiss(entity, member);
    };
    return this.#workings.screen.agenda.hold(release, { owner: entity });
  }

  #newMember(entity: Entity): Member<T> {
    const widget = entity instanceof Widget ? entity : this.#workings.ui.add(new StandIn(entity));
    const wantsFocus = (): boolean => {
      const member = this.#members.get(entity);
      return Boolean(member?.source ?? (this.#carry && member?.target));
    };
    const traits = widget[traitsOf];
    traits.focusReasons.add(wantsFocus);
    // A click has a place, and stays a click.
    traits.intercept = (at) => !at && (this.#carry !== null || this.#action === 'confirm') && this.#work(entity);
    return { widget, wantsFocus };
  }

  #dismiss(entity: Entity, { widget, wantsFocus }: Member<T>): void {
    const traits = widget[traitsOf];
    this.#members.delete(entity);
    traits.focusReasons.delete(wantsFocus);
    traits.intercept = undefined;
    for (const name of ['role', 'label', 'pressed']) delete traits.aria[name];
    if (widget !== entity) widget.remove();
  }

  #describe(entity: Entity, { widget, source, target }: Member<T>): void {
    const own = widget.describe?.();
    const label = read(source?.label ?? target?.label ?? own?.label ?? entity.constructor.name, widget.theme);
    Object.assign(widget[traitsOf].aria, { role: 'button', label, pressed: this.#carry?.ghost.source === entity });
  }

  #entityOf(widget: Widget): Entity | undefined {
    return [...this.#members].find(([, member]) => member.widget === widget)?.[0];
  }

  #usable(role: 'source' | 'target'): Entity[] {
    const isOn = (entity: Entity): boolean =>
      entity instanceof Widget ? isUsable(entity) : isShown(entity) && !isDisabled(entity);
    return [...this.#members].flatMap(([entity, member]) => (member[role] && isOn(entity) ? entity : []));
  }

  /** Whether what is carried has been removed, hidden or disabled since it was picked up. */
  #hasLostSource(): boolean {
    return !this.#usable('source').includes(this.#carry!.ghost.source);
  }

  /** A slider or a text field inside a source keeps its own drags. */
  #sourceAt(point: Point): Entity | null {
    const { screen } = this.#workings;
    const source = frontmostAt(screen, this.#usable('source'), point, () => true);
    const control = widgetAt(screen, point);
    return control !== source && (control?.drag ?? control?.[takesText]) ? null : source;
  }

  #targetAt(point: Point, { ghost: { source } }: Carry<T>): Entity | null {
    const targets = this.#usable('target').filter((entity) => !isWithin(entity, source));
    return frontmostAt(this.#workings.screen, targets, point, (other) => other instanceof Widget && other !== source);
  }

  #accepts(entity: Entity | null): boolean {
    const { data, ghost } = this.#carry!;
    const target = entity && this.#members.get(entity)?.target;
    return Boolean(target) && (target!.accepts?.(data, ghost.source) ?? true);
  }

  /** A pointer that has gripped a source has moved. */
  #pull(e: PointerInput): void {
    const { screen, pointer } = this.#workings;
    const { entity, start, time } = this.#grip!;
    if (distance(start, e) <= this.#threshold) return;
    this.#grip = null;
    const isUpOrDown = Math.abs(e.y - start.y) > Math.abs(e.x - start.x);
    const isHasty = e.kind === 'touch' && screen.game.agenda.time - time < HOLD_IN_A_LIST;
    const wouldScroll = isUpOrDown && isHasty && listsAround(entity).length > 0;
    if (wouldScroll || !this.#usable('source').includes(entity)) return;
    const { x, y } = boxInView(entity).center;
    const hasOwnGhost = this.#members.get(entity)!.source!.ghost !== undefined;
    const offset = hasOwnGhost ? { x: 0, y: 0 } : { x: x - start.x, y: y - start.y };
    if (!this.#pickUp(entity, { id: e.id, offset })) return;
    pointer.cancel(e.id);
    pointer.spoilClicks(pointer.held);
    pointingOf(screen).cutShort(e.id);
  }

  /** Keys, a pad or a screen reader have used an entity. Returns whether that meant something here. */
  #work(entity: Entity): boolean {
    const carry = this.#carry;
    if (!carry) return this.#pickUp(entity, null);
    if (carry.pointer) return true;
    Object.assign(carry.ghost, { x: boxInView(entity).center.x, y: boxInView(entity).center.y });
    if (entity === carry.ghost.source || this.#hasLostSource()) this.#end(null);
    else if (this.#accepts(entity)) this.#end(entity);
    else this.#say('refused', entity);
    return true;
  }

  #pickUp(entity: Entity, pointer: Carry<T>['pointer']): boolean {
    const { source, widget } = this.#members.get(entity)!;
    const data = source?.data();
    if (!source || data === null || data === undefined) return false;
    for (const ghost of this.#returning) this.#lay(ghost);
    this.#carry = { data, source, ghost: new Ghost(entity, widget, source.ghost?.(data)), pointer, over: null };
    widget[traitsOf].isInUse = true;
    if (!pointer) {
      this.#workings.focus.only = (widget) => {
        const other = this.#entityOf(widget);
        return other === entity || (other !== undefined && this.#members.get(other)!.target !== undefined);
      };
    }
    this.#say('pickedUp', entity);
    source.onStart?.(data);
    return true;
  }

  /** With null it goes back. */
  #end(entity: Entity | null): void {
    const carry = this.#carry;
    if (!carry) return;
    const { ui, focus, screen } = this.#workings;
    const { data, source, ghost, pointer } = carry;
    this.#carry = null;
    if (!pointer) focus.only = null;
    const home = this.#members.get(ghost.source)?.widget;
    if (!pointer && home) ui.focused = this.#focusAfter(entity) ?? home;
    if (home) home[traitsOf].isInUse = false;
    this.#say(entity ? 'dropped' : 'putBack', entity ?? ghost.source);
    if (entity) {
      const layer = layerOf(entity, screen);
      const { x, y } = layer?.fixed ? ghost : screen.camera.toWorld({ x: ghost.x, y: ghost.y }, layer);
      ghost.vanish();
      this.#members.get(entity)!.target!.onDrop(data, ghost.source, { x, y });
    } else this.#sendBack(ghost);
    source.onEnd?.(data, entity);
  }

  /** A target that is a source too keeps the focus, as a slot does. */
  #focusAfter(target: Entity | null): Widget | undefined {
    const member = target ? this.#members.get(target) : undefined;
    return member?.source && member.widget;
  }

  #sendBack(ghost: Ghost): void {
    if (ghost.source.removed) return ghost.vanish();
    const { x, y } = boxInView(ghost.source).center;
    this.#returning.add(ghost);
    this.#workings.screen.tween(
      ghost,
      { x, y },
      { duration: SNAP_BACK_SECONDS, ease: 'quadOut', owner: null, onComplete: () => this.#lay(ghost) },
    );
  }

  #lay(ghost: Ghost): void {
    if (this.#returning.delete(ghost)) ghost.vanish();
  }

  #say(key: keyof typeof WORDS, entity: Entity): void {
    const { ui, screen } = this.#workings;
    const label = this.#members.get(entity)?.widget[traitsOf].aria.label;
    const word = read(ownWord(key, WORDS[key]), themeOf(screen.game));
    ui.announce(label ? `${word}: ${label}` : word);
  }

  #drawMark(g: Graphics, over: Entity): void {
    const { game } = this.#workings.screen;
    const { focus, accent } = themeOf(game);
    const accepts = this.#accepts(over);
    const box = boxInView(over).inflate(1);
    if (drawViewPart(g, game, accepts ? 'dropAccept' : 'dropRefuse', box)) return;
    const stroke = accepts ? focus : accent;
    g.rect(box.x, box.y, box.width, box.height, { stroke, lineWidth: 2, radius: 4 });
    // So that a refusal does not show by its colour alone.
    if (!accepts) g.line(box.left + 2, box.bottom - 2, box.right - 2, box.top + 2, { stroke, lineWidth: 2 });
  }
}
