import { advance, keepAdvancing, placeOptions, refuse } from '../../internal.js';
import { Animation, type Graphics, Sprite, Texture } from '../../index.js';
import { pixelGrid } from '../theme.js';
import { traitsOf } from '../traits.js';
import { type Description, drawBackground, Widget, type WidgetOptions } from '../widget.js';
import { follow, refreshWordings, type Wording } from '../wording.js';
import { drawIcon } from './marks.js';

/** The options of `Picture`. */
export interface PictureOptions extends WidgetOptions {
  /** For screen readers. Without one it is taken for decoration. */
  label?: Wording;
  /** Room to leave around it within its box. Default 0. */
  padding?: number;
}

/**
 * A texture or an animation. It keeps its shape within `width` and `height`, and with neither it has its own size. With the
 * option `part`, it lies on that part of the skin, as in a slot.
 */
export class Picture extends Widget {
  /** What a screen reader calls it. */
  label: string;
  readonly #padding: number;
  #picture: Texture | Animation | null = null;
  /** Plays the animation. It is in no screen, since the picture is drawn with the widget. */
  #player: Sprite | null = null;

  /** With null it is empty. */
  constructor(picture: Texture | Animation | null, options: PictureOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.label = follow(this, 'label', options.label ?? '');
    this.#padding = options.padding ?? 0;
    this[traitsOf].parts = [];
    this.picture = picture;
  }

  /** What it shows, or null for nothing. */
  get picture(): Texture | Animation | null {
    return this.#picture;
  }

  set picture(picture: Texture | Animation | null) {
    if (picture === this.#picture) return;
    if (picture !== null && !(picture instanceof Texture || picture instanceof Animation))
      refuse('What a Picture shows', 'a Texture, an Animation or null', picture);
    this.#picture = picture;
    this.#player = picture && new Sprite(picture);
    if (picture instanceof Animation) keepAdvancing(this);
  }

  layOut(): void {
    const { theme, wanted } = this;
    const { width = 0, height = 0 } = this.#player?.texture ?? {};
    const rim = 2 * this.#padding;
    const scales = [(wanted.width - rim) / width, (wanted.height - rim) / height].filter(
      (scale) => scale > 0 && scale < Infinity,
    );
    const scale = scales.length > 0 ? Math.min(...scales) : (theme.skin?.pixelIn(theme) ?? 1);
    refreshWordings(this);
    this.width = wanted.width || width * scale + rim;
    this.height = wanted.height || height * scale + rim;
  }

  describe(): Description {
    return this.label ? { role: 'img', label: this.label } : { role: 'none', label: '' };
  }

  /** @internal */
  [advance](dt: number): void {
    this.#player?.[advance](dt);
  }

  protected render(g: Graphics): void {
    const texture = this.#player?.texture;
    drawBackground(g, this);
    if (!texture) return;
    const rim = 2 * this.#padding;
    const filling = Math.min((this.width - rim) / texture.width, (this.height - rim) / texture.height);
    const scale = this.theme[pixelGrid]?.within(filling) ?? filling;
    if (scale > 0) drawIcon(g, this, texture, 0, { width: texture.width * scale, height: texture.height * scale });
  }
}
