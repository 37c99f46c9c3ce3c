import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { Entity, fade, Screen } from 'tanager';
import { headless } from 'tanager/testing';
import { Ui, Widget } from 'tanager/ui';
import { expect, test } from 'vitest';

const HOOKS = ['load', 'start', 'update', 'pause', 'resume', 'stop', 'keyPress', 'timer'];

const change = (loads) =>
  fc.record({
    kind: fc.constantFrom('push', 'push', 'pop', 'replace', 'reset', 'ownPop', 'ownReplace'),
    hook: fc.constantFrom('outside', ...HOOKS),
    who: fc.nat(),
    load: fc.constantFrom(...loads),
    look: fc.constantFrom('opaque', 'overlay', 'hud'),
    delay: fc.nat(3),
  });

/** Screens that check each call against their own history, and carry out waiting changes from inside their hooks. */
function rig() {
  const made = [];
  const faults = [];
  const waiting = [];
  class Probe extends Screen {
    phase = 'new';
    constructor({ load = 'none', look = 'opaque', delay = 0 } = {}) {
      super();
      made.push(this);
      this.overlay = look !== 'opaque';
      this.modal = look !== 'hud';
      if (load === 'none') return;
      this.load = async () => {
        this.turn('load', ['new']);
        for (let i = 0; i < delay; i++) await setImmediate();
        if (load === 'fails') throw new Error('planned');
      };
    }
    turn(hook, allowed, next = this.phase) {
      if (!allowed.includes(this.phase)) faults.push(`${hook} while ${this.phase}`);
      this.phase = next;
      const before = this.game.stack.buffers;
      if (waiting[0]?.hook === hook) ask(waiting.shift(), this);
      if (this.game.stack.buffers.some((buffer, i) => buffer !== before[i]))
        faults.push(`the stack changed inside ${hook}`);
    }
    start() {
      this.every(0.01, () => this.turn('timer', ['running']));
      this.turn('start', ['new'], 'running');
    }
    update = () => this.turn('update', ['running']);
    keyPress = () => this.turn('keyPress', ['running']);
    draw = () => this.turn('draw', ['running', 'paused']);
    pause = () => this.turn('pause', ['running'], 'paused');
    resume = () => this.turn('resume', ['paused'], 'running');
    stop = () => this.turn('stop', ['running', 'paused'], 'stopped');
  }
  function ask(plan, buffer) {
    const { stack } = buffer.game;
    if (plan.kind === 'ownPop') buffer.pop();
    else if (plan.kind === 'ownReplace') buffer.replace(new Probe(plan));
    else stack[plan.kind](plan.kind === 'pop' ? undefined : new Probe(plan));
    return made.at(-1);
  }
  return { Probe, made, faults, waiting, ask };
}

test('every start gets exactly one stop, and nothing runs outside them', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(change(['none', 'none', 'slow', 'fails']), { maxLength: 40, size: 'max' }),
      async (plans) => {
        const { Probe, made, faults, waiting, ask } = rig();
        const run = await headless(new Probe(), {
          loadTimeout: 0,
          onError: (error) => error.fatal && faults.push(error.message),
        });
        for (const plan of plans) {
          const { buffers } = run.game.stack;
          if (buffers.length === 0) break;
          if (plan.hook === 'outside' || waiting.length > 1) ask(plan, buffers[plan.who % buffers.length]);
          else waiting.push(plan);
          run.tap('KeyA');
          if (plan.delay) await run.step();
          const now = run.game.stack.buffers;
          const lowest = now.findLastIndex((buffer) => buffer.modal);
          expect(now.map((buffer) => buffer.phase)).toEqual(now.map((_, i) => (i >= lowest ? 'running' : 'paused')));
        }
        run.destroy();
        for (let i = 0; i < 5; i++) await setImmediate();
        expect(faults).toEqual([]);
        expect(made.filter(({ phase }) => phase !== 'new' && phase !== 'stopped')).toEqual([]);
      },
    ),
    { seed: 20, numRuns: 400 },
  ));

test('the stack matches a plain list that the same changes are made to', () =>
  fc.assert(
    fc.asyncProperty(fc.array(change(['none', 'slow', 'fails']), { maxLength: 25, size: 'max' }), async (plans) => {
      const { Probe, ask } = rig();
      let model = [new Probe()];
      const run = await headless(model[0], { onError() {} });
      for (const plan of plans) {
        if (model.length === 0) break;
        const who = plan.who % model.length;
        const next = ask(plan, model[who]);
        const kept = { push: model.length, pop: -1, replace: -1, reset: 0, ownPop: who, ownReplace: who }[plan.kind];
        if (/pop/i.test(plan.kind)) model = model.slice(0, kept);
        else if (plan.load !== 'fails') model = [...model.slice(0, kept), next];
        await run.step();
        expect(run.game.stack.buffers.map((buffer) => model.indexOf(buffer))).toEqual([...model.keys()]);
      }
      run.destroy();
    }),
    { seed: 21, numRuns: 150 },
  ));

const CONTROLS = ['KeyA', 'ArrowLeft', 'PadLeft', 'Space', 'MouseLeft', 'MouseRight'];
const POLLED = ['KeyA', 'left', 'confirm'];

