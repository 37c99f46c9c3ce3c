import { type ColorValue, packColor } from '../../graphics/color.js';
import type { Pass } from '../../graphics/draw-list.js';
import type { Effect } from '../../graphics/effect.js';
import { cover, offscreen } from '../../graphics/effects/offscreen.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import type { Painter } from '../../graphics/painter.js';
import { GLOW } from '../../graphics/records.js';
import { nonNegative, positive } from '../../base/checks.js';
import { placeOptions } from '../../math/place-options.js';
import { Camera } from '../camera.js';
import { Entity, type EntityOptions } from '../entity.js';
import { nodeOf, paint } from '../entity-node.js';

export type LightOptions = EntityOptions & Partial<Pick<Light, 'radius' | 'color' | 'falloff'>>;

interface Glow {
  pass: Pass;
  corners: Float64Array;
  color: number;
  alpha: number;
  falloff: number;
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
      pass: painter.pass,
      corners: painter.corners.slice(),
      color: packColor(this.color, 'color'),
      alpha: painter.alpha,
      falloff,
    };
    if (gathering.get(painter)?.push(glow) || this.#isForAnotherCamera(painter)) return;
    painter.save();
    paintGlow(painter, glow);
    painter.restore();
  }

  /** As on the minimap of a screen whose main camera has the lighting. */
  #isForAnotherCamera({ pass }: Painter): boolean {
    const cameras = this[nodeOf].world?.screen.cameras ?? [];
    const isLit = ({ effects }: Camera): boolean => effects.some((effect) => lightings.has(effect));
    return pass.eye instanceof Camera && cameras.some(isLit);
  }
}

/** Multiplies the picture by an ambient colour plus every `Light` in it. Put it in `camera.effects`. */
export function lighting(ambient: ColorValue = '#223'): Effect & { ambient: ColorValue } {
  packColor(ambient, 'ambient');
  const effect: Effect & { ambient: ColorValue } = {
    ambient,
    draw(g, content) {
      const painter = g[painterOf];
      const glows: Glow[] = [];
      const outer = gathering.get(painter);
      gathering.set(painter, glows);
      try {
        content();
      } finally {
        gathering.set(painter, outer);
      }
      const draw = (): void => {
        const { target } = painter.pass;
        for (const [i, glow] of glows.entries()) {
          if (glow.pass !== glows[i - 1]?.pass) painter.aim({ ...glow.pass, target });
          paintGlow(painter, glow);
        }
      };
      offscreen(painter, { scale: 0.5, clear: packColor(this.ambient, 'ambient') | 0xff000000, draw }, (light) =>
        cover(painter, light, null, 'multiply'),
      );
    },
  };
  lightings.add(effect);
  return effect;
}
