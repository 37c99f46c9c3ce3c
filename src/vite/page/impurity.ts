import { simulationOf } from '../../game/simulation-access.js';
import type { Game } from '../../index.js';

const LIBRARY = import.meta.url.replace(/vite\/page\/[^/]*$/, '');
const CLOCK = 'Use this.agenda.time or game.ticks.';
// A stack trace is slow to make, and the libraries' own calls are many.
const MOST_LOOKS = 2000;

/** Warns, once for each place, when a game's own code uses chance or the wall clock during a tick. */
export function watchImpurity(games: ReadonlySet<Game>): void {
  const warned = new Set<string>();
  let looks = 0;
  const note = (name: string, advice: string): void => {
    if (looks > MOST_LOOKS || ![...games].some((game) => simulationOf(game).busy)) return;
    looks++;
    const caller = new Error().stack
      ?.split('\n')
      .find((line) => /:\d+:\d+/.test(line) && !line.includes('/vite/page/impurity'));
    if (!caller || warned.has(caller)) return;
    const isLibrary = [LIBRARY, '/node_modules/', '/deps/'].some((place) => caller.includes(place));
    if (isLibrary) return;
    warned.add(caller);
    console.warn(`[tanager] ${name} in a tick means that this run cannot be replayed or rewound. ${advice}\n${caller}`);
  };
  const watch = <T extends object>(target: T, name: string, advice: string): T =>
    new Proxy(target, {
      apply(fn, self, args) {
        note(name, advice);
        return Reflect.apply(fn as () => unknown, self, args);
      },
      construct(kind, args, actual) {
        if (args.length === 0) note(name, advice);
        return Reflect.construct(kind as DateConstructor, args, actual) as object;
      },
    });
  Math.random = watch(Math.random, 'Math.random()', 'Use game.random.');
  Date.now = watch(Date.now, 'Date.now()', CLOCK);
  performance.now = watch(performance.now, 'performance.now()', CLOCK);
  globalThis.Date = watch(Date, 'new Date()', CLOCK);
}
