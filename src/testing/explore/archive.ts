/**
 * Remembers every fact that any run has shown, with the shortest way to it, and decides where the next run sets out from.
 *
 * It picks a place, then a topic there, then a fact, so that a topic with many values does not crowd out the others. At
 * each step it prefers what few runs have seen or set out from, which is the edge of what is known.
 */
import { Random } from '../../math/random.js';
import { cutAt, lengthOf } from './moves.js';
import type { DoorCounts } from './player.js';
import type { Sighting } from './sightings.js';
import type { Trial, TrialResult } from './trial.js';

export interface Entry {
  sighting: Sighting;
  /** The run with the best way to it. */
  run: Pick<TrialResult, 'seed' | 'moves' | 'hashes'>;
  /** How many runs have shown it, and how many have set out from it. */
  seen: number;
  chosen: number;
}

export interface Place {
  name: string;
  topics: Map<string, Entry[]>;
  /** News that runs from here have brought of late, for each run. */
  yield: number;
}

const DEFAULT_TICKS = 600;
/** The share of runs that start a new game with another seed. */
const FRESH = 0.06;
/** A topic with this many values is noise, and takes no more. */
const MOST_VALUES = 400;
const MOST_SQUARES = 20_000;

function worthOf(topic: string): number {
  if (topic === 'progress') return 30;
  if (topic === 'where') return 20;
  if (topic === 'screen') return 4;
  return topic.startsWith('where') ? 1.5 : 1;
}

