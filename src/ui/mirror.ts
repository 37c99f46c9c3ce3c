import type { Game, Screen } from '../index.js';
import { takesText } from './text-editor.js';
import { traitsOf } from './traits.js';
import { type Description, isDisabled, type Widget } from './widget.js';
import { flatten, widgetAt } from './widget-tree.js';

/** Tells the interface, through the game's input, what happened to the widget at an index. */
export type Notify = (index: number, data: Record<string, string | number>) => void;

const UNSEEN = 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
/** Keys that a text field leaves to the interface. */
const PASSED_ON = ['Enter', 'Escape', 'Tab', 'ArrowUp', 'ArrowDown'];

/** Roles whose members must be named, since the elements are not nested. */
const OWNING_ROLES = ['group', 'listbox', 'tablist', 'tabpanel', 'tree'];

let lastId = 0;

function nextId(): string {
  lastId++;
  return `tanager-ui-${lastId}`;
}

/** A widget that takes text needs an element even if it does not describe itself. */
function descriptionOf(widget: Widget): Description | undefined {
  const { aria } = widget[traitsOf];
  const own = widget.describe?.() ?? (widget[takesText] && { role: 'textbox', label: '' });
  if (!own && Object.keys(aria).length === 0) return undefined;
  return { role: 'group', label: '', ...own, ...aria } as Description;
}

/** Safari ends a composition first, and then sends the key that ended it, marked only by its `keyCode`. */
function belongsToInputMethod(e: KeyboardEvent): boolean {
  return e.isComposing || e.keyCode === 229;
}

