import { machinery, NineSlices, oneOf, packColor, painterOf, positive, refuse, unknownName } from '../../internal.js';
import { type Area, type Atlas, type ColorValue, type Graphics, Rect, Texture } from '../../index.js';
import { pixelGrid, type Theme } from '../theme.js';
import {
  type Look,
  type Looks,
  type Part,
  type PartContext,
  type PartState,
  type PictureLook,
  STAND_INS,
  STATES,
} from './looks.js';
import { PixelGrid } from './pixel-grid.js';

/** The options of `Skin`. */
export interface SkinOptions {
  /** The size of one of its pixels, in the theme's lengths. In a pixel-art game it is rounded to whole pixels. Default 1. */
  scale?: number;
}

/** The options of `Skin.from`. */
export interface AtlasSkinOptions extends SkinOptions {
  /** The parts whose edges and middles repeat. */
  tile?: readonly Part[];
}

/** A look that has been checked, with its nine parts if it has borders. */
type ReadyLook = (PictureLook & { slices: NineSlices | null }) | Exclude<Look, Texture | PictureLook>;

const CENTERED = /Knob$|^arrow|^more$/;
const CONTAINED = /^(stick|stickKnob|touchButton)$/;
const NAME_AND_STATE = new RegExp(`^(.+?)(?:[-.: _/](${STATES.join('|')}))?(?:\\.png)?$`);

function standInFor(part: string): string | null {
  return Object.hasOwn(STAND_INS, part) ? STAND_INS[part as keyof typeof STAND_INS] : null;
}

function usualFit(part: string): PictureLook['fit'] {
  if (CONTAINED.test(part)) return 'contain';
  return CENTERED.test(part) ? 'center' : 'stretch';
}

function prepare(part: string, look: Look): ReadyLook {
  if (look === null || typeof look === 'function') return look;
  const picture = look instanceof Texture ? { texture: look } : look;
  const { texture, tile, tint = 0, text = 0, fit = usualFit(part) }: PictureLook = picture ?? {};
  if (!(texture instanceof Texture))
    refuse(`The look of "${part}"`, 'a Texture, an object with a texture, a function or null', look);
  packColor(tint, `The tint of "${part}"`);
  packColor(text, `The text colour of "${part}"`);
  oneOf(`The fit of "${part}"`, fit!, ['stretch', 'center', 'contain']);
  const { borders }: PictureLook = picture;
  const isSliced = (borders ?? texture.layout.borders) !== undefined;
  const slices = isSliced || tile ? new NineSlices(texture, isSliced ? borders : 0) : null;
  return { ...picture, fit, slices };
}

function statesOf(part: string, given: Looks[string]): Map<string, ReadyLook> {
  const isOneLook = typeof given !== 'object' || given === null || given instanceof Texture || 'texture' in given;
  const entries = isOneLook ? [['normal', given] as const] : Object.entries(given);
  const stray = entries.find(([state]) => !STATES.includes(state as PartState));
  if (stray) throw unknownName(`state of "${part}":`, stray[0], STATES);
  return new Map(entries.map(([state, look]) => [state, prepare(part, look as Look)]));
}

/** How the parts of widgets are drawn. Give it to a theme: `themeOf(game).skin = new Skin({ button: art.button })`. */
export class Skin {
  /** @internal */
  static readonly [machinery] = true;
  readonly #looks: Looks;
  readonly #scale: number;
  readonly #parts = new Map<string, Map<string, ReadyLook>>();

  constructor(looks: Looks, { scale = 1 }: SkinOptions = {}) {
    this.#looks = looks;
    this.#scale = positive('The scale of a skin', scale);
    for (const [part, given] of Object.entries(looks))
      if (given !== undefined) this.#parts.set(part, statesOf(part, given));
  }

