import { type ColorValue, packColor } from '../../graphics/color.js';
import type { Pass } from '../../graphics/draw-list.js';
import type { Effect } from '../../graphics/effect.js';
import { cover, offscreen } from '../../graphics/effects/offscreen.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import type { Painter } from '../../graphics/painter.js';
import { GLOW } from '../../graphics/records.js';
import { nonNegative, positive, refuse } from '../../base/checks.js';
import { placeOptions } from '../../math/place-options.js';
import { Camera } from '../camera.js';
import { Entity, type EntityOptions } from '../entity.js';
import { nodeOf, paint } from '../entity-node.js';

/** The options of `Light`. */
export type LightOptions = EntityOptions & Partial<Pick<Light, 'radius' | 'color' | 'falloff'>>;

/** A light as it is drawn at one place. */
export interface Glow {
  light: Light;
  pass: Pass;
  corners: Float64Array;
  color: number;
  alpha: number;
  falloff: number;
}

/** How lights are drawn when they have shadows, beams or normal maps. */
export interface LightPlan {
  /** The share of the target's pixels, each way, that the light needs. */
  readonly resolution: number;
  /** Adds the lights to the painter's target. */
  draw(): void;
}

/** `firstLit` is the first command of what the lights fall on, if they are under `lighting`. Null says that plain glows will do. */
export type LightPlanner = (painter: Painter, glows: readonly Glow[], firstLit: number | null) => LightPlan | null;

/** Whatever needs the planner hands it in, so that a game with plain lights does not ship it. */
let planner: LightPlanner | undefined;

export function planLightsWith(given: LightPlanner): void {
  planner = given;
}

/** The lights met so far inside a `lighting` effect. */
const gathering = new WeakMap<Painter, Glow[] | undefined>();

const lightings = /* @__PURE__ */ new WeakSet<Effect>();

function paintGlow(painter: Painter, { corners, color, alpha, falloff }: Glow): void {
  painter.corners.set(corners);
  painter.alpha = alpha;
  painter.setBlend('add');
  painter.commitKind(GLOW, null, color, [-1, -1, 1, 1, falloff, 0, 0, 0]);
}

/** A round light. Under a `lighting` effect it lifts the darkness, and in a screen whose cameras have none it is a glow. `alpha` dims it. */
export class Light extends Entity {
  /** Where it has faded to nothing. Default 100. */
  radius: number;
  /** The colour that it adds. */
  color: ColorValue;
  /** Higher gives a smaller bright core. Default 1.5. */
  falloff: number;

  constructor(options: LightOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.radius = nonNegative('radius', options.radius ?? 100);
    this.falloff = positive('falloff', options.falloff ?? 1.5);
    this.color = options.color ?? 0xffffff;
    packColor(this.color, 'color');
  }

  /** @internal */
  [paint](g: Graphics): void {
    const painter = g[painterOf];
    const { radius, falloff } = this;
    if (!painter.box(-radius, -radius, 2 * radius, 2 * radius)) return;
    const glow = {
      light: this,
      pass: painter.pass,
      corners: painter.corners.slice(),
      color: packColor(this.color, 'color'),
      alpha: painter.alpha,
      falloff,
    };
    if (gathering.get(painter)?.push(glow) || this.#isForAnotherCamera(painter)) return;
    const plan = planner?.(painter, [glow], null);
    painter.save();
    if (plan) plan.draw();
    else paintGlow(painter, glow);
    painter.restore();
  }

  /** As on the minimap of a screen whose main camera has the lighting. */
  #isForAnotherCamera({ pass }: Painter): boolean {
    const cameras = this[nodeOf].world?.screen.cameras ?? [];
    const isLit = ({ effects }: Camera): boolean => effects.some((effect) => lightings.has(effect));
    return pass.eye instanceof Camera && cameras.some(isLit);
  }
}

/** The options of `lighting`. */
export interface LightingOptions {
  /** The share of the picture's pixels, each way, at which light is worked out. Default 0.5, and 1 over normal maps. */
  resolution?: number;
}

/** Multiplies the picture by an ambient colour plus every `Light` in it. Put it in `camera.effects`. */
export function lighting(
  ambient: ColorValue = '#223',
  options: LightingOptions = {},
): Effect & { ambient: ColorValue } {
  const resolution = options?.resolution;
  if (positive('resolution', resolution ?? 1) > 1) refuse('resolution', 'at most 1', resolution);
  packColor(ambient, 'ambient');
  const effect: Effect & { ambient: ColorValue } = {
    ambient,
    draw(g, content) {
      const painter = g[painterOf];
      const glows: Glow[] = [];
      const outer = gathering.get(painter);
      const firstLit = painter.list.commands.length - Number(painter.list.batch !== null);
      gathering.set(painter, glows);
      try {
        content();
      } finally {
        gathering.set(painter, outer);
      }
      const plan = planner?.(painter, glows, firstLit);
      const draw = (): void => {
        if (plan) return plan.draw();
        const { target } = painter.pass;
        for (const [i, glow] of glows.entries()) {
          if (glow.pass !== glows[i - 1]?.pass) painter.aim({ ...glow.pass, target });
          paintGlow(painter, glow);
        }
      };
      const scale = resolution ?? plan?.resolution ?? 0.5;
      offscreen(painter, { scale, clear: packColor(this.ambient, 'ambient') | 0xff000000, draw }, (light) =>
        cover(painter, light, null, 'multiply'),
      );
    },
  };
  lightings.add(effect);
  return effect;
}
