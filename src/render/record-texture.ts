import { Box2, DataTexture, RGBAIntegerFormat, UnsignedIntType, Vector2, type WebGLRenderer } from 'three';
import type { RecordStore } from '../graphics/draw-list.js';
import { WORDS } from '../graphics/records.js';
import { ROW } from './glsl.js';

// Integers, because a GPU may rewrite float bit patterns that are NaN, and packed colours often are.
function wordTexture(data: Uint32Array | null, width: number, height: number): DataTexture {
  return new DataTexture(data, width, height, RGBAIntegerFormat, UnsignedIntType);
}

/** Records on the GPU. */
export class RecordTexture {
  readonly texture: DataTexture;
  readonly capacity: number;
  /** How far a ring has been sent. */
  #sent = 0;
  // Never uploaded itself, so that three copies from its array with one texSubImage2D.
  readonly #staging = wordTexture(null, 1, 1);
  readonly #region = new Box2();
  readonly #position = new Vector2();

  constructor(records: number) {
    const rows = Math.ceil(records / ROW);
    this.capacity = rows * ROW;
    this.texture = wordTexture(null, ROW * 3, rows);
    this.texture.source.dataReady = false;
    this.texture.needsUpdate = true;
  }

  /** Copies `count` records from index `from` of an array to index `to` here. */
  send(renderer: WebGLRenderer, floats: Float32Array, from: number, count: number, to: number): void {
    for (let done = 0; done < count;) {
      const column = (to + done) % ROW;
      const width = Math.min(ROW - column, count - done);
      const rows = width === ROW ? Math.floor((count - done) / ROW) : 1;
      const data = new Uint32Array(floats.buffer, (from + done) * WORDS * 4, width * rows * WORDS);
      this.#staging.image = { data, width: width * 3, height: rows };
      this.#region.min.set(0, 0);
      this.#region.max.set(width * 3, rows);
      renderer.copyTextureToTexture(
        this.#staging,
        this.texture,
        this.#region,
        this.#position.set(column * 3, (to + done - column) / ROW),
      );
      done += width * rows;
    }
  }

  /** Sends what a ring has gained since the last call. */
  catchUp(renderer: WebGLRenderer, { floats, written, capacity }: RecordStore): void {
    for (let next = Math.max(this.#sent, written - capacity); next < written;) {
      const slot = next % capacity;
      const count = Math.min(written - next, capacity - slot);
      this.send(renderer, floats, slot, count, slot);
      next += count;
    }
    this.#sent = written;
  }

  dispose(): void {
    this.texture.dispose();
  }
}