function setAttribute(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Hidden elements that stand for the widgets, for screen readers and for typing. Text goes in only as text. */
export class Mirror {
  readonly #root = document.createElement('div');
  readonly #speaker = document.createElement('div');
  readonly #elements = new Map<Widget, HTMLElement>();
  readonly #screen: Screen;
  readonly #game: Game;
  readonly #notify: Notify;
  #widgets: readonly Widget[] = [];
  #focused: Widget | null = null;
  /** The value that each field had when its element was last set from it. */
  readonly #shown = new WeakMap<Widget, string>();
  readonly #described = new WeakMap<HTMLElement, Description>();

  constructor(screen: Screen, parent: HTMLElement, notify: Notify) {
    this.#screen = screen;
    this.#game = screen.game;
    this.#notify = notify;
    this.#root.id = nextId();
    this.#speaker.role = 'status';
    this.#speaker.ariaLive = 'polite';
    this.#speaker.style.cssText = UNSEEN;
    this.#root.append(this.#speaker);
    parent.append(this.#root);
  }

  announce(text: string): void {
    this.#speaker.replaceChildren(text);
  }

  /** `active` is false while the buffer is covered. */
  sync(widgets: readonly Widget[], focused: Widget | null, active: boolean): void {
    const { canvas } = this.#game;
    const typing = this.#root.contains(document.activeElement);
    const arrived = active && focused !== this.#focused;
    this.#focused = active ? focused : null;
    const before = this.#widgets;
    this.#widgets = widgets;
    const isSameList = widgets.length === before.length && widgets.every((widget, i) => widget === before[i]);
    if (!isSameList) this.#removeAllBut(new Set(widgets));
    let previous: Element = this.#speaker;
    for (const widget of widgets) {
      const description = descriptionOf(widget);
      if (!description) continue;
      const element = this.#elements.get(widget) ?? this.#create(widget);
      if (previous.nextElementSibling !== element) previous.after(element);
      previous = element;
      this.#describe(element, description, isDisabled(widget));
      if (element instanceof HTMLInputElement) this.#place(widget, element);
    }
    if (!isSameList) this.#nameMembers();
    this.#root.hidden = !active;
    const target = this.#focused && this.#elements.get(this.#focused);
    const typingIsOver = arrived || !active || !this.#root.contains(document.activeElement);
    if (target instanceof HTMLInputElement) {
      if (arrived && this.#game.window.element!.contains(document.activeElement)) target.focus({ preventScroll: true });
    } else if (typing && typingIsOver) canvas.focus({ preventScroll: true });
    if (!target) return;
    setAttribute(canvas, 'role', 'application');
    setAttribute(canvas, 'aria-owns', this.#root.id);
    setAttribute(canvas, 'aria-activedescendant', target.id);
  }

  remove(): void {
    const { canvas } = this.#game;
    if (this.#root.contains(document.activeElement)) canvas.focus({ preventScroll: true });
    if (canvas.getAttribute('aria-owns') === this.#root.id)
      for (const name of ['aria-owns', 'aria-activedescendant']) canvas.removeAttribute(name);
    this.#root.remove();
  }

  #removeAllBut(kept: ReadonlySet<Widget>): void {
    for (const [widget, element] of this.#elements) {
      if (kept.has(widget)) continue;
      this.#elements.delete(widget);
      element.remove();
    }
  }

  #nameMembers(): void {
    const owned = new Set<HTMLElement>();
    // Inner widgets come later, and have the first claim.
    for (const widget of this.#widgets.toReversed()) {
      const element = this.#elements.get(widget);
      if (!element || !OWNING_ROLES.includes(this.#described.get(element)!.role)) continue;
      const inside = flatten(widget).slice(1);
      const members = inside.flatMap((each) => this.#elements.get(each) ?? []).filter((each) => !owned.has(each));
      for (const member of members) owned.add(member);
      setAttribute(element, 'aria-owns', members.map(({ id }) => id).join(' '));
    }
  }

  /** Even reading the page is slow, so an element is touched only when its description has changed. */
  #describe(element: HTMLElement, description: Description, disabled: boolean): void {
    const known = this.#described.get(element);
    let isSame = known?.disabled === disabled;
    for (const name in description) isSame &&= name === 'disabled' || known![name] === description[name];
    const dropped = Object.keys(known ?? {}).filter((name) => name !== 'disabled' && !(name in description));
    if (isSame && dropped.length === 0) return;
    const { role, label, ...attributes } = description;
    for (const name of dropped) element.removeAttribute(`aria-${name}`);
    this.#described.set(element, { ...description, disabled });
    setAttribute(element, 'role', role);
    for (const [name, value] of Object.entries({ ...attributes, disabled }))
      setAttribute(element, `aria-${name}`, String(value));
    if (role !== 'paragraph') setAttribute(element, 'aria-label', label);
    if (!(element instanceof HTMLInputElement) && element.textContent !== label) element.textContent = label;
  }

  #create(widget: Widget): HTMLElement {
    const notify = (data: Parameters<Notify>[1]): void => this.#notify(this.#widgets.indexOf(widget), data);
    const element = document.createElement(widget[takesText] ? 'input' : 'div');
    element.id = nextId();
    element.tabIndex = -1;
    this.#elements.set(widget, element);
    if (!(element instanceof HTMLInputElement)) {
      element.style.cssText = UNSEEN;
      element.onclick = () => notify({ what: 'activate' });
      return element;
    }
    // Clear but really there, because a phone shows its keyboard only for a tap on an input. Below 16px, iOS would zoom.
    element.style.cssText = 'position:absolute;opacity:0;margin:0;border:0;box-sizing:border-box;font-size:16px';
    element.autocomplete = 'off';
    this.#passOnHiddenPresses(widget, element);
    element.onfocus = () => notify({ what: 'focus' });
    element.onblur = () => {
      // When the whole window loses the focus, the element keeps its own.
      if (this.#focused === widget && document.activeElement !== element) notify({ what: 'blur' });
    };
    const tellEdit = (): void => {
      if (document.activeElement !== element) return;
      const text = element.value.slice(0, 10_000);
      notify({ what: 'edit', text, start: element.selectionStart ?? 0, end: element.selectionEnd ?? 0 });
    };
    element.oninput = tellEdit;
    element.onselectionchange = tellEdit;
    element.onkeydown = (e) => {
      if (belongsToInputMethod(e) || !PASSED_ON.includes(e.key)) return;
      e.preventDefault();
      const passedOn = { code: e.key, key: e.key, repeat: e.repeat, shiftKey: e.shiftKey, bubbles: true };
      this.#game.canvas.dispatchEvent(new KeyboardEvent('keydown', passedOn));
      // The real release of the keypad's Enter, or of a phone's, has another code and would not end this press.
      if (e.code !== e.key) this.#game.canvas.dispatchEvent(new KeyboardEvent('keyup', passedOn));
    };
    return element;
  }

  /** The element lies over everything on the canvas. Where something is drawn over its widget, a press belongs to the game. */
  #passOnHiddenPresses(widget: Widget, input: HTMLInputElement): void {
    let passedOn = false;
    input.onpointerdown = (e) => {
      const { x, y, width, height } = widget.bounds;
      const point = {
        x: x + (e.offsetX / input.offsetWidth) * width,
        y: y + (e.offsetY / input.offsetHeight) * height,
      };
      passedOn = widgetAt(this.#screen, point) !== widget;
      // The canvas captures the pointer, and so gets its moves and its release.
      if (passedOn) this.#game.canvas.dispatchEvent(new PointerEvent('pointerdown', e));
    };
    input.onmousedown = (e) => {
      if (passedOn) e.preventDefault();
    };
  }

  #place(field: Widget, input: HTMLInputElement): void {
    const { canvas, width } = this.#game;
    const scale = canvas.offsetWidth / width;
    const box = field.bounds;
    const [left, top] = [canvas.offsetLeft + box.x * scale, canvas.offsetTop + box.y * scale];
    Object.assign(input.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${box.width * scale}px`,
      height: `${box.height * scale}px`,
    });
    input.disabled = isDisabled(field);
    this.#copyText(field, input);
  }

  /** The element is ahead of the widget while its events are on their way, and must not be set back meanwhile. */
  #copyText(field: Widget, input: HTMLInputElement): void {
    const { text, typed } = field[takesText]!;
    const gameChangedIt = this.#shown.get(field) !== text && typed !== text;
    const typingWasRefused = typed === input.value && typed !== text;
    if (gameChangedIt || typingWasRefused) input.value = text;
    this.#shown.set(field, text);
  }
}
