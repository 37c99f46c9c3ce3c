import {
  arrangeChildren,
  convexParts,
  machinery,
  packColor,
  paint,
  type Painter,
  painterOf,
  paintOwnChildren,
  paintTiled,
  winding,
} from '../internal.js';
import {
  type ColorValue,
  drawEntity,
  Entity,
  type Graphics,
  type Point,
  Rect,
  type Solid,
  type Terrain,
} from '../index.js';
import { LayerFrame } from './layer-frame.js';
import {
  type ImageLayerData,
  type LayerData,
  type MapData,
  type MapObject,
  type ObjectLayerData,
  PLAIN_LAYER,
  type Properties,
} from './model.js';

/** What the layers of one `TileMap` share. */
export interface MapState {
  readonly data: MapData;
  readonly parallax: boolean;
  readonly intGridColors: boolean;
  time: number;
}

export function isOneWay(properties: Properties): boolean {
  return properties.oneWay === true || properties.oneway === true || properties.one_way === true;
}

/** A shape as convex pieces. Each segment of a polyline is one, a hair thick. */
export function solidPiecesOf({ shape, outline }: MapObject): (readonly Point[])[] {
  if (shape !== 'polyline') return outline.length > 2 && winding(outline) !== 0 ? convexParts(outline) : [];
  return outline.slice(1).map((to, i) => {
    const from = outline[i];
    const [dx, dy] = Math.abs(to.x - from.x) >= Math.abs(to.y - from.y) ? [0, 1] : [1, 0];
    return [from, to, { x: to.x + dx, y: to.y + dy }, { x: from.x + dx, y: from.y + dy }];
  });
}

/** One layer of a `TileMap`, and its child. What you add to it is drawn over its tiles and under the next layer. */
export abstract class MapLayer<Data extends LayerData = LayerData> extends Entity {
  /** @internal */
  static readonly [machinery] = true;
  /** The layer as it was loaded. */
  data: Data;
  /** Multiplies its colours. */
  tint: ColorValue;
  /** With `'y'`, its children are drawn among its rows of tiles, by their y. */
  sort: 'z' | 'y' = 'z';
  /** @internal */
  readonly shared: MapState;

  /** @internal */
  constructor(data: Data, shared: MapState) {
    super();
    this.shared = shared;
    this.data = data;
    this.tint = data.tint;
    this.adopt(data);
    paintOwnChildren(this, true);
  }

  /** @internal Takes on a layer's settings, at first and when its file has changed. */
  adopt(data: Data): void {
    if (data.blend || this.data.blend) this.blend = data.blend ?? null;
    Object.assign(this, data.offset, { data, tint: data.tint, alpha: data.opacity, visible: data.visible });
  }

  /** @internal */
  [arrangeChildren](center: Point): { shift: Point; scale: number; byY: boolean } {
    const { parallax, parallaxScale } = this.shared.parallax ? this.data : PLAIN_LAYER;
    const origin = parallaxScale === undefined ? this.shared.data.parallaxOrigin : { x: 0, y: 0 };
    const scale = parallaxScale ?? 1;
    const x = (1 - parallax.x) * (center.x + this.x - origin.x) + (scale - 1) * this.x;
    const y = (1 - parallax.y) * (center.y + this.y - origin.y) + (scale - 1) * this.y;
    return { shift: { x, y }, scale, byY: this.sort === 'y' };
  }

  /** @internal */
  [paint](g: Graphics): void {
    const painter = g[painterOf];
    if (!painter.visibleArea()) return;
    const { shift, scale, byY } = this[arrangeChildren](painter.viewCenter());
    painter.translate(shift.x, shift.y).scale(scale, scale);
    const waiting = byY ? this.children.sort((a, b) => a.y - b.y) : this.children;
    let drawn = 0;
    const drawUpTo = (y: number): void => {
      while (drawn < waiting.length && !(waiting[drawn].y >= y)) {
        drawEntity(g, waiting[drawn]);
        drawn++;
      }
    };
    const seen = painter.visibleArea();
    if (seen)
      this.paintContent(painter, seen, packColor(this.tint, 'tint'), byY && waiting.length > 0 ? drawUpTo : undefined);
    drawUpTo(Infinity);
  }

  /** @internal */
  abstract paintContent(painter: Painter, seen: Rect, color: number, beforeRow?: (y: number) => void): void;
}

/** A layer of a map that is one picture. */
export class ImageLayer extends MapLayer<ImageLayerData> {
  /** @internal */
  paintContent(painter: Painter, seen: Rect, color: number): void {
    const { texture, width, height, repeatX, repeatY, bounded } = this.data;
    if (!texture) return;
    if (!repeatX && !repeatY) return painter.image(texture, 0, 0, width, height, color);
    const span = bounded ? this.shared.data.bounds.move(-this.x, -this.y) : seen;
    const area = new Rect(
      repeatX ? span.x : 0,
      repeatY ? span.y : 0,
      repeatX ? span.width : width,
      repeatY ? span.height : height,
    );
    paintTiled(painter, texture, area, { x: 0, y: 0, width, height }, color);
  }
}

/** It draws nothing by itself. `TileMap.spawn` fills it with entities. */
export class ObjectLayer extends MapLayer<ObjectLayerData> {
  /** What has been placed on it in the editor. */
  get objects(): readonly MapObject[] {
    return this.data.objects;
  }

  /** Its shapes, or those that pass, as ground for physics. One with a true `oneWay` property is a one-way platform. */
  terrain({ where }: { where?: (object: MapObject) => boolean } = {}): Terrain {
    let built: { data: ObjectLayerData; solids: (Solid & { bounds: Rect })[]; count: number } | undefined;
    const current = (): NonNullable<typeof built> => {
      if (built?.data === this.data) return built;
      const solids = this.objects
        .filter((object) => where?.(object) ?? true)
        .flatMap((object) =>
          solidPiecesOf(object).map((points) => ({
            points,
            oneWay: isOneWay(object.properties),
            bounds: Rect.around(points),
          })),
        );
      built = { data: this.data, solids, count: (built?.count ?? 0) + 1 };
      return built;
    };
    const frame = new LayerFrame(this);
    const extent = (): Rect =>
      current()
        .solids.reduce((all, { bounds }) => all.union(bounds), this.shared.data.bounds)
        .inflate(1);
    return frame.terrain(extent, () => current().count, {
      refresh: () => frame.refresh(),
      scan(area, into) {
        const local = frame.toLocal(area);
        for (const { points, oneWay, bounds } of current().solids)
          if (bounds.intersects(local)) frame.write(into.create(oneWay), points);
      },
    });
  }

  /** @internal */
  paintContent(): void {}
}
