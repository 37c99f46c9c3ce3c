/** Operators over several signals. When several inputs fire in one change, the result fires once. */
import { runUnowned, whole } from '../internal.js';
import { SILENT, type Vertex } from './graph.js';
import { derived, type SignalContext, type Signal, vertices } from './signal.js';

type Inputs = readonly { readonly value: unknown }[];
type Values<S extends Inputs> = { -readonly [I in keyof S]: S[I]['value'] };
type PresentValues<S extends Inputs> = { -readonly [I in keyof S]: NonNullable<S[I]['value']> };

function join<U, B extends undefined>(signals: Inputs, compute: (inputs: Vertex[]) => unknown): Signal<U, B> {
  whole('The number of signals', signals.length, 1);
  const all = signals as readonly Signal<unknown>[];
  const context: SignalContext = all[0].context;
  const inputs = vertices(context, all);
  const first = runUnowned(() => compute(inputs));
  return derived(context, inputs, () => compute(inputs), first === SILENT ? [] : [first]);
}

/** Maps over several signals. One that has not fired yet gives undefined. */
export function combine<const S extends Inputs, U>(signals: S, fn: (...values: Values<S>) => U): Signal<U> {
  return join(signals, (inputs) => fn(...(inputs.map(({ value }) => value) as Values<S>)));
}

/** Like `combine`, but it fires only when no value is null or undefined. */
export function combinePresent<const S extends Inputs, U>(
  signals: S,
  fn: (...values: PresentValues<S>) => U,
): Signal<U, undefined> {
  return join(signals, (inputs) => {
    const values = inputs.map(({ value }) => value);
    return values.some((value) => value == null) ? SILENT : fn(...(values as PresentValues<S>));
  });
}

/** The latest values of several signals, as a list. */
export function zip<const S extends Inputs>(...signals: S): Signal<Values<S>> {
  return combine(signals, (...values) => values);
}

/** Fires whatever any of them fires. If several fire at once, the first wins. */
export function merge<const S extends Inputs>(
  ...signals: S
): Signal<Exclude<Values<S>[number], undefined>, Extract<S[0]['value'], undefined>> {
  return join(signals, (inputs) => {
    const winner = inputs.find(({ fired }) => fired) ?? inputs.find(({ present }) => present);
    return winner ? winner.value : SILENT;
  });
}