/** Gives a listener input hooks that keep count of its open presses, and that consume some of what they hear. */
function keepCount(listener, { faults, ledgers }, consumes, onPress = () => {}) {
  const open = new Set();
  const press = (name, e) => {
    if (open.has(name) && !name.startsWith('action')) faults.push(`${name} was pressed twice`);
    open.add(name);
    if (consumes) e?.consume();
    onPress();
  };
  const release = (name, e) => {
    if (!open.delete(name)) faults.push(`${name} was released without a press`);
    if (consumes) e?.consume();
  };
  const names = {
    key: (e) => e.code,
    pointer: (e) => `${e.button} of ${e.id}`,
    controller: (e) => e.button,
    action: (e) => `action ${e.action}`,
  };
  for (const [kind, nameOf] of Object.entries(names)) {
    listener[`${kind}Press`] = (e) => e.repeat || press(nameOf(e), e);
    listener[`${kind}Release`] = (e) => release(nameOf(e), e);
  }
  if (listener instanceof Entity) {
    listener.pointerEnter = () => press('hover');
    listener.pointerLeave = () => release('hover');
  }
  ledgers.push({ listener, open });
  return listener;
}

class Tile extends Widget {
  activate() {}
}

/** Adds to the probes a system, an entity and a widget, which all listen, and has them poll. */
function listeningRig() {
  const base = rig();
  const books = { faults: base.faults, ledgers: [] };
  class Listening extends base.Probe {
    ui = this.use(new Ui({ focus: false }));
    polled = new Set();
    constructor({ consumer, ...plan } = {}) {
      super(plan);
      this.use(keepCount({}, books, consumer === 'system'));
      this.card = keepCount(new Entity({ x: 100, y: 100, width: 50, height: 50 }), books, consumer === 'entity');
      this.tile = keepCount(new Tile({ x: 300, y: 100, width: 50, height: 50 }), books, false);
      keepCount(this, books, consumer === 'buffer', () => this.turn('keyPress', ['running']));
      this.use({ update: () => this.poll() });
    }
    start() {
      this.add(this.card);
      this.ui.add(this.tile);
      super.start();
    }
    poll() {
      for (const name of POLLED) {
        const hadPress = this.polled.has(name) || this.input.pressed(name);
        if (this.input.released(name) && !hadPress) base.faults.push(`polled ${name} came up without a press`);
        const ended = this.input.released(name) && !(this.input.pressed(name) && this.input.held(name));
        if (ended) this.polled.delete(name);
        else if (hadPress) this.polled.add(name);
      }
    }
  }
  return { ...base, ...books, Listening };
}

const place = fc.constantFrom([100, 100], [300, 100], [500, 500]);
const deed = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ does: fc.constantFrom('press', 'release'), control: fc.constantFrom(...CONTROLS), place }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      does: fc.constantFrom('pointerPress', 'pointerMove', 'pointerRelease'),
      id: fc.constantFrom(1, 2),
      place,
    }),
  },
  { weight: 3, arbitrary: fc.constant({ does: 'step' }) },
  fc.record({ does: fc.constantFrom('blur', 'unplug', 'rebind', 'remove', 'add'), who: fc.nat() }),
  {
    weight: 2,
    arbitrary: fc.record({
      does: fc.constant('change'),
      plan: change(['none', 'none', 'slow']),
      consumer: fc.constantFrom(null, null, 'system', 'entity', 'buffer'),
      fades: fc.boolean(),
    }),
  },
);

test('every press has one end, and every release had a press', () =>
  fc.assert(
    fc.asyncProperty(fc.array(deed, { maxLength: 60, size: 'max' }), async (deeds) => {
      const { Listening, faults, ledgers } = listeningRig();
      const run = await headless(new Listening(), { onError: (error) => faults.push(error.message) });
      const { stack, bindings } = run.game;
      const changeStack = ({ plan, consumer, fades }) => {
        const options = fades ? { transition: fade({ duration: 0.04 }) } : {};
        const asker = plan.kind.startsWith('own') ? stack.buffers[plan.who % stack.buffers.length] : stack;
        const method = plan.kind.replace('own', '').toLowerCase();
        const ask = () => asker[method](method === 'pop' ? undefined : new Listening({ ...plan, consumer }), options);
        const { current } = stack;
        const { keyPress } = current;
        if (plan.hook !== 'keyPress') return void ask();
        current.keyPress = (e) => {
          current.keyPress = keyPress;
          keyPress(e);
          ask();
        };
      };
      for (const each of deeds) {
        if (stack.buffers.length === 0) break;
        const { does, control, place, id, who } = each;
        const { card, tile, ui } = stack.buffers[(who ?? 0) % stack.buffers.length];
        if (control?.startsWith('Mouse')) run.pointerMove(...place);
        if (control) run[does](control);
        else if (id) run[does](...place, { kind: 'touch', id });
        else if (does === 'step') await run.step();
        else if (does === 'blur') run.notify('windowBlur');
        else if (does === 'unplug') run.unplug();
        else if (does === 'rebind') bindings.set({ cancel: [CONTROLS[who % CONTROLS.length]] });
        else if (does === 'remove') (who % 2 ? card : tile).remove();
        else if (does === 'add') ui.add(tile).screen.add(card);
        else changeStack(each);
      }

      // With everything let go, nothing may be open in a buffer that runs or has stopped, nor in any entity.
      run.notify('windowBlur');
      run.notify('pointerLeave');
      await run.step(2);
      const isCovered = (listener) =>
        !(listener instanceof Entity) && listener.phase !== 'running' && listener.phase !== 'stopped';
      const openIn = (books) => books.flatMap(({ open }) => [...open]);
      expect(openIn(ledgers.filter(({ listener }) => !isCovered(listener)))).toEqual([]);
      while (stack.buffers.length > 0) {
        expect([...stack.current.polled]).toEqual([]);
        stack.pop();
        await run.step();
      }
      expect([faults, openIn(ledgers)]).toEqual([[], []]);
      run.destroy();
    }),
    { seed: 22, numRuns: 500 },
  ));
