import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { Screen } from 'tanager';
import { headless } from 'tanager/testing';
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
