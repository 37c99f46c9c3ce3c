import { placeOptions } from '../../internal.js';
import { blocksPointer, type Graphics } from '../../index.js';
import { sideOf } from '../theme.js';
import { layOutAt, traitsOf } from '../traits.js';
import { centerOf, drawBackground, Widget, type WidgetOptions } from '../widget.js';

/** What rows, columns and panels take. */
export interface ContainerOptions extends WidgetOptions {
  /** Default: the theme's. */
  gap?: number;
  /** Where narrower children go. Default `'center'`. */
  align?: 'start' | 'center' | 'end';
}

export function widgetsIn(widget: Widget): Widget[] {
  return widget.children.filter((child): child is Widget => child instanceof Widget && child.visible);
}

export const scrolls = Symbol('scrolls');

/** Where each alignment puts a narrower child: -1 is at the start of its room, and 1 at the end. */
export const ALIGNMENTS = { start: -1, center: 0, end: 1 };

/** A size of 0 would leave the side to the widget. */
const LEAST_SIZE = 0.01;

/** Puts the middle of a child at a point, which is measured from its parent's middle as if things ran from left to right. */
export function placeChild(parent: Widget, child: Widget, x: number, y: number): void {
  const center = centerOf(parent);
  const offset = centerOf(child);
  child.teleport(center.x + x * sideOf(parent.theme) - offset.x, center.y + y - offset.y);
}

/** Lines up its child widgets. More can be added with `add`, and one that is not visible takes no room. */
export abstract class Container extends Widget {
  /** @internal Its line may be longer than it is, so nothing in it grows. */
  declare readonly [scrolls]?: true;
  readonly #options: ContainerOptions;

  constructor(children: readonly Widget[], options: ContainerOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.#options = options;
    this[traitsOf].parts = [];
    for (const child of children) this.add(child);
  }

  /** Returns the length of the line. */
  protected lineUp(vertical: boolean, padding = 0, shift = 0): number {
    const { gap = this.theme.gap, align = 'center' } = this.#options;
    const [length, breadth] = vertical ? (['height', 'width'] as const) : (['width', 'height'] as const);
    const children = widgetsIn(this);
    const sizeOf = (child: Widget): object =>
      child[traitsOf].stretch ? { [breadth]: Math.max(this[breadth] - 2 * padding, LEAST_SIZE) } : {};
    for (const child of children) {
      child.theme = this.theme;
      child.layOut();
    }
    this[breadth] =
      this.wanted[breadth] || children.reduce((most, child) => Math.max(most, child[breadth]), 0) + 2 * padding;
    for (const child of children) if (child[traitsOf].stretch) layOutAt(child, sizeOf(child));
    const total = children.reduce((sum, child) => sum + child[length] + gap, children.length ? -gap : 0);
    this[length] = this.wanted[length] || total + 2 * padding;
    const shares = this[scrolls] ? 0 : children.reduce((sum, child) => sum + child[traitsOf].grow, 0);
    const spare = this[length] - (total + 2 * padding);
    let reached = padding - this[length] / 2 - shift;
    for (const child of children) {
      const gain = shares > 0 ? (spare * child[traitsOf].grow) / shares : 0;
      if (gain !== 0) layOutAt(child, { ...sizeOf(child), [length]: Math.max(child[length] + gain, LEAST_SIZE) });
      const along = reached + child[length] / 2;
      const across = ((this[breadth] - child[breadth]) / 2 - padding) * ALIGNMENTS[align];
      if (vertical) placeChild(this, child, across, along);
      else placeChild(this, child, along, across);
      reached += child[length] + gap;
    }
    const { lack } = this[traitsOf];
    const overrun = reached - gap + padding - this[length] / 2;
    const broadest = children.reduce(
      (most, child) => Math.max(most, child[breadth] + child[traitsOf].lack[breadth]),
      0,
    );
    const lackInside = children.reduce((sum, child) => sum + child[traitsOf].lack[length], 0);
    lack[length] = this[scrolls] ? 0 : Math.max(overrun + lackInside, 0);
    lack[breadth] = Math.max(broadest + 2 * padding - this[breadth], 0);
    return total;
  }

  /** For a container with no background of its own, which has one only if its option `part` says so. */
  protected render(g: Graphics): void {
    drawBackground(g, this);
  }
}

/** Lays its widgets out side by side. */
export class Row extends Container {
  layOut(): void {
    this.lineUp(false);
  }
}

/** Lays its widgets out from top to bottom. */
export class Column extends Container {
  layOut(): void {
    this.lineUp(true);
  }
}

/** A column on a background. */
export class Panel extends Container {
  constructor(children: readonly Widget[], options: ContainerOptions = {}) {
    super(children, options);
    this[traitsOf].parts = ['panel'];
  }

  layOut(): void {
    this.lineUp(true, this.theme.padding);
  }

  /** @internal */
  [blocksPointer](): boolean {
    return true;
  }

  protected render(g: Graphics): void {
    const { width, height, theme } = this;
    if (drawBackground(g, this)) return;
    g.rect(-width / 2, -height / 2, width, height, {
      fill: theme.panel,
      stroke: theme.control,
      lineWidth: 2,
      radius: theme.radius * 1.6,
    });
  }
}

/** Empty room. With no size, it takes what its row or column has to spare, and so pushes its neighbours apart. */
export class Spacer extends Widget {
  constructor(options: WidgetOptions = {}) {
    super({ grow: options.width || options.height ? 0 : 1, ...options });
  }

  layOut(): void {
    this.width = this.wanted.width;
    this.height = this.wanted.height;
  }
}
