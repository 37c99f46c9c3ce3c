import { Buffer, Emitter, Entity, Screen, wait } from 'tanager';
import { explore, recheck, replay } from 'tanager/testing';
import { Button, Column, Menu, Slider, TextField, Ui } from 'tanager/ui';
import { expect, test } from 'vitest';

/** Makes screens with these members. */
const screens = (members) => () => Object.assign(new Screen(), members);

function boom() {
  throw new Error('Boom.');
}

async function failureOf(first, options = {}) {
  const { failure } = await explore(first, { runs: 60, seed: 1, ...options });
  expect(failure).not.toBeNull();
  return failure;
}

function withWidgets(make) {
  return () => {
    const screen = new Screen();
    screen.use(new Ui()).add(new Column(make(screen)));
    return screen;
  };
}

const withEntities = (make) => () => {
  const screen = new Screen();
  for (const entity of make()) screen.add(entity);
  return screen;
};

const box = (x, members) => Object.assign(new Entity({ x, y: 90, width: 12, height: 12 }), members);

test.each([
  [
    'a polled action',
    screens({
      update() {
        if (this.input.pressed('up')) boom();
      },
    }),
    /ArrowUp|KeyW|Pad|Stick/,
  ],
  [
    'a polled key',
    screens({
      update() {
        if (this.input.held('F9')) boom();
      },
    }),
    /F9/,
  ],
  ['a key that a hook names', screens({ keyPress: (e) => e.code === 'PageDown' && boom() }), /PageDown/],
  ['a key with a modifier', screens({ keyPress: (e) => e.ctrl && e.key === 'z' && boom() }), /KeyZ/],
  ['an action hook', screens({ actionPress: (e) => e.action === 'cancel' && boom() }), /Escape|PadB/],
  ['a gamepad button', screens({ controllerPress: (e) => e.button === 'PadY' && boom() }), /PadY/],
  ['a small entity', withEntities(() => [box(700, { click: boom })]), /(Click|Touch|Drag) Entity at/],
  [
    'a drag onto another',
    withEntities(() => [
      box(50, { pointerRelease: (e) => Math.hypot(e.x - 700, e.y - 90) < 9 && boom() }),
      box(700, { click() {} }),
    ]),
    /Drag Entity .* to Entity/,
  ],
  ['a double click', screens({ pointerPress: (e) => e.clicks === 2 && boom() }), /Double-click/],
  [
    'two fingers',
    screens({
      update() {
        if (this.input.pointers.length > 1) boom();
      },
    }),
    /Pinch/,
  ],
  [
    'a second gamepad',
    screens({
      update() {
        if (this.input.of({ devices: [1] }).held('up')) boom();
      },
    }),
    /second gamepad/,
  ],
  ['the wheel', screens({ wheel: boom }), /Scroll/],
  ['a password', screens({ textInput: (e) => e.text === 'xyzzy' && boom() }), /Type "xyzzy"/],
  [
    'a text field',
    withWidgets(() => [new TextField('Name', { onChange: (name) => name.includes('漢') && boom() })]),
    /Type "漢字"/,
  ],
  [
    'the end of a slider',
    withWidgets(() => [new Slider('Volume', { value: 0.5, onChange: (value) => value === 0 && boom() })]),
    /Volume|Left|KeyA/,
  ],
  ['a blur', screens({ windowBlur: boom }), /another window|Hide/],
  ['a hidden tab', screens({ windowHide: boom }), /Hide the tab/],
  ['a narrow view', screens({ resize: (e) => e.width < 400 && boom() }), /Resize/],
  ['an unplugged gamepad', screens({ controllerRemove: boom }), /Unplug/],
  [
    'drawing',
    screens({
      draw() {
        if (this.game.ticks > 50) boom();
      },
    }),
    /Wait/,
  ],
])('it finds an error behind %s, and a few steps that replay it', async (_, first, words) => {
  const { error, recording, steps } = await failureOf(first);
  expect([error.message, steps.join(' ')]).toEqual([expect.stringContaining('Boom.'), expect.stringMatching(words)]);
  expect(steps.length).toBeLessThanOrEqual(4);
  await expect(replay(first, JSON.parse(JSON.stringify(recording)))).rejects.toThrow('Boom.');
});

