import { Vector2 } from 'three';
import type { Point } from './point.js';

/** A 2D transform: x' = a·x + c·y + tx, y' = b·x + d·y + ty. Each operation applies before the earlier ones. */
export class Affine {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;

  reset(): this {
    this.a = 1;
    this.b = 0;
    this.c = 0;
    this.d = 1;
    this.tx = 0;
    this.ty = 0;
    return this;
  }

  copy(other: Affine): this {
    this.a = other.a;
    this.b = other.b;
    this.c = other.c;
    this.d = other.d;
    this.tx = other.tx;
    this.ty = other.ty;
    return this;
  }

  clone(): Affine {
    return new Affine().copy(this);
  }

  translate(x: number, y: number): this {
    this.tx += this.a * x + this.c * y;
    this.ty += this.b * x + this.d * y;
    return this;
  }

  rotate(angle: number): this {
    if (angle === 0) return this;
    const { a, b, c, d } = this;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.a = a * cos + c * sin;
    this.b = b * cos + d * sin;
    this.c = c * cos - a * sin;
    this.d = d * cos - b * sin;
    return this;
  }

  scale(x: number, y: number): this {
    this.a *= x;
    this.b *= x;
    this.c *= y;
    this.d *= y;
    return this;
  }

  /** The larger of the factors by which the two axes are stretched. */
  get stretch(): number {
    return Math.sqrt(Math.max(this.a * this.a + this.b * this.b, this.c * this.c + this.d * this.d));
  }

  apply({ x, y }: Point): Vector2 {
    return new Vector2(this.a * x + this.c * y + this.tx, this.b * x + this.d * y + this.ty);
  }

  applyInverse(point: Point): Vector2 {
    const x = point.x - this.tx;
    const y = point.y - this.ty;
    const determinant = this.a * this.d - this.b * this.c;
    return new Vector2((this.d * x - this.c * y) / determinant, (this.a * y - this.b * x) / determinant);
  }
}
