import { type Graphics, palette, Particles, type PointerInput, Screen, Text, texture } from 'tanager';
import { music, sound } from 'tanager/audio';
import { drawSky, driftingDust } from './backdrop.js';
import { Hud } from './hud.js';
import { GameOver, Pause, record } from './menus.js';
import { Ball, Brick, Paddle } from './pieces.js';
import { HEIGHT, LEVELS, Tally, WIDTH } from './rules.js';

export class Play extends Screen {
  art = this.preload({
    brick: texture('brick.png'),
    paddle: texture('paddle.png'),
    ball: texture('ball.png'),
    spark: texture('spark.png'),
  });
  audio = this.preload({
    brick: sound('sounds/blip.wav'),
    paddle: sound('sounds/bounce.wav', { pitchVariation: 0.08 }),
    lost: sound('sounds/boom.wav', { bus: 'interface' }),
    tune: music('sounds/day.wav'),
  });
  tally = new Tally();
  paddle!: Paddle;
  ball!: Ball;
  sparks!: Particles;
  hint!: Text;
  streak = 0;

  start(): void {
    const { art } = this;
    this.layers.sprites.add(driftingDust(art.spark));
    this.paddle = this.add(new Paddle(art.paddle));
    this.ball = this.add(new Ball(art.ball));
    this.hint = this.add(new Text('Space or click to launch', { x: WIDTH / 2, y: 370, size: 18, color: palette.mist }));
    this.sparks = this.add(
      new Particles(art.spark, {
        lifetime: [0.3, 0.8],
        speed: [40, 240],
        gravity: { x: 0, y: 400 },
        size: 14,
        endScale: 0.3,
        blend: 'add',
      }),
    );
    const trail = this.add(
      new Particles(art.spark, {
        lifetime: 0.3,
        speed: 0,
        size: 24,
        endScale: 0.2,
        startColor: '#5cc2ff70',
        blend: 'add',
      }),
    );
    trail.addEmitter({ follow: this.ball, rate: 180 });

    this.collide(Ball, Brick, (ball, brick) => ball.bounceOff(brick) && this.hit(brick));
    this.collide(Ball, Paddle, (ball, paddle) => ball.vy > 0 && this.returnBall((ball.x - paddle.x) / 36));
    this.audio.tune.play({ fade: 1, volume: 0.6 });
    this.buildLevel();
    this.push(new Hud(this.tally));
  }

  update(dt: number): void {
    const { ball, paddle, input } = this;
    paddle.steer(paddle.x + input.axis('left', 'right') * 620 * dt);
    if (this.hint.visible) {
      ball.x = paddle.x;
      ball.y = paddle.y - 17;
      if (input.pressed('launch')) this.launch();
    }
    if (ball.y > HEIGHT + 20) this.loseLife();
    if (input.pressed('pause')) void this.showPause();
  }

  pointerMove(e: PointerInput): void {
    this.paddle.steer(e.world.x);
  }

  beforeDraw(g: Graphics): void {
    drawSky(g);
  }

  buildLevel(): void {
    for (const [row, kinds] of LEVELS[this.tally.level].entries()) {
      for (const [column, kind] of kinds.split('').entries()) {
        if (kind === ' ') continue;
        const brick = this.add(new Brick(this.art.brick, kind, column, row));
        this.tween(
          brick,
          { alpha: 0, y: brick.y - 40 },
          { mode: 'from', duration: 0.4, delay: (column + row) * 0.02, ease: 'backOut' },
        );
      }
    }
    this.serve();
  }

  serve(): void {
    this.hint.visible = true;
    this.ball.vx = 0;
    this.ball.vy = 0;
    this.ball.teleport(this.paddle.x, this.paddle.y - 17);
  }

  launch(): void {
    this.hint.visible = false;
    this.ball.speed = 340 + this.tally.level * 40;
    this.returnBall(this.game.random.range(-0.5, 0.5));
  }

  returnBall(lean: number): void {
    this.streak = 0;
    this.ball.speed = Math.min(this.ball.speed + 6, 560);
    this.ball.aim(lean);
    this.audio.paddle.play({ at: this.paddle });
    this.tween(this.paddle, { scaleY: 0.6 }, { duration: 0.06, yoyo: true });
  }

  hit(brick: Brick): void {
    this.sparks.burst(28, { x: brick.x, y: brick.y, width: brick.width, height: brick.height, color: brick.tint });
    this.audio.brick.play({ at: brick, rate: 0.7 + Math.min(this.streak, 12) * 0.08 });
    brick.tint = palette.mist;
    brick.hits--;
    if (brick.hits > 0) return;
    brick.remove();
    this.streak++;
    const points = 10 * this.streak;
    const popup = this.add(new Text(`+${points}`, { x: brick.x, y: brick.y, weight: 'bold' }));
    this.tween(
      popup,
      { y: brick.y - 30, alpha: 0 },
      { duration: 0.7, ease: 'quadIn', onComplete: () => popup.remove() },
    );
    this.tally.add(points);
    this.camera.shake(2, 0.12);
    if (this.find(Brick)) return;
    if (this.tally.level + 1 === LEVELS.length) return void this.finish(true);
    this.tally.level++;
    this.buildLevel();
  }

  loseLife(): void {
    this.camera.shake(10, 0.4);
    this.audio.lost.play();
    this.serve();
    this.tally.lives--;
    if (this.tally.lives === 0) void this.finish(false);
  }

  async showPause(): Promise<void> {
    if ((await this.push(new Pause())) === 'quit') this.pop();
  }

  async finish(won: boolean): Promise<void> {
    this.hint.visible = false;
    this.ball.visible = false;
    const slot = record(this.game);
    const isRecord = this.tally.score > slot.data.best;
    slot.data.best = Math.max(slot.data.best, this.tally.score);
    slot.save();
    if (await this.push(new GameOver(won, this.tally.score, isRecord))) this.replace(new Play());
    else this.pop();
  }
}
