/**
 * Lets an effect treat something as one picture, and keeps what its parts do to whatever lies behind it.
 *
 * A picture can only cover or add to its backdrop. A part that multiplies, screens or subtracts changes the backdrop too,
 * wherever the picture leaves that showing. So each batch with such a blend is drawn twice: on the picture, where it acts on
 * the parts before it, and on a plate for its blend. The plates go through the same effect and are blended with the backdrop,
 * and the picture goes on top. With an effect that changes nothing, that comes to what plain drawing gives.
 */
import { WHITE } from '../color.js';
import type { Blending, BlendMode, Command } from '../draw-list.js';
import { type ImageSource, targetSource } from '../image-source.js';
import type { Painter } from '../painter.js';
import { Texture } from '../texture.js';
import { cover, inViewport, offscreen, premultiplied } from './offscreen.js';

/** For each blend with a plate: what the plate starts as, how batches gather on it, and how they act on the picture. */
const PLATES: Partial<Record<Blending, { clear: number; gathers: Blending; acts: Blending }>> = {
  multiply: { clear: WHITE, gathers: 'multiply', acts: 'multiply' },
  screen: { clear: 0, gathers: 'screen', acts: 'screenAtop' },
  subtract: { clear: 0, gathers: 'sum', acts: 'subtract' },
};

/** Makes white clear, so that an effect leaves it alone. Multiplying by the result does the same as by the plate. */
const WITHOUT_WHITE = `vec4 effect(vec4 color, vec2 uv) {
  float white = min(color.r, min(color.g, color.b));
  return vec4(color.rgb - white, 1.0 - white);
}`;

/** By the picture that they go with. */
const platesOf = /* @__PURE__ */ new WeakMap<ImageSource, Partial<Record<Blending, Texture>>>();

function plateFor(picture: ImageSource, blend: Blending): Texture {
  const plates = platesOf.get(picture) ?? {};
  platesOf.set(picture, plates);
  plates[blend] ??= new Texture(targetSource(picture.width, picture.height, { filter: 'linear' }));
  return plates[blend];
}

/** Each copy comes right after its batch, since what that reads may be drawn over later. Returns the plates that are used. */
function copyToPlates(commands: Command[], start: number, picture: ImageSource): Map<BlendMode, Texture> {
  const used = new Map<BlendMode, Texture>();
  let hidesBackdrop = false;
  for (const command of commands.splice(start)) {
    commands.push(command);
    if (command.pass.target !== picture) continue;
    if (command.type === 'clear') hidesBackdrop = command.color >>> 24 === 255;
    const way = command.type === 'quads' && !hidesBackdrop && PLATES[command.blend];
    if (!way) continue;
    const blend = command.blend as BlendMode;
    const plate = plateFor(picture, blend);
    const pass = { ...command.pass, target: plate.source };
    if (!used.has(blend)) commands.push({ type: 'clear', pass: { ...pass, clip: null }, color: way.clear });
    used.set(blend, plate);
    commands.push({ ...command, pass, blend: way.gathers });
    command.blend = way.acts;
  }
  return used;
}

/** `treat` lays a picture over the view, with the painter's blend. It is called for each plate, and last for the picture. */
export function asOnePicture(painter: Painter, content: () => void, treat: (picture: Texture) => void): void {
  const { blend, list } = painter;
  const start = list.commands.length;
  // What erases is gathered as a shape, which then erases.
  const erases = blend === 'erase';
  const draw = (): void => {
    if (!erases) painter.setBlend(blend);
    content();
  };
  const lay = (picture: Texture, as: BlendMode): void => {
    painter.save();
    painter.setBlend(as);
    treat(picture);
    painter.restore();
  };
  offscreen(painter, { draw }, (picture) => {
    for (const [as, whole] of copyToPlates(list.commands, start, picture.source)) {
      const plate = inViewport(painter.pass, whole);
      const withoutWhite = (): void => cover(painter, plate, premultiplied('multiply', WITHOUT_WHITE, {}));
      if (as === 'multiply') offscreen(painter, { draw: withoutWhite }, (shade) => lay(shade, as));
      else lay(plate, as);
    }
    lay(picture, erases ? 'erase' : 'normal');
  });
}
