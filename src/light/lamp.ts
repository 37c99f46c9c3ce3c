import { nonNegative, positive } from '../base/checks.js';
import { placeOptions } from '../math/place-options.js';
import { Light, type LightOptions, planLightsWith } from '../scene/entities/lights.js';
import { planLights } from './plan.js';
import { isLamp, type LampTraits } from './spot.js';

/** The options of `Lamp`. */
export type LampOptions = LightOptions &
  Partial<Pick<Lamp, 'cone' | 'coneSoftness' | 'softness' | 'castsShadows' | 'elevation'>>;

/** A `Light` with a cone, and with its own say in shadows and normal maps. */
export class Lamp extends Light implements LampTraits {
  /** The whole angle of its beam in radians, around its `rotation`. Default: all round. */
  cone: number;
  /** The share of the beam, from 0 to 1, over which its sides fade. Default 0.3. */
  coneSoftness: number;
  /** The radius of its source, in pixels. Null takes the `softness` of the screen's `Shadows`. */
  softness: number | null;
  /** Default true. */
  castsShadows: boolean;
  /** How far in front of the picture it hangs, in pixels. Lower shows more of a normal map. Null is two fifths of its radius. */
  elevation: number | null;

  constructor(options: LampOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.cone = nonNegative('cone', options.cone ?? 2 * Math.PI);
    this.coneSoftness = nonNegative('coneSoftness', options.coneSoftness ?? 0.3);
    this.softness = options.softness == null ? null : nonNegative('softness', options.softness);
    this.castsShadows = options.castsShadows ?? true;
    this.elevation = options.elevation == null ? null : positive('elevation', options.elevation);
    planLightsWith(planLights);
  }

  /** @internal */
  get [isLamp](): true {
    return true;
  }
}
