import { machinery } from '../base/machinery.js';

/** Measurements of the last frames. They come from the wall clock, so the simulation must not read them. */
export class Stats {
  /** @internal */
  static readonly [machinery] = true;
  /** Frames a second, smoothed. */
  fps = 0;
  /** Seconds of main-thread work in the last frame's ticks, and in its drawing. */
  updateTime = 0;
  /** Seconds of main-thread work in the last frame's drawing. */
  drawTime = 0;
  /** Frames drawn in all. */
  frames = 0;
  /** In the last frame. */
  drawCalls = 0;
  /** How many were drawn in the last frame. */
  quads = 0;
}
