import { advance, keepAdvancing, placeOptions, positive } from '../../internal.js';
import { blocksPointer, clamp, clip, type Graphics } from '../../index.js';
import { sideOf } from '../theme.js';
import { traitsOf } from '../traits.js';
import { centerOf, drawBackground, drawPart, type Widget } from '../widget.js';
import { Container, type ContainerOptions, scrolls } from './containers.js';

/** The options of `ScrollList`. */
export interface ScrollListOptions extends ContainerOptions {
  /** Whether it glides on after a flick. Default: the theme's. */
  momentum?: boolean;
}

/** Room for the focus ring and the scroll bar. */
export const LIST_MARGIN = 10;

const BAR_WIDTH = 4;
const SHORTEST_THUMB = 12;
/** The seconds in which a glide loses half its speed, and the speed at which it stops, in pixels a second. */
const GLIDE = { halfLife: 0.25, slowest: 20 };

export const glide = Symbol('glide');
export const frameContent = Symbol('frameContent');
export const shownHeight = Symbol('shownHeight');

/** A column no higher than `height`, scrolled by wheel, by dragging, and by moving the focus. */
export class ScrollList extends Container {
  /** Pixels from the top. */
  scroll = 0;
  /** @internal */
  readonly [scrolls] = true;
  readonly #clip = clip({ x: 0, y: 0, width: 0, height: 0 });
  readonly #mostHeight: number;
  readonly #momentum: boolean | undefined;
  #contentHeight = 0;
  /** The height that its container last gave it. */
  #given: number | undefined;
  #speed = 0;
  /** Where the glide left it. If it is elsewhere, something else has scrolled it, and the glide is over. */
  #glidedTo = 0;

  constructor(children: readonly Widget[], options: ScrollListOptions = {}) {
    options = placeOptions(options);
    super(children, options);
    this.#mostHeight = positive('height', options.height ?? 240);
    this.#momentum = options.momentum;
    this.effects = [this.#clip];
  }

  layOut(): void {
    this[frameContent](this.lineUp(true, LIST_MARGIN));
    this.lineUp(true, LIST_MARGIN, this.scroll);
  }

  /** @internal Sets its height, its clip and the limits of `scroll`, for content of this height. Its width must be set. */
  [frameContent](content: number): void {
    this.#contentHeight = content + 2 * LIST_MARGIN;
    const { givenHeight, grow, stretch } = this[traitsOf];
    this.#given = givenHeight ?? (grow > 0 || stretch ? this.#given : undefined);
    const height = givenHeight ?? Math.min(this.#mostHeight, this.#contentHeight);
    const { width } = this;
    this.wanted.height = height;
    this.height = height;
    this.scroll = clamp(this.scroll, 0, Math.max(this.#contentHeight - (this.#given ?? height), 0));
    this.#clip.area = { x: -this.anchorX * width, y: -this.anchorY * height, width, height };
  }

  /** @internal A container first measures a list that grows, and then sizes it. Only the second height may limit `scroll`. */
  get [shownHeight](): number | undefined {
    return this.#given;
  }

  /** @internal Has it go on at a speed, if it has momentum. Returns whether it was gliding. */
  [glide](speed: number): boolean {
    const wasGliding = this.#speed !== 0;
    this.#speed = (this.#momentum ?? this.theme.momentum) && Math.abs(speed) > GLIDE.slowest ? speed : 0;
    this.#glidedTo = this.scroll;
    if (this.#speed !== 0) keepAdvancing(this);
    return wasGliding;
  }

  /** @internal */
  [advance](dt: number): void {
    if (this.scroll !== this.#glidedTo || Math.abs(this.#speed) < GLIDE.slowest) this.#speed = 0;
    this.scroll += this.#speed * dt;
    this.#glidedTo = this.scroll;
    this.#speed *= Math.pow(0.5, dt / GLIDE.halfLife);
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
    const { width, height, theme } = this;
    const hidden = this.#contentHeight - height;
    drawBackground(g, this);
    if (!(hidden > 0)) return;
    const length = clamp((height * height) / this.#contentHeight, Math.min(SHORTEST_THUMB, height), height);
    const x = (sideOf(theme) * (width - BAR_WIDTH) - BAR_WIDTH) / 2;
    const y = (this.scroll / hidden) * (height - length) - height / 2;
    drawPart(g, this, 'scrollTrack', { x, y: -height / 2, width: BAR_WIDTH, height });
    if (drawPart(g, this, 'scrollThumb', { x, y, width: BAR_WIDTH, height: length })) return;
    g.rect(x, y, BAR_WIDTH, length, { fill: theme.faintText, radius: 2 });
  }
}
