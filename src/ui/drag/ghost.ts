import { magnify, nodeOf, painterOf } from '../../internal.js';
import { drawEntity, type Effect, type Entity, type Graphics, type Point } from '../../index.js';
import { Widget } from '../widget.js';
import { lineageOf } from '../widget-tree.js';
import { boxInView, toView } from './view-places.js';

const GHOST_ALPHA = 0.85;
const LEFT_BEHIND_ALPHA = 0.3;

/** The picture that is carried. It is also the effect that dims the source meanwhile. */
export class Ghost implements Effect {
  /** Where its middle is in the view. */
  x: number;
  y: number;
  readonly source: Entity;
  readonly #picture: Entity | undefined;
  #isDrawing = false;

  /** Without a `picture`, it looks like the source. One that is a widget takes its theme and size from the source's `widget`. */
  constructor(source: Entity, widget: Widget, picture: Entity | undefined) {
    const { x, y } = boxInView(source).center;
    this.x = x;
    this.y = y;
    this.source = source;
    this.#picture = picture;
    if (picture instanceof Widget) {
      picture.theme = widget.theme;
      picture.layOut();
      magnify(picture, lineageOf(widget).at(-1)![nodeOf].magnification);
    }
    source.effects = [...(source.effects ?? []), this];
  }

  draw(g: Graphics, content: () => void): void {
    g.with({ alpha: this.#isDrawing ? 1 : LEFT_BEHIND_ALPHA }, content);
  }

  /** Draws it, in view coordinates. */
  show(g: Graphics): void {
    const { source, x, y } = this;
    const picture = this.#picture;
    if (picture) return g.with({ x, y, alpha: GHOST_ALPHA }, () => drawEntity(g, picture));
    if (source.removed) return;
    const inView = (point: Point): Point => toView(source, source.parent?.toWorld(point) ?? point);
    const [origin, across, down] = [
      { x: 0, y: 0 },
      { x: 1, y: 0 },
      { x: 0, y: 1 },
    ].map(inView);
    const home = boxInView(source).center;
    this.#isDrawing = true;
    g.with({ x: origin.x + x - home.x, y: origin.y + y - home.y, alpha: GHOST_ALPHA }, () => {
      Object.assign(g[painterOf], {
        a: across.x - origin.x,
        b: across.y - origin.y,
        c: down.x - origin.x,
        d: down.y - origin.y,
      });
      drawEntity(g, source);
    });
    this.#isDrawing = false;
  }

  vanish(): void {
    const others = this.source.effects?.filter((effect) => effect !== this);
    this.source.effects = others?.length ? others : null;
  }
}