  /** A skin of the slices and frames of an atlas, which are named for their parts and states: `button`, `button.pressed`. */
  static from(atlas: Atlas, { tile = [], ...options }: AtlasSkinOptions = {}): Skin {
    if (!atlas?.slices) refuse('The first argument of Skin.from', 'an atlas', atlas);
    const slices = [...atlas.slices].flatMap(([name, [first]]) => (first ? [[name, first.texture] as const] : []));
    const looks = new Map<string, Record<string, PictureLook>>();
    for (const [name, texture] of [...atlas.frames, ...slices]) {
      const [, part, state = 'normal'] = NAME_AND_STATE.exec(name) ?? [name, name];
      looks.set(part, { ...looks.get(part), [state]: { texture, tile: tile.includes(part) } });
    }
    const missing = tile.find((part) => !looks.has(part));
    if (missing) throw unknownName('part to tile', missing, looks.keys());
    if (![...looks.keys()].some((part) => Object.hasOwn(STAND_INS, part))) {
      const some = [...looks.keys()].slice(0, 4).join(', ');
      throw new Error(
        `No slice or frame of this atlas is named for a part, such as "button" or "panel". It has: ${some}.`,
      );
    }
    return new Skin(Object.fromEntries(looks), options);
  }

  /** A copy in which some parts have other looks. */
  with(looks: Looks): Skin {
    return new Skin({ ...this.#looks, ...looks }, { scale: this.#scale });
  }

  /** @internal The theme of widgets that are drawn at a magnification in a pixel-art game. */
  onPixels(theme: Readonly<Theme>, magnification: number): Theme {
    const grid = new PixelGrid(magnification, theme.font);
    return { ...theme, size: grid.sizeFor(theme.size), [pixelGrid]: grid };
  }

  /** @internal The size of one of its pixels, in a theme's lengths. */
  pixelIn(theme: Readonly<Theme>): number {
    return theme[pixelGrid]?.whole(this.#scale) ?? this.#scale;
  }

  /** @internal */
  textOn(parts: readonly string[], states: readonly PartState[]): ColorValue | undefined {
    const look = this.#find(parts, states)?.look;
    return typeof look === 'object' ? look?.text : undefined;
  }

  /**
   * @internal Draws the first of some parts that it has, in the first of some states, and returns whether there was one. A
   * look that was made for the disabled state is drawn without the `dimming` that its widget has.
   */
  draw(
    g: Graphics,
    parts: readonly string[],
    states: readonly PartState[],
    box: Area,
    around: Omit<PartContext, 'state'>,
    dimming = 1,
  ): boolean {
    const found = this.#find(parts, states);
    if (!found) return false;
    const { look, state } = found;
    g.with({ alpha: state === 'disabled' ? 1 / dimming : 1 }, () => {
      if (typeof look === 'function')
        look(g, around.theme[pixelGrid]?.snap(g, box, false) ?? box, { ...around, state: states[0] });
      else if (look) this.#drawPicture(g, look, box, around.theme);
    });
    return true;
  }

  #drawPicture(
    g: Graphics,
    look: PictureLook & { slices?: NineSlices | null },
    given: Area,
    theme: Readonly<Theme>,
  ): void {
    const { texture, slices, tile = false, fit, outset = 0, tint = 0xffffff } = look;
    const grid = theme[pixelGrid];
    const pixel = this.pixelIn(theme);
    let box: Area = new Rect(given.x, given.y, given.width, given.height).inflate(outset * pixel);
    const keepsShape = !slices && fit !== 'stretch';
    if (keepsShape) {
      const filling = Math.min(box.width / texture.width, box.height / texture.height);
      const scale = fit === 'center' ? pixel : (grid?.whole(filling) ?? filling);
      const [width, height] = [texture.width * scale, texture.height * scale];
      box = { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
    }
    box = grid?.snap(g, box, keepsShape) ?? box;
    if (!(box.width > 0 && box.height > 0)) return;
    const paint = (): void => {
      if (slices) slices.paint(g[painterOf], box, packColor(tint), tile, pixel);
      else g[painterOf].image(texture, box.x, box.y, box.width, box.height, packColor(tint));
    };
    // In a box that is thinner than its borders, those shrink by fractions.
    if (grid) grid.snapQuads(g, paint);
    else paint();
  }

  #find(parts: readonly string[], states: readonly PartState[]): { look: ReadyLook; state: PartState } | undefined {
    for (const first of parts) {
      for (let part: string | null = first; part; part = standInFor(part)) {
        const looks = this.#parts.get(part);
        const state = states.find((each) => looks?.has(each));
        if (state) return { look: looks!.get(state)!, state };
      }
    }
    return undefined;
  }
}
