import { Graphics } from '../graphics/graphics.js';
import { type ImageSource, targetSource } from '../graphics/image-source.js';
import { Painter } from '../graphics/painter.js';
import { Texture } from '../graphics/texture.js';
import type { Platform } from '../platform/platform.js';
import type { Transition } from '../screens/transition.js';
import type { GameOptions } from './options.js';
import type { Simulation } from './simulation.js';

/** Seconds that a load may take before its progress shows. */
const LOADING_GRACE = 0.25;

function drawProgressBar(g: Graphics, progress: number): void {
  const width = g.width * 0.4;
  const height = Math.max(g.height / 80, 2);
  const x = (g.width - width) / 2;
  const y = (g.height - height) / 2;
  g.fill('#0008');
  g.rect(x, y, width, height, '#fff4');
  g.rect(x, y, width * progress, height, '#fff');
}

/** Turns the state of the simulation into a picture. */
export class Presenter {
  readonly painter = new Painter();
  drawCalls = 0;
  /** Seconds that the present load has taken. */
  loadingTime = 0;
  readonly #g = new Graphics(this.painter);
  readonly #simulation: Simulation;
  readonly #platform: Platform;
  readonly #options: GameOptions;
  readonly #background: number;
  #transition: { transition: Transition; from: Texture } | null = null;
  #stackChanged = false;
  #alpha = 1;

  constructor(simulation: Simulation, platform: Platform, options: GameOptions, background: number) {
    this.#simulation = simulation;
    this.#platform = platform;
    this.#options = options;
    this.#background = background;
    simulation.events.on('changing', (transition) => {
      this.#stackChanged = true;
      if (transition) this.#capture(transition);
    });
  }

  /** Draws a frame, by default the last one again. */
  draw(alpha: number = this.#alpha): void {
    const simulation = this.#simulation;
    const { game, stack, hooks } = simulation;
    const g = this.#g;
    this.#alpha = stack.loading || simulation.halted ? 1 : alpha;
    this.#begin(null);
    for (const each of hooks) this.#guard('onBeforeDraw', () => each.onBeforeDraw?.(g, game));
    this.#drawWithTransition();
    for (const each of hooks) this.#guard('onAfterDraw', () => each.onAfterDraw?.(g, game));
    if (stack.loading && this.loadingTime > LOADING_GRACE)
      this.#guard('drawLoading', () => (this.#options.drawLoading ?? drawProgressBar)(g, stack.progress));
    const strict = this.#stackChanged;
    this.#stackChanged = false;
    this.#end(strict);
  }

  #begin(target: ImageSource | null): void {
    const { painter } = this;
    const { width, height } = this.#simulation.view;
    const { pixels, window } = this.#platform;
    const { pixelArt = false } = this.#options;
    painter.begin({
      width,
      height,
      pixelWidth: pixels.width,
      pixelHeight: pixels.height,
      pixelArt,
      background: this.#background,
      reducedMotion: window.reducedMotion,
    });
    if (target) painter.aimAtWhole(target, width, height);
    painter.clear(this.#background);
  }

  #end(strict: boolean): void {
    this.painter.list.close();
    this.drawCalls = this.#platform.present(this.painter.list, strict);
  }

  #guard(hook: string, draw: () => void): void {
    const { painter } = this;
    const { depth } = painter;
    painter.save();
    this.#simulation.guard(hook, draw);
    painter.restore(depth);
  }

  #drawWithTransition(): void {
    const left = this.#simulation.transitionLeft;
    if (left === 0) this.#setTransition(null);
    if (!this.#transition) return this.#drawBuffers();
    const { transition, from } = this.#transition;
    const progress = Math.max(1 - (left + (1 - this.#alpha) * this.painter.dt) / transition.duration, 0);
    this.#guard('transition', () => transition.draw(this.#g, from, () => this.#drawBuffers(), progress));
  }

  #drawBuffers(): void {
    const { painter } = this;
    const { states } = this.#simulation.stack;
    const lowest = states.findLastIndex(({ buffer }) => !buffer.overlay);
    for (const state of states.slice(Math.max(lowest, 0))) {
      // A covered buffer has stood still since its last tick.
      painter.progress = state.running ? (state.pace?.progressAt(this.#alpha) ?? this.#alpha) : 1;
      if (state.phase === 'started') this.#guard('draw', () => state.draw(this.#g, painter.progress));
    }
  }

  /** The old buffers are about to stop and free what they show, so their last picture is kept instead. */
  #capture(transition: Transition): void {
    if (this.#simulation.silent) return this.#setTransition(null);
    const { width, height } = this.#platform.pixels;
    const source = Object.assign(targetSource(width, height), { kept: true });
    this.#alpha = 1;
    this.#begin(source);
    this.#drawWithTransition();
    this.#end(false);
    this.#setTransition({ transition, from: new Texture(source) });
  }

  #setTransition(running: { transition: Transition; from: Texture } | null): void {
    this.#transition?.from.source.free();
    this.#transition = running;
  }
}
