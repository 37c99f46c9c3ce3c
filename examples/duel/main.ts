// Duel: guards with state machines walk their rounds and give chase. Striking one has a hit-stop, and the last one falls in slow motion.
import {
  distance,
  Game,
  type Graphics,
  type Handle,
  hitStop,
  markup,
  moveAlong,
  moveTo,
  palette,
  type Point,
  progressOf,
  RichText,
  Screen,
  screenOf,
  Shape,
  slowMotion,
  StateMachine,
  wait,
} from 'tanager';

const SIGHT = 150;
const REACH = 70;

class Guard extends Shape {
  health = 2;
  round: Point[];
  mind = new StateMachine(this, {
    patrol: {
      enter() {
        this.fill = '#5cc2ff';
        moveAlong(this, this.round, { speed: 70, loop: true, turn: true });
      },
      update() {
        if (distance(this, screenOf(this, Yard).hero) < SIGHT) return 'chase';
      },
    },
    chase: {
      *script() {
        this.fill = '#f0443a';
        yield* moveTo(this, screenOf(this, Yard).hero, { speed: 110, within: 44, turn: true });
        yield* wait(0.6);
        return 'chase';
      },
      update() {
        if (distance(this, screenOf(this, Yard).hero) > SIGHT * 1.6) return 'patrol';
      },
    },
    *reel() {
      this.fill = 'white';
      yield* this.screen.tween(this, { scale: 1.4 }, { duration: 0.08, yoyo: true, hold: 0.25 });
      if (this.health <= 0) this.remove();
      return 'chase';
    },
  });

  constructor({ x, y }: Point) {
    super({
      shape: 'polygon',
      x,
      y,
      points: [
        { x: 20, y: 0 },
        { x: -14, y: 15 },
        { x: -14, y: -15 },
      ],
    });
    this.round = [
      { x: x + 120, y },
      { x: x + 120, y: y + 90 },
      { x, y: y + 90 },
      { x, y },
    ];
  }

  start(): void {
    this.mind.go('patrol');
  }
}

class Yard extends Screen {
  hero = this.add(new Shape({ shape: 'circle', radius: 16, x: 400, y: 400, fill: '#ffd152' }));
  cooldown: Handle = this.after(0, () => {});

  start(): void {
    for (const x of [70, 340, 610]) this.add(new Guard({ x, y: 80 }));
    this.add(new RichText(markup`Walk up to a guard, and strike with [action=confirm]`, { x: 400, y: 470, size: 18 }));
  }

  update(): void {
    const { x, y } = this.input.direction;
    Object.assign(this.hero, { vx: x * 200, vy: y * 200 });
    if (this.input.pressed('confirm') && this.cooldown.done) this.strike();
  }

  strike(): void {
    const guards = this.findAll(Guard);
    const struck = guards.filter((guard) => distance(guard, this.hero) < REACH && !guard.mind.is('reel'));
    this.cooldown = this.after(0.5, () => {});
    if (struck.length === 0) return;
    for (const guard of struck) {
      guard.health--;
      guard.mind.go('reel');
    }
    this.camera.shake(8, 0.2);
    hitStop(this, 0.1);
    if (guards.some(({ health }) => health > 0)) return;
    slowMotion(this, 0.2, { duration: 2, recover: 0.8 });
    this.after(1.2, () => this.replace(new Yard()));
  }

  draw(g: Graphics): void {
    g.circle(this.hero.x, this.hero.y, REACH * progressOf(this.cooldown), { stroke: '#ffd15255', lineWidth: 2 });
    for (const { round } of this.findAll(Guard)) g.polygon(round, { stroke: '#ffffff18', lineWidth: 2 });
  }
}

await new Game({ width: 800, height: 500, background: palette.slate }).start(new Yard());
