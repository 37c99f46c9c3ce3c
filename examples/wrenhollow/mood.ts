// How a level looks and sounds, which its LDtk fields `ambient` and `tune` decide.
import { Light, lighting, Shadows } from 'tanager';
import type { Place } from './place.js';
import { SOLID } from './rules.js';
import { motes, Prop } from './scenery.js';

const DAYLIGHT = '#FFFFFF';

export function setMood(place: Place): void {
  const { background, bounds, properties } = place.map.data;
  const ambient = String(properties.ambient);
  const isDaylight = ambient === DAYLIGHT;
  for (const [name, tune] of Object.entries(place.tunes)) if (name === properties.tune) tune.play({ fade: 1 });
  place.camera.background = background;
  place.add(motes(bounds, isDaylight ? '#ffdce0' : '#f0ffb0'));
  if (isDaylight) return;
  place.camera.effects.push(lighting(ambient));
  for (const prop of place.findAll(Prop)) prop.kindle();
  if (place.isUnderground) lightLamp(place);
}

function lightLamp(place: Place): void {
  const shadows = place.use(new Shadows({ softness: 3 }));
  shadows.addTerrain(place.solids.terrain({ where: ({ value }) => value === SOLID.wall }));
  shadows.addCasters('pillar');
  place.hero.add(new Light({ radius: 125, color: '#ffdca8', falloff: 0.9 }));
}
