import { type ColorValue, packColor } from '../graphics/color.js';
import type { Command } from '../graphics/draw-list.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import { targetSource, type TextureOptions } from '../graphics/image-source.js';
import { Texture } from '../graphics/texture.js';
import { callable, whole } from '../base/checks.js';
import type { Game } from '../game/game.js';
import { useAcrossRewinds } from '../game/simulation-access.js';
import type { Handle } from '../time/task.js';
import { type Buffer, reportProblem } from '../screens/buffer.js';
import type { System } from '../screens/system.js';

/** The options of `RenderTexture`. */
export interface RenderTextureOptions extends TextureOptions {
  /** Paints it again after the browser has lost its GL context, and with that all that was on it. */
  restore?: (g: Graphics) => void;
}

interface Painting {
  /** Counts all paintings, so that those of several textures can be put in order. */
  readonly order: number;
  readonly draw: (g: Graphics) => void;
}

const LARGEST = 8192;
/** Where no frames are drawn, as during a rewind, `clear` forgets what it would wipe out once this much is waiting. */
const MOST_KEPT_FOR_COPIES = 1000;

let lastOrder = 0;

/** The started render textures of each game. */
const texturesOf = /* @__PURE__ */ new WeakMap<Game, Set<RenderTexture>>();

/** A texture to draw on. Attach it with `this.use`, and it is freed with the buffer. What is drawn stays until `clear`. */
export class RenderTexture extends Texture implements System {
  readonly #restore: RenderTextureOptions['restore'];
  #waiting: Painting[] = [];
  #buffer: Buffer | undefined;
  /** Paints it while its buffer is covered, and so is not drawn. */
  #whileCovered: Handle | undefined;

  constructor(width: number, height: number, options?: RenderTextureOptions) {
    super(targetSource(whole('width', width, 1, LARGEST), whole('height', height, 1, LARGEST), options));
    this.#restore = options?.restore && callable('restore', options.restore);
  }

  /** Draws on it, in its own pixels, at the start of the next frame. Paintings run in the order that they were asked for. */
  paint(draw: (g: Graphics) => void): void {
    if (!this.#buffer)
      throw new Error('Attach a RenderTexture before you paint on it: this.use(new RenderTexture(...)).');
    lastOrder++;
    this.#waiting.push({ order: lastOrder, draw: callable('The argument of paint', draw) });
  }

  /** Fills it with one colour, in place of all that was painted. */
  clear(color: ColorValue = 'transparent'): void {
    const packed = packColor(color);
    const waiting = this.#waiting;
    // What was asked for before a painting of another texture stays, since that one may copy it.
    const isUnbroken = (painting: Painting, i: number): boolean =>
      lastOrder - painting.order === waiting.length - 1 - i;
    this.#waiting =
      waiting.length > MOST_KEPT_FOR_COPIES ? [] : waiting.filter((painting, i) => !isUnbroken(painting, i));
    this.paint((g) => g[painterOf].clear(packed));
  }

  attach(buffer?: Buffer): void {
    this.#buffer = buffer;
    this.source.kept = true;
  }

  /** @internal */
  start(): void {
    const { game } = this.#buffer!;
    texturesOf.set(game, (texturesOf.get(game) ?? new Set<RenderTexture>()).add(this));
    if (game.window.element) game.canvas.addEventListener('webglcontextrestored', this.#paintAgain);
  }

  /** @internal */
  pause(): void {
    this.#whileCovered = useAcrossRewinds(this.#buffer!.game, { onBeforeDraw: (g) => this.beforeDraw(g) });
  }

  /** @internal */
  resume(): void {
    this.#whileCovered?.cancel();
  }

  beforeDraw(g: Graphics): void {
    const painter = g[painterOf];
    const textures = [...(texturesOf.get(this.#buffer!.game) ?? [])].filter((texture) => texture.#waiting.length > 0);
    const paintings = textures.flatMap((texture) =>
      texture.#waiting.splice(0).map((painting) => ({ ...painting, texture })),
    );
    for (const { texture, draw } of paintings.sort((a, b) => a.order - b.order)) {
      painter.save();
      painter.aimAtWhole(texture.source, texture.width, texture.height);
      const first = painter.list.commands.length;
      draw(g);
      painter.restore();
      texture.#checkPainting(painter.list.commands.slice(first));
    }
  }

  stop(): void {
    const { game } = this.#buffer!;
    if (game.window.element) game.canvas.removeEventListener('webglcontextrestored', this.#paintAgain);
    texturesOf.get(game)?.delete(this);
    this.#whileCovered?.cancel();
    this.#waiting = [];
    this.source.free();
  }

  #checkPainting(commands: readonly Command[]): void {
    const { source } = this;
    const readsItself = commands.some(
      (each) => each.type === 'quads' && each.pass.target === source && each.sources.includes(source),
    );
    if (!readsItself) return;
    const error = new Error('A RenderTexture cannot be drawn on itself. Paint it on a second one, and that one back.');
    reportProblem(this.#buffer!, 'RenderTexture.paint', error);
  }

  /** Before whatever has been asked for meanwhile. */
  readonly #paintAgain = (): void => {
    if (this.#restore) this.#waiting.unshift({ order: 0, draw: this.#restore });
  };
}
