// Effects: a shader, blur, bloom, grading, a mask, a clip and a texture to paint on. Space puts it all on a television.
import {
  bloom,
  blur,
  clip,
  colorGrade,
  crt,
  type EntityOptions,
  Game,
  mask,
  palette,
  RenderTexture,
  Screen,
  Shader,
  Shape,
  Sprite,
  Text,
  texture,
  vignette,
} from 'tanager';

const RIPPLE = `vec4 effect(vec4 color, vec2 uv) {
  return pixel(uv + vec2(sin(uv.y * 14.0 + time * 5.0) * 0.05, 0));
}`;

class Effects extends Screen {
  art = this.preload({ hero: texture('hero.png') });
  ripple = new Shader(RIPPLE, { time: 0 });
  canvas = this.use(new RenderTexture(160, 160));

  start(): void {
    const looks: Record<string, EntityOptions> = {
      shader: { shader: this.ripple },
      blur: { effects: [blur(10)] },
      bloom: { effects: [bloom({ strength: 1.4 })] },
      colorGrade: { effects: [colorGrade({ hue: 3.6 })] },
      mask: { effects: [mask(new Shape({ shape: 'circle', y: -6, radius: 18 }))] },
      clip: { effects: [clip({ x: -32, y: -32, width: 64, height: 34 })] },
      add: { blend: 'add' },
      RenderTexture: {},
    };
    for (const [i, [name, look]] of Object.entries(looks).entries()) {
      const card = this.add(
        new Shape({
          shape: 'box',
          x: 115 + (i % 4) * 190,
          y: 135 + (i >> 2) * 230,
          width: 176,
          height: 216,
          radius: 12,
          fill: palette.slate,
        }),
      );
      card.add(
        name === 'RenderTexture'
          ? new Sprite(this.canvas, { y: -16 })
          : new Sprite(this.art.hero, { y: -16, scale: 2, ...look }),
      );
      card.add(new Text(name, { y: 84 }));
    }
  }

  update(): void {
    const { time } = this.agenda;
    this.ripple.uniforms.time = time;
    this.canvas.paint((g) =>
      g.circle(80 + 66 * Math.sin(time * 5), 80 + 66 * Math.sin(time * 3.1), 6, `hsl(${time * 90} 90% 65%)`),
    );
    if (this.input.pressed('confirm')) this.effects = this.effects.length ? [] : [vignette(), crt()];
  }
}

await new Game({ width: 800, height: 500, pixelArt: true, background: palette.night }).start(new Effects());
