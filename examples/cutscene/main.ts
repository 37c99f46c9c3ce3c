// A cutscene: scripts that read from top to bottom, and a guard on patrol. Any key skips a line.
import {
  all,
  animate,
  atlas,
  Emitter,
  Game,
  palette,
  race,
  repeatedly,
  Screen,
  type Script,
  sequence,
  Shape,
  Sprite,
  Text,
  texture,
  TilingSprite,
  until,
  wait,
} from 'tanager';

class Meeting extends Screen {
  art = this.preload({ cast: atlas('cast.json'), tiles: texture('tiles.png'), hills: texture('near-hills.png') });
  events = new Emitter<{ skip: void }>();

  start(): void {
    const { cast, tiles, hills } = this.art;
    const actor = (x: number): Sprite =>
      this.add(new Sprite(cast.frame('cast 0'), { x, y: 176, animations: cast.animations }));
    this.add(new TilingSprite(hills, { x: 160, y: 150, width: 320 }));
    this.add(new TilingSprite(tiles.region(0, 0, 16, 16), { x: 160, y: 192, width: 320 }));
    const [bird, guard, coin] = [actor(-10), actor(180), actor(290)];
    guard.play('slime');
    coin.play('coin');

    const there = (x: number): Script => this.walk(guard, x, 30);
    const patrol = this.script(
      function* () {
        for (;;) yield* sequence(there(250), wait(0.5), there(170), wait(0.5));
      },
      { owner: guard },
    );

    this.script(function* () {
      bird.play('walk');
      yield* this.walk(bird, 110, 70);
      bird.play('idle');
      yield* until(() => guard.x > 240);
      patrol.pause();
      guard.flipX = true;
      yield* this.say(guard, 'Halt! Nobody walks past me.');
      yield* this.say(bird, 'Who said anything about walking?');
      bird.play('fly');
      yield* all(
        this.walk(bird, coin.x, 120),
        animate(bird, { y: 100 }, { duration: 0.75, ease: 'quadOut', yoyo: true }),
      );
      coin.remove();
      yield* repeatedly(animate(guard, { y: 166 }, { duration: 0.12, yoyo: true }), 3);
      yield* this.say(guard, 'I hate birds.');
      this.replace(new Meeting());
    });
  }

  *walk(who: Sprite, x: number, speed: number): Script {
    who.flipX = x < who.x;
    yield* animate(who, { x }, { duration: Math.abs(x - who.x) / speed });
  }

  *say(who: Sprite, line: string): Script {
    const text = new Text(line, { size: 9, wrap: 100, color: palette.night, reveal: 0 });
    const bubble = this.add(
      new Shape({ shape: 'box', x: who.x, y: who.y - 34, width: text.width + 14, height: text.height + 10, radius: 5 }),
    );
    bubble.add(text);
    try {
      yield* race(
        sequence(animate(text, { reveal: text.length }, { duration: 0.7 }), wait(1.3)),
        this.events.next('skip'),
      );
    } finally {
      bubble.remove();
    }
  }

  keyPress(): void {
    this.events.emit('skip');
  }
}

await new Game({ width: 320, height: 200, pixelArt: true, background: '#a8dcff' }).start(new Meeting());