test('a view that the scale mode keeps is never resized', async () => {
  const { failure } = await explore(screens({ resize: (e) => e.width !== 800 && boom() }), { scale: 'fit', runs: 20 });
  expect(failure).toBeNull();
});

test('it works its way through menus, and names the screens on the way', async () => {
  const menu = (depth) => {
    const onPress = (own) => (depth < 5 ? own.push(menu(depth + 1)) : boom());
    const items = ['A', 'B', 'C', 'D'].map((label, i) => (i === depth % 4 ? { label, onPress } : { label }));
    return new Menu({ title: `Menu ${depth}`, items });
  };
  const { steps } = await failureOf(
    withWidgets((screen) => [new Button('Begin', { onPress: () => screen.push(menu(1)) })]),
  );
  expect(steps.join('\n')).toMatch(/Menu \(Menu 4\) › Menu \(Menu 5\)\./);
});

test('it walks to the far end of a world that the camera follows', async () => {
  class Corridor extends Screen {
    hero = this.add(new Entity());
    start() {
      this.camera.follow(this.hero);
    }
    update() {
      [this.hero.vx, this.hero.vy] = this.input.direction.multiplyScalar(200);
      this.hero.x = Math.max(this.hero.x, 0);
      this.hero.y = Math.min(Math.max(this.hero.y, 0), 200);
      if (this.hero.x > 6000) boom();
    }
  }
  expect((await failureOf(() => new Corridor(), { ticks: 300 })).recording.ticks).toBeGreaterThan(1800);
});

