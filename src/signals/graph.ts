/** Glitch-free propagation: within one change, a vertex is computed once, after everything that it depends on. */
import { runUnowned } from '../internal.js';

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
    this.inputs = inputs;
    for (const input of inputs) input.outputs.add(this);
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

export type SignalChange = readonly (readonly [Vertex, unknown])[];

const MOST_ECHOES = 1000;

export class Graph {
  /** While it is `'held'`, changes wait. Once `'ended'`, they are dropped. */
  state: 'live' | 'held' | 'ended' = 'live';
  #waiting: SignalChange[] = [];
  #busy = false;
  #propagation: Propagation | null = null;

  /** The value of a vertex, which a change that is under way may not have reached yet. */
  read(vertex: Vertex): unknown {
    this.#propagation?.bringUpToDate(vertex);
    return vertex.value;
  }

  /** Gives some vertices new values at one instant. A change that is made during another follows it. */
  change(change: SignalChange): void {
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
        for (const change of this.#waiting.splice(0)) {
          const propagation = new Propagation();
          this.#propagation = propagation;
          runUnowned(() => propagation.run(change));
        }
      }
    } finally {
      this.#waiting = [];
      this.#propagation = null;
      this.#busy = false;
    }
  }
}

/**
 * One change on its way through the graph. Vertices are computed in order of rank. A tap, or a script that is woken on the
 * way, may read a signal that is still to come, which is then computed ahead of its turn.
 */
class Propagation {
  readonly #fired: Vertex[] = [];
  readonly #dueByRank: (Set<Vertex> | undefined)[] = [];
  readonly #due = new Set<Vertex>();
  readonly #computing = new Set<Vertex>();
  readonly #upToDate = new Set<Vertex>();

  run(change: SignalChange): void {
    try {
      for (const [vertex, value] of change) this.#fire(vertex, value);
      for (let rank = 0; rank < this.#dueByRank.length; rank++) {
        for (const vertex of this.#dueByRank[rank] ?? []) this.#computeIfDue(vertex);
      }
    } finally {
      for (const vertex of this.#fired) vertex.fired = false;
    }
  }

  /** Returns false, and leaves the vertex as it is, if it depends on the very computation that is asking. */
  bringUpToDate(vertex: Vertex): boolean {
    if (this.#upToDate.has(vertex)) return true;
    if (this.#computing.has(vertex)) return false;
    if (!vertex.inputs.every((input) => this.bringUpToDate(input))) return false;
    this.#computeIfDue(vertex);
    this.#upToDate.add(vertex);
    return true;
  }

  #computeIfDue(vertex: Vertex): void {
    const wasDue = this.#due.delete(vertex);
    if (!wasDue || vertex.inputs.length === 0) return;
    this.#computing.add(vertex);
    const value = vertex.compute();
    this.#computing.delete(vertex);
    if (value !== SILENT) this.#fire(vertex, value);
  }

  #fire(vertex: Vertex, value: unknown): void {
    vertex.value = value;
    vertex.present = true;
    vertex.fired = true;
    this.#fired.push(vertex);
    for (const output of vertex.outputs) {
      const sameRank = this.#dueByRank[output.rank] ?? new Set();
      this.#dueByRank[output.rank] = sameRank.add(output);
      this.#due.add(output);
    }
  }
}
