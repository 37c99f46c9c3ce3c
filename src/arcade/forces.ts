/** The steps that change only a body's velocity. */
import { approach, clamp } from '../index.js';
import type { ArcadeBody, StepContext } from './arcade-body.js';

export type BodyStep = (body: ArcadeBody, context: StepContext) => void;

export const FORCES: Record<string, BodyStep> = {
  control: (body, context) => body.controller?.control(body, context),

  gravity({ entity, gravityScale }, { gravity, dt }) {
    entity.vx += gravity.x * gravityScale * dt;
    entity.vy += gravity.y * gravityScale * dt;
  },

  acceleration({ entity, acceleration }, { dt }) {
    entity.vx += acceleration.x * dt;
    entity.vy += acceleration.y * dt;
  },

  drag({ entity, acceleration, drag }, { dt }) {
    if (acceleration.x === 0) entity.vx = approach(entity.vx, 0, drag.x * dt);
    if (acceleration.y === 0) entity.vy = approach(entity.vy, 0, drag.y * dt);
  },

  limit({ entity, maxSpeed }) {
    const { vx, vy } = entity;
    if (typeof maxSpeed === 'number') {
      const scale = Math.min(1, maxSpeed / (Math.sqrt(vx * vx + vy * vy) || 1));
      entity.vx *= scale;
      entity.vy *= scale;
    } else {
      entity.vx = clamp(vx, -maxSpeed.x, maxSpeed.x);
      entity.vy = clamp(vy, -maxSpeed.y, maxSpeed.y);
    }
  },
};
