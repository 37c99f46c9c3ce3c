import {
  all,
  Animation,
  Emitter,
  Entity,
  gridTerrain,
  Particles,
  race,
  repeatedly,
  Screen,
  sequence,
  Sprite,
  Texture,
  wait,
} from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { mixerOf, sound } from 'tanager/audio';
import { MatterPhysics } from 'tanager/matter';
import { savesOf } from 'tanager/save';
import { Signals } from 'tanager/signals';
import { describe, expect, test } from 'vitest';
import { start, startScreen } from '../support/runs.js';

const picture = () => Texture.from({ width: 4, height: 4 });

class Workshop extends Screen {
  art = this.preload({ hum: sound('sounds/bounce.wav') });
  signals = this.use(new Signals());
  arcade = this.use(new ArcadePhysics());
  matter = this.use(new MatterPhysics());
  events = new Emitter();
  score = this.signals.value(0);
  sparks = this.add(new Particles(null));
  ball = this.matter.add(new Entity({ width: 4, height: 4 })).entity;
}

async function workshop() {
  const screen = new Workshop();
  return { screen, run: await start(screen, { assets: 'examples/assets' }) };
}

/** The two kinds of owner. Each runs `begin` as its body, and returns what ends it. */
const OWNERS = {
  'a script'(screen, begin) {
    const script = screen.script(function* () {
      begin();
      yield* wait(99);
    });
    return () => script.cancel();
  },
  'an entity'(screen, begin) {
    const entity = screen.add(Object.assign(new Entity(), { start: begin }));
    return () => entity.remove();
  },
  'an entity, through a script that has finished'(screen, begin) {
    return OWNERS['an entity'](screen, () => screen.script(sequence(begin)));
  },
};

const nothing = () => {};

/** A handle for a tap, which is done once a new value no longer reaches it. */
function tapped({ score }) {
  let last;
  score.tap((value) => {
    last = value;
  });
  return {
    get done() {
      score.set(score.value + 1);
      return last !== score.value;
    },
  };
}

const TASKS = {
  timer: (screen) => screen.every(1, nothing),
  tween: (screen) => screen.tween({ x: 0 }, { x: 1 }, { duration: 99 }),
  script: (screen) => screen.script(wait(99)),
  listener: (screen) => screen.listen(screen.events, 'news', nothing),
  subscription: (screen) => screen.events.on('news', nothing),
  'collision rule': (screen) => screen.collide('a', 'b', nothing),
  tap: tapped,
  binding: (screen) => screen.score.bind({ score: 0 }, 'score'),
  'looping voice': (screen) => screen.art.hum.play({ loop: true }),
  'voice that loops later': (screen) => Object.assign(screen.art.hum.play(), { loop: true }),
  'particle emitter': (screen) => screen.sparks.addEmitter(),
  'arcade terrain': (screen) => screen.arcade.addTerrain(gridTerrain(['#'], 8)),
  'arcade step': (screen) => screen.arcade.addStep(`step ${screen.arcade.steps.length}`, nothing),
  'Matter terrain': (screen) => screen.matter.addTerrain(gridTerrain(['#'], 8)),
  'Matter joint': (screen) => screen.matter.join(screen.ball, { x: 0, y: 9 }),
  'Matter rule': (screen) => screen.matter.collide('a', 'b', nothing),
};

/** Each has the engine call `begin` at once, from within the owner's body. */
const CALLBACKS = {
  listener(screen, begin) {
    screen.listen(screen.events, 'news', begin);
    return () => screen.events.emit('news');
  },
  subscription(screen, begin) {
    screen.events.on('news', begin);
    return () => screen.events.emit('news');
  },
  tap(screen, begin) {
    screen.score.tap((value) => value > 0 && begin());
    return () => screen.score.set(1);
  },
  'first call of a tap': (screen, begin) => () => screen.score.tap(begin),
  "system's start": (screen, begin) => () => screen.use({ start: begin }),
  "entity's stop"(screen, begin) {
    const other = screen.add(Object.assign(new Entity(), { stop: begin }));
    return () => other.remove();
  },
  'first frame of an animation': (screen, begin) => () =>
    screen.add(new Sprite(picture())).play(new Animation([picture()], { repeat: 0 }), { onFrame: begin }),
  'finally block'(screen, begin) {
    const other = screen.script(function* () {
      try {
        yield* wait(99);
      } finally {
        begin();
      }
    });
    return () => other.cancel();
  },
};

