// Random programs run twice: in the engine, and in a plain tree of owners that has no generators and no clock.
import fc from 'fast-check';
import { all, Emitter, Entity, race, Screen, wait } from 'tanager';
import { Signals } from 'tanager/signals';
import { headless } from 'tanager/testing';
import { expect, test } from 'vitest';

const LEAVES = ['timer', 'tween', 'listener', 'rule', 'binding'];
const options = {
  name: fc.constantFrom(undefined, undefined, 'a', 'b'),
  owner: fc.constantFrom(undefined, undefined, undefined, null, 0, 1),
};

const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('statement'), { maxLength: 4 }),
  statement: fc.oneof(
    { depthSize: 'small', maxDepth: 4 },
    fc.record({ does: fc.constant('leaf'), kind: fc.constantFrom(...LEAVES), ...options }),
    fc.record({ does: fc.constant('script'), body: tie('body'), waits: fc.boolean(), ...options }),
    fc.record({
      does: fc.constant('fork'),
      kind: fc.constantFrom('all', 'race'),
      bodies: fc.tuple(tie('body'), tie('body')),
    }),
    fc.record({ does: fc.constant('entity'), body: tie('body') }),
    fc.record({ does: fc.constant('callback'), kind: fc.constantFrom('emit', 'tap'), body: tie('body') }),
  ),
}));

const ending = fc.record({ does: fc.constantFrom('cancel', 'remove', 'open'), which: fc.nat() });

/** The handles of a program in the order that they were begun, its entities, and the gates that its scripts wait at. */
class Registry {
  tasks = [];
  entities = [];
  gates = [];

  optionsOf({ name, owner, kind }) {
    if (kind === 'rule' || kind === 'binding') return {};
    return { name, owner: typeof owner === 'number' ? this.entities[owner] : owner };
  }

  end({ does, which }) {
    const pick = (list) => list[which % list.length];
    if (does === 'cancel') pick(this.tasks)?.cancel();
    else if (does === 'remove') pick(this.entities).remove();
    else pick(this.gates)?.();
  }
}

class Real extends Registry {
  constructor(screen) {
    super();
    this.screen = screen;
    this.events = new Emitter();
    this.signal = screen.use(new Signals()).value(null);
    this.entities.push(screen.add(new Entity()), screen.add(new Entity()));
    screen.listen(this.events, 'run', (statements) => this.run(statements));
  }

  run(statements) {
    for (const statement of statements) this[statement.does](statement);
  }

  leaf(statement) {
    const { screen } = this;
    const given = this.optionsOf(statement);
    const begin = {
      timer: () => screen.every(9, () => {}, given),
      tween: () => screen.tween({ x: 0 }, { x: 1 }, { duration: 999, ...given }),
      listener: () => screen.listen(this.events, 'other', () => {}, given),
      rule: () => screen.collide('a', 'b', () => {}),
      binding: () => this.signal.bind({}, 'value'),
    };
    this.tasks.push(begin[statement.kind]());
  }

  *gated(statements, waits = true) {
    const gate = new Emitter();
    this.gates.push(() => gate.emit('open'));
    this.run(statements);
    if (waits) yield* gate.next('open');
  }

  script(statement) {
    this.tasks.push(this.screen.script(this.gated(statement.body, statement.waits), this.optionsOf(statement)));
  }

  fork({ kind, bodies }) {
    const branches = bodies.map((statements) => this.gated(statements));
    const script = this.screen.script(function* () {
      yield* { all, race }[kind](...branches);
      yield* wait(999);
    });
    this.tasks.push(script);
  }

  entity(statement) {
    this.entities.push(this.screen.add(Object.assign(new Entity(), { start: () => this.run(statement.body) })));
  }

  callback({ kind, body: statements }) {
    if (kind === 'emit') this.events.emit('run', statements);
    else this.signal.tap(() => this.run(statements)).cancel();
  }
}

/** A task or an entity. It is done once it has finished, or once it or anything above it has been cancelled. */
class Twig {
  finished = false;
  cancelled = false;
  running = false;

  constructor(parent = null) {
    this.parent = parent;
  }

  /** The cancellation of a script takes effect when its body stops running. */
  get cut() {
    return !this.running && (this.cancelled || Boolean(this.parent?.cut));
  }

  get done() {
    return this.finished || this.cut;
  }

  cancel() {
    if (!this.finished) this.cancelled = true;
  }

  remove() {
    this.cancel();
  }

  isUnder(other) {
    return this === other || Boolean(this.parent?.isUnder(other));
  }
}

class Model extends Registry {
  entities = [new Twig(), new Twig()];
  names = new Map();

  run(statements, owner) {
    for (const statement of statements) this[statement.does](statement, owner);
  }

  begin(statement, adopter) {
    const { name, owner = adopter } = this.optionsOf(statement);
    const namesake = this.names.get(name);
    const replacesOwner = namesake && !namesake.done && owner?.isUnder(namesake);
    const twig = new Twig(replacesOwner ? namesake.parent : owner);
    if (name) this.names.set(name, twig);
    namesake?.cancel();
    return twig;
  }

  leaf(statement, owner) {
    this.tasks.push(this.begin(statement, owner));
  }

  /** Runs a body as `twig`, unless that has been cut off already. */
  asBody(twig, action) {
    if (twig.done) return;
    twig.running = true;
    action();
    twig.running = false;
  }

  gated(twig, statements, waits, onFinish = () => {}) {
    const finish = () => {
      if (twig.done) return;
      twig.finished = true;
      onFinish();
    };
    this.asBody(twig, () => {
      this.gates.push(finish);
      this.run(statements, twig);
    });
    if (!waits) finish();
  }

  script(statement, owner) {
    const twig = this.begin(statement, owner);
    this.gated(twig, statement.body, statement.waits);
    this.tasks.push(twig);
  }

  fork({ kind, bodies }, owner) {
    const twig = new Twig(owner);
    const branches = bodies.map(() => new Twig(twig));
    const onFinish = () => kind === 'race' && branches.forEach((branch) => branch.cancel());
    this.asBody(twig, () => branches.forEach((branch, i) => this.gated(branch, bodies[i], true, onFinish)));
    this.tasks.push(twig);
  }

  entity(statement) {
    const twig = new Twig();
    this.run(statement.body, twig);
    this.entities.push(twig);
  }

  callback(statement) {
    this.run(statement.body, null);
  }
}

test('tasks end when a tree of owners says so, and at no other time', () =>
  fc.assert(
    fc.asyncProperty(body, fc.array(ending, { maxLength: 12, size: 'max' }), async (program, endings) => {
      const screen = new Screen();
      const run = await headless(screen);
      const real = new Real(screen);
      const model = new Model();
      const stateOf = ({ tasks }) => tasks.map(({ done }) => done);
      real.run(program);
      model.run(program, null);
      expect(stateOf(real)).toEqual(stateOf(model));
      for (const each of endings) {
        real.end(each);
        model.end(each);
        await run.step();
        expect(stateOf(real)).toEqual(stateOf(model));
      }
      run.destroy();
      expect(stateOf(real)).not.toContain(false);
    }),
    { seed: 30, numRuns: 500 },
  ));
