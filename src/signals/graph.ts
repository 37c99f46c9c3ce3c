/** Glitch-free propagation: within one change, a vertex is computed once, after everything that it depends on. */

/** What `compute` returns when its vertex should not fire. */
export const SILENT = Symbol('silent');

export class Vertex {
  value: unknown;
  /** It has had a value. */
  present = false;
  /** It has fired in the change that is under way. */
  fired = false;
  /** Higher than that of each of its inputs. */
  rank = 0;
  inputs: readonly Vertex[] = [];
  readonly outputs = new Set<Vertex>();
  compute: () => unknown = () => SILENT;
  /** Stops the timer or listener that feeds it. */
  stop: (() => void) | undefined;

  /** Replaces its inputs. If that would close a loop, nothing changes. */
  connect(inputs: readonly Vertex[]): void {
    const downstream = new Set<Vertex>([this]);
    for (const vertex of downstream) for (const output of vertex.outputs) downstream.add(output);
    if (inputs.some((input) => downstream.has(input))) {
      throw new Error('This would make a cycle: a signal cannot depend on itself. To use its last value, use fold.');
    }
    for (const input of this.inputs) input.outputs.delete(this);
    for (const input of (this.inputs = inputs)) input.outputs.add(this);
    for (const stale: Vertex[] = [this]; stale.length;) {
      const vertex = stale.pop()!;
      const rank = Math.max(-1, ...vertex.inputs.map((input) => input.rank)) + 1;
      if (rank > vertex.rank) stale.push(...vertex.outputs);
      vertex.rank = Math.max(rank, vertex.rank);
    }
  }

  /** Cuts it off from what feeds it. It keeps its value. */
  detach(): void {
    this.stop?.();
    this.stop = undefined;
    this.connect([]);
  }
}

export type Change = readonly (readonly [Vertex, unknown])[];

const MOST_ECHOES = 1000;

export class Graph {
  /** While it is `'held'`, changes wait. Once `'ended'`, they are dropped. */
  state: 'live' | 'held' | 'ended' = 'live';
  #waiting: Change[] = [];
  #busy = false;

  /** Gives some vertices new values at one instant. A change that is made during another follows it. */
  change(change: Change): void {
    if (this.state !== 'ended') this.#waiting.push(change);
    this.flush();
  }

  flush(): void {
    if (this.#busy || this.state !== 'live') return;
    this.#busy = true;
    try {
      for (let echoes = 0; this.#waiting.length; echoes++) {
        if (echoes > MOST_ECHOES)
          throw new Error('These signals form a cycle: a tap keeps setting a signal that it depends on.');
        for (const change of this.#waiting.splice(0)) propagate(change);
      }
    } finally {
      this.#waiting = [];
      this.#busy = false;
    }
  }
}

function propagate(change: Change): void {
  const fired: Vertex[] = [];
  const dueByRank: (Set<Vertex> | undefined)[] = [];
  const fire = (vertex: Vertex, value: unknown): void => {
    vertex.value = value;
    vertex.present = vertex.fired = true;
    fired.push(vertex);
    for (const output of vertex.outputs) (dueByRank[output.rank] ??= new Set()).add(output);
  };
  try {
    for (const [vertex, value] of change) fire(vertex, value);
    for (let rank = 0; rank < dueByRank.length; rank++) {
      for (const vertex of dueByRank[rank] ?? []) {
        const value = vertex.inputs.length ? vertex.compute() : SILENT;
        if (value !== SILENT) fire(vertex, value);
      }
    }
  } finally {
    for (const vertex of fired) vertex.fired = false;
  }
}