describe.each(Object.entries(OWNERS))('%s', (_, own) => {
  test.each(Object.entries(TASKS))('takes its %s with it, and not one that the screen began', async (_, begin) => {
    const { screen, run } = await workshop();
    let owned;
    const end = own(screen, () => {
      owned = begin(screen);
    });
    const free = begin(screen);
    await run.step(2);
    expect([owned.done, free.done]).toEqual([false, false]);
    end();
    expect([owned.done, free.done]).toEqual([true, false]);
  });

  test.each(Object.entries(CALLBACKS))('does not adopt what a %s begins', async (_, arrange) => {
    const { screen } = await workshop();
    let timer;
    const trigger = arrange(screen, () => {
      timer = screen.after(9, nothing);
    });
    own(screen, () => void trigger())();
    expect(timer.done).toBe(false);
  });

  test('leaves a single sound, an animation, and what belongs to the game or to nobody', async () => {
    const { screen, run } = await workshop();
    const { game } = run;
    let handles;
    const end = own(screen, () => {
      handles = [
        screen.art.hum.play(),
        screen.add(new Sprite(new Animation([picture(), picture()]))).playback,
        screen.after(9, nothing, { owner: null }),
        game.agenda.after(9, nothing),
        game.use({}),
        savesOf(game).keep('keys', game.bindings),
      ];
    });
    end();
    expect(handles.map(({ done }) => done)).toEqual(handles.map(() => false));
    run.destroy();
    expect(mixerOf(game).voices).toEqual([]);
  });

  test('leaves the signals that it made', async () => {
    const { screen, run } = await workshop();
    const { signals, events, score } = screen;
    let made;
    const end = own(screen, () => {
      const generated = signals.generator(function* (emit) {
        yield* wait(0.5);
        emit('late');
      });
      const passed = score.tap(nothing).map((n) => n * 2);
      made = [signals.time(), signals.event(events, 'news'), generated, score.sampleEvery(), score.delay(0.1), passed];
    });
    end();
    events.emit('news', 'heard');
    score.set(7);
    await run.step(60);
    expect(made.map(({ value }) => value)).toEqual([1, 'heard', 'late', 7, 7, 14]);
  });
});

test('a subscription to the signal of another buffer ends with the buffer that subscribed', async () => {
  const { screen, run } = await workshop();
  const heard = [];
  const label = { score: -1 };
  class Hud extends Screen {
    overlay = true;
    modal = false;
    start() {
      screen.score.tap((value) => heard.push(value));
      this.after(0, () => screen.score.bind(label, 'score'));
    }
  }
  screen.push(new Hud());
  await run.step(2);
  screen.score.set(1);
  run.game.stack.pop();
  await run.step();
  screen.score.set(2);
  expect([heard, label.score]).toEqual([[0, 1], 1]);
});

test('a tap, and a script that a signal wakes, read the new values of all other signals', async () => {
  const { screen } = await workshop();
  const seen = [];
  let quadrupled;
  screen.score.tap(() => seen.push(quadrupled?.value));
  screen.script(function* () {
    yield* screen.score.next();
    seen.push(quadrupled.value);
  });
  let computed = 0;
  quadrupled = screen.score
    .map((n) => n * 2)
    .map((n) => {
      computed++;
      return n * 2;
    });
  screen.score.set(3);
  expect([seen, computed]).toEqual([[undefined, 12, 12], 2]);
});