test('progress leads it through a lock that it cannot open blind', async () => {
  class Lock extends Buffer {
    #right = 0;
    get right() {
      return this.#right;
    }
    actionPress({ action }) {
      const wanted = ['up', 'left', 'down', 'right', 'confirm'][(this.#right * this.#right + (this.#right >> 1)) % 5];
      this.#right = action === wanted ? this.#right + 1 : 0;
      if (this.#right === 8) boom();
    }
  }
  const options = { runs: 400, ticks: 100, seed: 1 };
  expect((await explore(() => new Lock(), options)).failure).toBeNull();
  await failureOf(() => new Lock(), { ...options, progress: (game) => game.stack.current.right });
});

/** Each is a game with a fault if it is told so, and a pattern for what is reported. */
const bus = new Emitter();
let games = 0;

function visited(start) {
  class Shop extends Screen {
    sales = 0;
    start = start;
    keyPress() {
      this.pop();
    }
  }
  return screens({
    keyPress() {
      this.push(new Shop());
    },
    update: () => bus.emit('sale'),
  });
}

const sell = (shop) => Object.assign(shop, { sales: shop.sales + 1 });

const FAULTS = {
  'a NaN position': [
    (isFaulty) =>
      withEntities(() => [
        box(0, {
          update() {
            if (this.screen.input.held('left')) this.vx = isFaulty ? NaN : 1;
          },
        }),
      ]),
    /The x of Entity in Screen is NaN/,
  ],
  'a broken rule': [
    (isFaulty) =>
      screens({
        lives: 3,
        actionPress() {
          this.lives = Math.max(this.lives - 1, isFaulty ? -1 : 0);
        },
      }),
    /Fewer than no lives/,
  ],
  'a rejected promise that nobody awaits': [
    (isFaulty) =>
      screens({
        keyPress() {
          if (isFaulty) Promise.reject(new Error('Boom.'));
        },
      }),
    /Boom/,
  ],
  'a timer on the agenda of the game': [
    (isFaulty) =>
      visited(function () {
        (isFaulty ? this.game.agenda : this).every(9, () => sell(this));
      }),
    /Shop has stopped, but what it began with game.agenda.every goes on\./,
  ],
  'a late change to a stopped screen': [
    (isFaulty) =>
      visited(function () {
        (isFaulty ? this.game.agenda : this).after(1, () => sell(this));
      }),
    /game.agenda.after goes on, and has changed its field sales/,
  ],
  'a hook that piles up': [
    (isFaulty) =>
      visited(function () {
        this.agenda.hold(
          (
            (handle) => () =>
              isFaulty || handle.cancel()
          )(this.game.use({ onUpdate() {} })),
        );
      }),
    /game.use goes on, once more for each visit/,
  ],
  'a listener': [
    (isFaulty) =>
      visited(function () {
        return isFaulty ? bus.on('sale', () => sell(this)) : this.listen(bus, 'sale', () => sell(this));
      }),
    /emitter.on goes on/,
  ],
  'an interval': [
    (isFaulty) =>
      visited(function () {
        this.agenda.hold(
          (
            (timer) => () =>
              isFaulty || clearInterval(timer)
          )(setInterval(() => {}, 1e6)),
        );
      }),
    /setInterval goes on/,
  ],
  'Math.random': [
    (isFaulty) =>
      screens({
        keyPress() {
          this.loot = { gems: [1, isFaulty ? Math.random() : this.game.random.next()] };
        },
      }),
    /at tick \d+, Screen\.loot\.gems\[1\] was 0\.\d+ in play and 0\.\d+ in the replay/,
  ],
  'Math.random in one cell of a large grid': [
    (isFaulty) =>
      screens({
        cells: new Float32Array(300_000),
        start() {
          this.cells[299_999] = isFaulty ? Math.random() : 1;
        },
      }),
    /Screen\.cells\[299999\] was/,
  ],
  'a module variable': [
    (isFaulty) =>
      screens({
        start() {
          games++;
          this.name = `game ${isFaulty ? games : 0}`;
        },
      }),
    /at tick 1, Screen\.name was "game \d+" in play/,
  ],
  'state that drawing changes': [
    (isFaulty) =>
      screens({
        frames: 0,
        draw() {
          this.frames += Number(isFaulty);
        },
      }),
    /Screen\.frames was/,
  ],
};

function check({ stack }) {
  if (stack.current.lives < 0) throw new Error('Fewer than no lives.');
}

test.each(Object.keys(FAULTS))(
  'it reports %s, and the recording is a test that passes once that is mended',
  async (name) => {
    const [game, message] = FAULTS[name];
    const { error, recording } = await failureOf(game(true), { check });
    expect([error.message, recording.note]).toEqual([expect.stringMatching(message), error.message]);
    expect(recording.ticks).toBeLessThan(100);
    await expect(recheck(game(true), recording, { check })).rejects.toThrow(message);
    await recheck(game(false), recording, { check });
    expect((await explore(game(false), { runs: 6, check })).failure).toBeNull();
  },
);

test.each([
  [
    'a timer that is meant to last',
    function () {
      this.game.agenda.every(1, () => sell(this), { owner: null });
    },
  ],
  [
    'a one-off that leaves the screen alone',
    function () {
      this.game.agenda.after(2, () => this.game.random.next());
    },
  ],
  [
    'a listener on its own emitter',
    function () {
      new Emitter().on('sale', () => sell(this));
    },
  ],
  [
    'its own script',
    function () {
      this.script(function* () {
        for (;;) yield* wait(sell(this).sales);
      });
    },
  ],
])('%s is no leftover', async (_, start) => {
  expect((await explore(visited(start), { runs: 6 })).failure).toBeNull();
});

test('a model or a service that a screen makes and hands on is no leftover', async () => {
  class Party {
    hits = 0;
    constructor(game) {
      bus.on('sale', () => sell(this));
      game.use({ onUpdate: () => sell(this) });
    }
  }
  class Boot extends Screen {
    start() {
      const party = new Party(this.game);
      this.replace(Object.assign(new Screen(), { party, update: () => bus.emit('sale') }));
    }
  }
  expect((await explore(() => new Boot(), { runs: 3 })).failure).toBeNull();
});

test.each([
  ['an error in a timer of the page', () => void setTimeout(boom), /Boom/],
  ['a rejection with no error', () => void Promise.reject(), /rejected.* with undefined/],
])('%s is a failure, and does not end the process', async (_, update, message) => {
  expect((await failureOf(screens({ update }))).error.message).toMatch(message);
});

test('state that only the first game of a process has is named too', async () => {
  let isFirst = true;
  function start() {
    this.showsTutorial = isFirst;
    isFirst = false;
  }
  expect((await failureOf(screens({ start }))).error.message).toMatch(/showsTutorial was true in play and false/);
});
