/** Where an entity or a camera is drawn between two ticks. */

/** In pixels. A longer move in one tick is a teleport, unless the velocity accounts for it. */
export const LONGEST_STEP = 100;

/** Whether a move of (dx, dy) in one tick should be drawn as a glide. False when either is NaN. */
export function glides(dx: number, dy: number, mover: { vx: number; vy: number }, dt: number): boolean {
  return (
    Math.abs(dx) <= LONGEST_STEP + Math.abs(mover.vx) * dt && Math.abs(dy) <= LONGEST_STEP + Math.abs(mover.vy) * dt
  );
}
