// Particles: a fire, a fountain of coins, a comet, and fireworks wherever you click.
import { Entity, Game, palette, Particles, type Point, type PointerInput, Screen, texture } from 'tanager';

const UP = -Math.PI / 2;

class Fair extends Screen {
  art = this.preload({ spark: texture('spark.png'), cast: texture('cast.png', { filter: 'nearest' }) });
  fireworks!: Particles;

  start(): void {
    const { spark, cast } = this.art;
    const fire = new Particles(spark, {
      lifetime: [0.6, 1.2],
      direction: [UP - 0.3, UP + 0.3],
      acceleration: 160,
      size: 64,
      endScale: 0.15,
      startColor: '#ff8f3f99',
      endColor: '#f0203a00',
      blend: 'add',
    });
    this.add(fire).addEmitter({ x: 150, y: 440, radius: 22, rate: 160 });

    const coins = new Particles(cast.region(128, 0, 64, 16), {
      columns: 4,
      size: 32,
      lifetime: 1.7,
      speed: [360, 500],
      direction: [UP - 0.2, UP + 0.2],
      gravity: { x: 0, y: 560 },
      spin: [-3, 3],
      endColor: 'white',
    });
    this.add(coins).addEmitter({ x: 650, y: 510, rate: 30 });

    const pivot = this.add(new Entity({ x: 400, y: 330 }));
    this.tween(pivot, { rotation: 2 * Math.PI }, { duration: 1.6, repeat: Infinity });
    const tail = this.add(
      new Particles(spark, {
        speed: [0, 24],
        size: 26,
        endScale: 0,
        startColor: palette.sky,
        endColor: '#9467f000',
        blend: 'add',
      }),
    );
    tail.addEmitter({ follow: pivot, x: 90, rate: 400 });

    this.fireworks = this.add(
      new Particles(spark, {
        capacity: 4000,
        lifetime: [0.8, 1.3],
        speed: [90, 190],
        acceleration: -110,
        gravity: { x: 0, y: 50 },
        size: 12,
        blend: 'add',
      }),
    );
    this.every(0.4, () => this.explode({ x: this.game.random.range(100, 700), y: this.game.random.range(80, 180) }));
  }

  explode({ x, y }: Point): void {
    this.fireworks.burst(250, {
      x,
      y,
      color: this.game.random.pick([palette.pink, palette.lime, palette.gold, palette.teal]),
    });
  }

  pointerPress(e: PointerInput): void {
    this.explode(e.world);
  }
}

await new Game({ width: 800, height: 500, background: palette.night }).start(new Fair());