/** What lies far from the start is dear to go back to, and what led to a setback is likely to do so again. */
function freshnessOf({ seen, chosen, sighting }: Entry): number {
  return (sighting.isSafe ? 1 : 0.1) / ((seen + chosen) * (1 + sighting.tick / 10_000)) ** 2;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export class Archive {
  readonly places = new Map<string, Place>();
  readonly #entries = new Map<number, Entry>();
  readonly #seed: number | string;
  readonly #ticks: number | undefined;
  readonly #random: Random;
  readonly #doors: DoorCounts = {};
  /** Facts that were turned away, which runs should not take for news. */
  readonly #noise = new Set<number>();
  /** Where each trial that is under way set out from. */
  readonly #origins = new Map<Trial, Place>();
  #planned = 0;

  /** `ticks` is the length of the new part of each run. Without it, that grows with the old part. */
  constructor(seed: number | string, ticks?: number) {
    this.#seed = seed;
    this.#ticks = ticks;
    this.#random = new Random(`archive ${seed}`);
  }

  get size(): number {
    return this.#entries.size;
  }

  plan(): Trial {
    const random = this.#random;
    const number = this.#planned;
    this.#planned++;
    const extension = {
      dice: `${this.#seed} ${number}`,
      ticks: this.#ticks ?? DEFAULT_TICKS,
      style: null,
      doors: { ...this.#doors },
      known: Int32Array.from([...this.#entries.keys(), ...this.#noise]),
      hashes: [],
    };
    if (number === 0) return { seed: this.#seed, moves: [], extension, replays: 'by hashes' };
    if (this.size === 0 || random.chance(FRESH)) return { seed: random.int(0, 2 ** 31), moves: [], extension };

    const place = this.#pickPlace();
    const topic = this.#pick([...place.topics], ([name, entries]) => this.#promiseOf(name, entries));
    const entry = this.#pickEntry(...topic);
    const { run, sighting } = entry;
    entry.chosen++;
    const stepBack = sighting.isSafe ? random.pick([0, 0, random.int(0, 100)]) : random.int(0, 120);
    const moves = cutAt(run.moves, sighting.tick - stepBack);
    const length = lengthOf(moves);
    const trial = {
      seed: run.seed,
      moves,
      extension: {
        ...extension,
        ticks: this.#ticks ?? Math.max(DEFAULT_TICKS, Math.round(length / 3)),
        style: random.chance(0.6) ? sighting.style : null,
        // A large state takes some ticks to hash, in which the two runs may have parted.
        hashes: run.hashes.filter((_, i) => run.hashes[i + 1]?.[0] <= length),
      },
    };
    this.#origins.set(trial, place);
    return trial;
  }

  add(trial: Trial, { seed, moves, hashes, sightings, doors }: TrialResult): void {
    const run = { seed, moves, hashes };
    let news = 0;
    for (const sighting of sightings) {
      const entry = this.#entries.get(sighting.id);
      if (!entry) news += this.#admit({ sighting, run, seen: 1, chosen: 0 });
      else news += this.#update(entry, sighting, run);
    }
    for (const [key, [presses, changes]] of Object.entries(doors)) {
      const [pressesBefore, changesBefore] = this.#doors[key] ?? [0, 0];
      this.#doors[key] = [pressesBefore + presses, changesBefore + changes];
    }
    const origin = this.#origins.get(trial);
    if (origin) origin.yield += 0.15 * (Math.min(news / 20, 1) - origin.yield);
    this.#origins.delete(trial);
  }

  /** A safe way to a fact is news, even where an unsafe one was known. Otherwise the shorter way is kept. */
  #update(entry: Entry, sighting: Sighting, run: Entry['run']): number {
    const old = entry.sighting;
    entry.seen++;
    if (sighting.isSafe && !old.isSafe) {
      Object.assign(entry, { sighting, run, seen: 1, chosen: 0 });
      return worthOf(sighting.topic);
    }
    if (sighting.isSafe === old.isSafe && sighting.tick < old.tick) Object.assign(entry, { sighting, run });
    return 0;
  }

  /** Returns what the news is worth. */
  #admit(entry: Entry): number {
    const { place: name, topic, id, at } = entry.sighting;
    const place = this.places.get(name) ?? { name, topics: new Map<string, Entry[]>(), yield: 1 };
    const entries = place.topics.get(topic) ?? [];
    this.places.set(name, place);
    place.topics.set(topic, entries);
    if (entries.length >= (at || topic === 'progress' ? MOST_SQUARES : MOST_VALUES)) {
      this.#noise.add(id);
      return 0;
    }
    entries.push(entry);
    this.#entries.set(id, entry);
    return worthOf(topic);
  }

  #promiseOf(topic: string, entries: readonly Entry[]): number {
    return worthOf(topic) * Math.min(Math.sqrt(sum(entries.map(freshnessOf))), 1);
  }

  #pickPlace(): Place {
    const places = [...this.places.values()];
    const classesOf = ({ name }: Place): string => name.replace(/ \(.*?\)/g, '');
    const variants = new Map<string, number>();
    for (const place of places) variants.set(classesOf(place), (variants.get(classesOf(place)) ?? 0) + 1);
    return this.#pick(places, (place) => {
      const promise = sum([...place.topics].map(([topic, entries]) => this.#promiseOf(topic, entries)));
      return (promise * (0.1 + place.yield)) / Math.sqrt(variants.get(classesOf(place))!);
    });
  }

  /** Further is better: a greater `progress`, a square further from the first, or else a later discovery. */
  #pickEntry(topic: string, entries: readonly Entry[]): Entry {
    const home = entries[0].sighting.at;
    const reachOf = ({ sighting: { at, value } }: Entry, index: number): number => {
      if (at && home) return Math.abs(at.x - home.x) + Math.abs(at.y - home.y);
      return topic === 'progress' && typeof value === 'number' ? value : index;
    };
    const ranked = entries
      .map((entry, index) => ({ entry, reach: reachOf(entry, index) }))
      .sort((a, b) => b.reach - a.reach);
    const weights = new Map(ranked.map(({ entry }, rank) => [entry, Math.sqrt(freshnessOf(entry)) / (3 + rank)]));
    return this.#pick(entries, (entry) => weights.get(entry)! ** 2);
  }

  #pick<T>(items: readonly T[], weightOf: (item: T) => number): T {
    const weights = items.map(weightOf);
    let left = this.#random.next() * sum(weights);
    for (const [i, weight] of weights.entries()) {
      left -= weight;
      if (left < 0) return items[i];
    }
    return items.at(-1)!;
  }
}
