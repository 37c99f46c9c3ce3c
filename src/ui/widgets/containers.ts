import { placeOptions, positive } from '../../internal.js';
import { blocksPointer, clamp, clip, type Graphics } from '../../index.js';
import { centerOf, Widget, type WidgetOptions } from '../widget.js';

export interface ContainerOptions extends WidgetOptions {
  /** Default: the theme's. */
  gap?: number;
  /** Where narrower children go. Default `'center'`. */
  align?: 'start' | 'center' | 'end';
}

export function widgetsIn(widget: Widget): Widget[] {
  return widget.children.filter((child): child is Widget => child instanceof Widget && child.visible);
}

/** Lines up its child widgets. More can be added with `add`, and one that is not visible takes no room. */
export abstract class Container extends Widget {
  readonly #options: ContainerOptions;

  constructor(children: readonly Widget[], options: ContainerOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.#options = options;
    for (const child of children) this.add(child);
  }

  /** Returns the length of the line. */
  protected lineUp(vertical: boolean, padding = 0, shift = 0): number {
    const { gap = this.theme.gap, align = 'center' } = this.#options;
    const [length, breadth] = vertical ? (['height', 'width'] as const) : (['width', 'height'] as const);
    const children = widgetsIn(this);
    for (const child of children) {
      child.theme = this.theme;
      child.layOut();
    }
    const total = children.reduce((sum, child) => sum + child[length] + gap, children.length ? -gap : 0);
    this[length] = this.wanted[length] || total + 2 * padding;
    this[breadth] =
      this.wanted[breadth] || children.reduce((most, child) => Math.max(most, child[breadth]), 0) + 2 * padding;
    const center = centerOf(this);
    let reached = padding - this[length] / 2 - shift;
    for (const child of children) {
      const along = reached + child[length] / 2;
      const across = ((this[breadth] - child[breadth]) / 2 - padding) * { start: -1, center: 0, end: 1 }[align];
      const middle = vertical ? { x: across, y: along } : { x: along, y: across };
      const offset = centerOf(child);
      child.teleport(center.x + middle.x - offset.x, center.y + middle.y - offset.y);
      reached += child[length] + gap;
    }
    return total;
  }
}

export class Row extends Container {
  layOut(): void {
    this.lineUp(false);
  }
}

export class Column extends Container {
  layOut(): void {
    this.lineUp(true);
  }
}

/** A column on a background. */
export class Panel extends Container {
  layOut(): void {
    this.lineUp(true, this.theme.padding);
  }

  /** @internal */
  [blocksPointer](): boolean {
    return true;
  }

  protected render(g: Graphics): void {
    const { width, height, theme } = this;
    g.rect(-width / 2, -height / 2, width, height, {
      fill: theme.panel,
      stroke: theme.control,
      lineWidth: 2,
      radius: theme.radius * 1.6,
    });
  }
}

// Room for the focus ring and the scroll bar.
const LIST_MARGIN = 10;

/** A column no higher than `height`, scrolled by wheel, by dragging, and by moving the focus. */
export class ScrollList extends Container {
  /** Pixels from the top. */
  scroll = 0;
  readonly #clip = clip({ x: 0, y: 0, width: 0, height: 0 });
  readonly #mostHeight: number;
  #contentHeight = 0;

  constructor(children: readonly Widget[], options: ContainerOptions = {}) {
    options = placeOptions(options);
    super(children, options);
    this.#mostHeight = positive('height', options.height ?? 240);
    this.effects = [this.#clip];
  }

  layOut(): void {
    this.#contentHeight = this.lineUp(true, LIST_MARGIN) + 2 * LIST_MARGIN;
    this.wanted.height = Math.min(this.#mostHeight, this.#contentHeight);
    this.scroll = clamp(this.scroll, 0, this.#contentHeight - this.wanted.height);
    this.lineUp(true, LIST_MARGIN, this.scroll);
    const { width, height } = this;
    this.#clip.area = { x: -this.anchorX * width, y: -this.anchorY * height, width, height };
  }

  /** @internal */
  [blocksPointer](): boolean {
    return true;
  }

  /** Scrolls just enough to show a widget that is in it. */
  reveal(widget: Widget): void {
    const { y } = this.toLocal(widget.toWorld(centerOf(widget))).sub(centerOf(this));
    const slack = Math.max((this.height - widget.height) / 2 - LIST_MARGIN, 0);
    this.scroll += y - clamp(y, -slack, slack);
  }

  protected render(g: Graphics): void {
    const share = this.height / this.#contentHeight;
    if (share < 1)
      g.rect(this.width / 2 - 4, this.scroll * share - this.height / 2, 4, this.height * share, {
        fill: this.theme.faintText,
        radius: 2,
      });
  }
}
