/**
 * Decides which functions are on `Math`.
 *
 * Whoever needs a set of them holds it for a while. The newest hold wins, and with none the page's own are back.
 */

type MathFunction = (...values: number[]) => number;
type MathFunctions = Readonly<Record<string, MathFunction>>;

/** The global that a rewritten `**` calls, if it is set. See vite/build/powers.ts. */
export const POWER_OPERATOR = '__tanagerPow';

interface Hold {
  functions: MathFunctions;
  operator: MathFunction | undefined;
}

const holds: Hold[] = [];
/** What has been taken off `Math`. */
const natives: Record<string, unknown> = {};

function applyNewest(): void {
  const newest = holds.at(-1);
  for (const name of Object.keys(newest?.functions ?? {})) natives[name] ??= Reflect.get(Math, name);
  Object.assign(Math, { ...natives, ...newest?.functions });
  Object.defineProperty(globalThis, POWER_OPERATOR, { value: newest?.operator, configurable: true, writable: true });
}

/** The function that `Math` had before any hold. */
export function nativeMath(name: keyof Math & string): MathFunction {
  return (natives[name] ?? Math[name]) as MathFunction;
}

/** Puts functions on `Math`, and one behind `**`, until the returned function is called. */
export function holdMath(functions: MathFunctions, operator?: MathFunction): () => void {
  const hold = { functions, operator };
  holds.push(hold);
  applyNewest();
  return () => {
    if (holds.includes(hold)) holds.splice(holds.indexOf(hold), 1);
    applyNewest();
  };
}

/** Whether `Math` is as the page had it. */
export function isMathNative(): boolean {
  return holds.length === 0;
}
