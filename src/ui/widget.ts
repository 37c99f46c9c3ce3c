import { paint, painterOf, placeOptions } from '../internal.js';
import {
  type Area,
  blocksPointer,
  type ColorValue,
  Entity,
  type EntityOptions,
  type Graphics,
  lighten,
  measureText,
  type Point,
} from '../index.js';
import { takesText, type TextEditor } from './text-editor.js';
import type { Part, PartState } from './skin/looks.js';
import { DEFAULT_THEME, pixelGrid, sideOf, type Theme } from './theme.js';
import { Traits, traitsOf } from './traits.js';
import { refreshWordings } from './wording.js';

/** What every widget takes. */
export interface WidgetOptions extends EntityOptions {
  /** It is dimmed, and cannot be used. */
  disabled?: boolean;
  /** Its share of the length that a row or a column has to spare, or lacks. Default 0. */
  grow?: number;
  /** Makes it as wide as its column, as high as its row, or as large as its cell. */
  stretch?: boolean;
  /** The part of the skin that draws its background, in place of the usual one. */
  part?: Part;
}

/** What a screen reader is told: a role, a name, and `aria-` attributes without that prefix. */
export interface Description {
  /** Its ARIA role, such as `'button'`. */
  role: string;
  /** Its name. */
  label: string;
  [attribute: string]: string | number | boolean;
}

const DISABLED_ALPHA = 0.45;

/** The middle of a widget's box in its own coordinates, which is (0, 0) unless it has another anchor. */
export function centerOf({ anchorX, anchorY, width, height }: Widget): Point {
  return { x: (0.5 - anchorX) * width, y: (0.5 - anchorY) * height };
}

/** Whether it, or any widget around it, is disabled. */
export function isDisabled(entity: Entity | null): boolean {
  if (!entity) return false;
  return (entity instanceof Widget && entity.disabled) || isDisabled(entity.parent);
}

/** Its box around its centre, which is how `render` sees it. */
export function boxOf({ width, height }: Widget): Area {
  return { x: -width / 2, y: -height / 2, width, height };
}

/** The states that it is in, the one that matters most first. */
function statesOf(widget: Widget): PartState[] {
  if (isDisabled(widget)) return ['disabled', 'normal'];
  const holds = { pressed: widget.pressed, hovered: widget[traitsOf].hovered, focused: widget.focused, normal: true };
  return (['pressed', 'hovered', 'focused', 'normal'] as const).filter((state) => holds[state]);
}

function drawFirstPart(g: Graphics, widget: Widget, parts: readonly string[], box: Area): boolean {
  const { theme } = widget;
  return theme.skin?.draw(g, parts, statesOf(widget), box, { theme, widget }, DISABLED_ALPHA) ?? false;
}

/** Draws a part of the skin in the state that a widget is in, by default over its box. Returns false if the skin has none. */
export function drawPart(g: Graphics, widget: Widget, part: Part, box: Area = boxOf(widget)): boolean {
  return drawFirstPart(g, widget, [part], box);
}

function backgroundParts({ [traitsOf]: { part, parts } }: Widget): readonly string[] {
  return part === undefined ? parts : [part, ...parts];
}

/** Returns false if the skin has nothing for it. */
export function drawBackground(g: Graphics, widget: Widget): boolean {
  return drawFirstPart(g, widget, backgroundParts(widget), boxOf(widget));
}

export function textColorOf(widget: Widget): ColorValue {
  const { skin, text } = widget.theme;
  return skin?.textOn(backgroundParts(widget), statesOf(widget)) ?? text;
}

/** -1 if its own drawing is mirrored, and else 1. */
export function readingSideOf(widget: Widget): 1 | -1 {
  return widget[traitsOf].mirrors ? sideOf(widget.theme) : 1;
}

/** A piece of interface. Give it to `ui.add`, or put it in a row, column, panel or list. */
export abstract class Widget extends Entity {
  /** It is dimmed and cannot be used, and neither can what it holds. */
  disabled: boolean;
  /** These are kept up to date by the `Ui`. */
  theme: Readonly<Theme> = DEFAULT_THEME;
  /** Whether it has the focus. */
  focused = false;
  /** Whether it is being pressed. */
  pressed = false;
  /** Having this makes it focusable, and gives it what the player types while it has the focus. */
  declare readonly [takesText]?: TextEditor;
  /** @internal */
  readonly [traitsOf]: Traits = new Traits();
  /** The size that was asked for. 0 leaves a side to the widget. */
  protected readonly wanted: { width: number; height: number };