test('pausing a script pauses its loop, and not its single sound', async () => {
  const { screen } = await workshop();
  const voices = [];
  const script = screen.script(function* () {
    voices.push(this.art.hum.play({ loop: true }), this.art.hum.play());
    yield* wait(9);
  });
  script.pause();
  expect(voices.map(({ playing }) => playing)).toEqual([false, true]);
  script.resume();
  expect(voices.map(({ playing }) => playing)).toEqual([true, true]);
});

test.each([
  ['by itself', (handle) => handle],
  ['in all', (handle) => all(handle, wait(9))],
  ['in a sequence that has not reached it', (handle) => sequence(wait(9), handle)],
  ['in a repeated race', (handle) => repeatedly(race(handle, wait(9)))],
])('a handle %s is cancelled when it loses a race, or when its script is', async (_, wrap) => {
  const { screen, run } = await startScreen();
  const handles = [0, 1, 2].map(() => screen.after(5, nothing));
  screen.script(race(wrap(handles[0]), wait(0.1)));
  screen.script(race(sequence(), wrap(handles[1])));
  screen.script(wrap(handles[2])).cancel();
  await run.step(10);
  expect(handles.map(({ done }) => done)).toEqual([true, true, true]);
});

test('a cancelled script leaves the handles of others that it was waiting for', async () => {
  const { screen } = await startScreen();
  const shared = screen.after(5, nothing);
  const script = screen.script(function* () {
    yield* all(shared, wait(9));
  });
  script.cancel();
  expect(shared.done).toBe(false);
});

test("a script that starts another under its own name hands over to it, and the entity's removal ends both", async () => {
  const { screen, run } = await startScreen();
  const log = [];
  function* state(name, next) {
    for (;;) {
      yield* wait(0.1);
      log.push(name);
      if (next) screen.script(state(next), { name: 'mind' });
    }
  }
  const remove = OWNERS['an entity'](screen, () => void screen.script(state('patrol', 'chase'), { name: 'mind' }));
  await run.step(18);
  remove();
  await run.step(18);
  expect(log).toEqual(['patrol', 'chase', 'chase']);
});

test('an error names the generator that a script was given, however deep it was thrown', async () => {
  const { screen, run } = await startScreen();
  class Guard {
    *look() {
      yield* wait(0.1);
      JSON.parse('{');
    }
    *patrol() {
      yield* this.look();
    }
  }
  screen.script(new Guard().patrol());
  await expect(run.step(10)).rejects.toThrow(/Script "patrol" failed/);
});

test('what a constructor subscribes to outlives the script that built it, and the screen that ran that', async () => {
  const { screen, run } = await startScreen();
  const events = new Emitter();
  const heard = [];
  class Foe extends Entity {
    shield = this.add(new Entity());
    subscription = events.on('news', () => heard.push('foe'));
  }
  class Next extends Screen {
    score = this.use(new Signals()).value(0);
    subscription = events.on('news', () => heard.push('next'));
    tapped = this.score.tap((n) => heard.push(n));
  }
  screen.script(function* () {
    this.add(new Foe());
    events.on('news', () => heard.push('script'));
    this.replace(new Next());
    yield* wait(9);
  });
  await run.step();
  events.emit('news');
  run.game.stack.current.score.set(1);
  expect(heard).toEqual([0, 'foe', 'next', 1]);
});

test('a subscription of a script that has finished ends with the screen', async () => {
  const { screen, run } = await workshop();
  let subscription;
  screen.script(function* () {
    subscription = this.events.on('news', nothing);
  });
  expect(subscription.done).toBe(false);
  run.destroy();
  expect(subscription.done).toBe(true);
});

test('a script that resumes brings its bindings up to date, and leaves paused what was paused before', async () => {
  const { screen } = await workshop();
  const label = { score: 0 };
  let timer;
  const script = screen.script(function* () {
    this.score.bind(label, 'score');
    timer = this.after(1, nothing);
    yield* wait(9);
  });
  timer.pause();
  script.pause();
  screen.score.set(5);
  expect(label.score).toBe(0);
  script.resume();
  expect([label.score, timer.paused]).toEqual([5, true]);
});
