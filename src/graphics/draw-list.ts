/** One frame as plain data: quad records, and the commands that draw them in order. */
import type { WebGLRenderer } from 'three';
import type { Area } from '../math/rect.js';
import type { ImageSource } from './image-source.js';
import { MOST_TEXTURES, WORDS } from './records.js';
import type { ShaderPart } from './shader-part.js';
import type { Program } from './uniforms.js';

/** How what is drawn mixes with what lies behind it. */
export type BlendMode = 'normal' | 'add' | 'multiply' | 'screen' | 'subtract' | 'erase';

/** Two more, for effects. `sum` adds opacities too, and `screenAtop` is `screen` only where something has been drawn. */
export type Blending = BlendMode | 'sum' | 'screenAtop';

/** Where drawing lands and how it is seen. Lengths are in view pixels. */
export interface Pass {
  /** Null for the canvas. */
  readonly target: ImageSource | null;
  /** The size that the whole target stands for. */
  readonly width: number;
  readonly height: number;
  /** Where the point (0, 0) of the quads lands. Quads are written relative to the camera, to keep them precise. */
  readonly originX: number;
  readonly originY: number;
  readonly zoom: number;
  readonly rotation: number;
  readonly clip: Area | null;
  /** The part that effects work within, if it is not the whole. */
  readonly viewport?: Area;
  /** Passes with the same eye share one three.js camera. */
  readonly eye: object;
}

/** Records that outlive a frame, of which only the changed ones are sent again. */
export interface RecordStore {
  readonly floats: Float32Array;
  /** The slots make a ring. This many records were ever written, the latest just before slot `written % capacity`. */
  readonly written: number;
  readonly capacity: number;
}

export interface Batch {
  readonly type: 'quads';
  readonly pass: Pass;
  blend: Blending;
  readonly program: Program | null;
  readonly values: ReturnType<Program['values']> | null;
  readonly sources: ImageSource[];
  readonly first: number;
  count: number;
  /** Some quad in it has a kind, so it needs the longer shader. */
  hasKinds: boolean;
  /** What its quads of optional kinds add to the shader. */
  parts?: readonly ShaderPart[];
  /** Where its records are, if not in the list. */
  store?: RecordStore;
}

export type Command =
  | Batch
  | { readonly type: 'clear'; readonly pass: Pass; readonly color: number }
  | {
      readonly type: 'three';
      readonly pass: Pass;
      /** Looks for trouble before `render`. It may change the renderer's scissor. */
      check(renderer: WebGLRenderer, warn: (error: Error) => void): void;
      /** Returns the number of draw calls. */
      render(renderer: WebGLRenderer): number;
    };

let lastBatchId = 0;

function nextBatchId(): number {
  lastBatchId++;
  return lastBatchId;
}

export class DrawList {
  floats = new Float32Array(WORDS * 512);
  ints = new Int32Array(this.floats.buffer);
  count = 0;
  readonly commands: Command[] = [];
  /** The batch that takes the next quad, and a number that no other batch has had. */
  batch: Batch | null = null;
  batchId = nextBatchId();
  pass!: Pass;
  blend: BlendMode = 'normal';
  program: Program | null = null;
  /** How many images a batch takes. It is one less while a slot is kept for a paint. */
  room = MOST_TEXTURES;

  reset(): void {
    this.close();
    this.count = 0;
    this.commands.length = 0;
    this.blend = 'normal';
    this.program = null;
  }

  /** Ends the open batch. */
  close(): void {
    if (this.batch) this.batch.count = this.count - this.batch.first;
    this.batch = null;
    this.batchId = nextBatchId();
  }

  open(): Batch {
    if (this.batch) return this.batch;
    const { pass, blend, program, count: first } = this;
    const values = program?.values() ?? null;
    this.batch = { type: 'quads', pass, blend, program, values, sources: [], first, count: 0, hasKinds: false };
    this.commands.push(this.batch);
    return this.batch;
  }

  add(command: Command): void {
    this.close();
    this.commands.push(command);
  }

  /** Changes how the next quads are drawn. The batch ends only if something differs. */
  configure(pass: Pass, blend: BlendMode, program: Program | null): void {
    if (pass === this.pass && blend === this.blend && program === this.program) return;
    this.close();
    this.pass = pass;
    this.blend = blend;
    this.program = program;
  }

  /** The slot of an image in the open batch. A full batch is ended and another begun. */
  slotOf(source: ImageSource): number {
    if (source.batch === this.batchId) return source.slot;
    // A custom shader gets one image at a time, which leaves the other units to its own textures.
    if (this.open().sources.length >= (this.program ? 1 : this.room)) this.close();
    source.slot = this.open().sources.push(source) - 1;
    source.batch = this.batchId;
    return source.slot;
  }

  /** Takes back what was written since `count` records, `commands` commands and `batch` were current. */
  rewind(count: number, commands: number, batch: Batch | null): void {
    this.count = count;
    this.commands.length = commands;
    this.batch = batch;
    this.close();
  }

  /** Makes room for one record and returns the index of its first word. */
  next(): number {
    this.reserve(1);
    const at = this.count * WORDS;
    this.count++;
    return at;
  }

  /** Makes sure that the arrays can take some more records. */
  reserve(records: number): void {
    const needed = (this.count + records) * WORDS;
    if (needed <= this.floats.length) return;
    const old = this.ints;
    this.floats = new Float32Array(Math.max(old.length * 2, needed));
    this.ints = new Int32Array(this.floats.buffer);
    this.ints.set(old);
  }
}