  constructor(options: WidgetOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.disabled = options.disabled ?? false;
    this.wanted = { width: options.width ?? 0, height: options.height ?? 0 };
    // A subclass may pass on options of its own that have these names.
    const { grow, stretch, part } = options;
    const traits = this[traitsOf];
    traits.grow = typeof grow === 'number' && grow > 0 ? grow : 0;
    traits.stretch = stretch === true;
    traits.part = typeof part === 'string' ? part : undefined;
  }

  /** Having this makes it focusable. It is called for a click, a tap or `confirm`, and `at` is where, from its centre. */
  activate?(at?: Point): void;
  /** Left or right was pressed while it had the focus. */
  adjust?(direction: -1 | 1): void;
  /** A pointer that pressed it is at a point, measured from its centre. */
  drag?(at: Point): void;
  /** What a screen reader is told of it. */
  describe?(): Description;
  /** Draws it around (0, 0), which is its centre whatever its anchor. */
  protected render?(g: Graphics): void;

  /** Sets `width` and `height`, and the places of any children. */
  layOut(): void {
    refreshWordings(this);
    this.width = this.wanted.width || this.theme.controlWidth;
    this.height = this.wanted.height || this.theme.controlHeight;
  }

  /** @internal */
  [paint](g: Graphics): void {
    if (!this.parent && this.theme === DEFAULT_THEME)
      throw new Error(`A ${this.constructor.name} needs a Ui: ui = this.use(new Ui()), and then this.ui.add(...).`);
    // This lasts while its children are drawn, so a disabled container dims all that it holds, once.
    if (this.disabled && !isDisabled(this.parent)) g[painterOf].alpha *= DISABLED_ALPHA;
    g.with(centerOf(this), () => {
      this.render?.(g);
      if (this.focused) this.#drawFocus(g);
    });
  }

  /** True for a control. A widget with a background of its own, as a panel has, returns true as well. */
  [blocksPointer](): boolean {
    return (this.activate ?? this.drag ?? this[takesText]) !== undefined || this[traitsOf].focusReasons.size > 0;
  }

  #drawFocus(g: Graphics): void {
    const { width, height, theme } = this;
    const box = { x: -width / 2 - 2, y: -height / 2 - 2, width: width + 4, height: height + 4 };
    if (drawPart(g, this, 'focus', box)) return;
    g.rect(box.x, box.y, box.width, box.height, { stroke: theme.focus, lineWidth: 2.5, radius: theme.radius + 2 });
  }

  /** Draws a control's background, from the skin or in a colour. */
  protected drawPlate(g: Graphics, color: ColorValue = this.theme.control): void {
    if (drawBackground(g, this)) return;
    const fill = this.pressed || this.focused ? lighten(color, this.pressed ? 0.2 : 0.08) : color;
    g.rect(-this.width / 2, -this.height / 2, this.width, this.height, { fill, radius: this.theme.radius });
  }

  /** One line, shrunk if it is wider than `room`. */
  protected drawText(
    g: Graphics,
    text: string,
    x: number,
    anchorX: number,
    room: number,
    color: ColorValue = textColorOf(this),
  ): void {
    const { font, size, [pixelGrid]: grid } = this.theme;
    if (grid?.hasPixelFont) return grid.drawLine(g, text, x, room, { font, size, anchorX, color });
    g.text(text, x, 0, {
      font,
      size: size * Math.min(1, Math.max(room, 1) / (measureText(text, { font, size }).width || 1)),
      anchorX,
      color,
    });
  }

  /** A plate with a label on its left part. Returns the x at which the plate's content ends. */
  protected drawLabeled(g: Graphics, label: string, share: number): number {
    const edge = this.width / 2 - this.theme.padding * 0.75;
    const side = readingSideOf(this);
    this.drawPlate(g);
    this.drawText(g, label, -edge * side, (1 - side) / 2, edge * 2 * share);
    return edge * side;
  }
}
