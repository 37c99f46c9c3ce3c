/**
 * Remembers every fact that any run has shown, with the shortest way to it, and decides where the next run sets out from.
 *
 * It picks a place, then a topic there, then a fact, so that a topic with many values does not crowd out the others. At
 * each step it prefers what few runs have seen or set out from, which is the edge of what is known.
 */
import { Random } from '../../math/random.js';
import { clamp } from '../../math/scalar.js';
import { cutAt, lengthOf } from './moves.js';
import type { DoorCounts } from './player.js';
import type { Sighting } from './sightings.js';
import type { Style } from './style.js';
import type { Trial, TrialResult } from './trial.js';

export interface Entry {
  sighting: Sighting;
  /** The run with the best way to it. */
  run: Pick<TrialResult, 'seed' | 'moves' | 'hashes'>;
  /** How many runs have shown it, and how many have set out from it. */
  seen: number;
  chosen: number;
}

export interface Topic {
  name: string;
  entries: Entry[];
  /** From 0 to 1: how much news the latest runs that set out from it have brought. */
  yield: number;
}

export interface Place {
  name: string;
  topics: Map<string, Topic>;
  /** The latest styles that brought news here. A very good one is there several times. */
  styles: Style[];
}

const DEFAULT_TICKS = 600;
/** The share of runs that start a new game with another seed. */
const FRESH = 0.06;
/** The share of the others that go to the furthest point of a game that has one. It is less at first. */
const AT_THE_FRONT = 0.6;
/** A topic with this many values is noise, and takes no more. */
const MOST_VALUES = 400;
/** In lengths of a run's new part. An endless world would otherwise make each run longer than the last. */
const LONGEST_WAY = 60;
/** The old part of every run is a replay of sorts. This is for the new parts that no later run goes on from. */
const RUNS_BETWEEN_REPLAYS = 12;
const MOST_STYLES = 40;
const MOST_SQUARES = 20_000;

function worthOf(topic: string): number {
  if (topic === 'progress') return 30;
  if (topic === 'where') return 20;
  if (topic === 'screen') return 3;
  return topic.startsWith('where') ? 1.5 : 1;
}

/** What lies far from the start is dear to go back to, and what led to a setback is likely to do so again. */
function freshnessOf({ seen, chosen, sighting }: Entry): number {
  return (sighting.isSafe ? 1 : 0.1) / ((seen + chosen) * (1 + sighting.tick / 6000)) ** 2;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function promiseOfTopic({ name, entries, yield: recentYield }: Topic): number {
  return worthOf(name) * Math.min(Math.sqrt(sum(entries.map(freshnessOf))), 1) * (0.25 + recentYield);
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
  readonly #origins = new Map<Trial, Topic>();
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
      roams: true,
      rests: 0,
      endsAtSetback: false,
      doors: { ...this.#doors },
      styles: Object.fromEntries([...this.places.values()].map(({ name, styles }) => [name, styles])),
      ticks: this.#ticks ?? DEFAULT_TICKS,
      known: Int32Array.from([...this.#entries.keys(), ...this.#noise]),
      hashes: [],
    };
    const replays: Trial['replays'] = number % RUNS_BETWEEN_REPLAYS === 0 ? 'by hashes' : undefined;
    if (number === 0) return { seed: this.#seed, moves: [], extension, replays };
    if (this.size === 0 || random.chance(FRESH)) return { seed: random.int(0, 2 ** 31), moves: [], extension, replays };

    const topic = this.#pickTopic();
    // Where `progress` has long stood still, this game may be one that cannot be won, such as a bad deal.
    const isDeadEnd = topic.name === 'progress' && topic.yield < 0.02 && random.chance(0.4);
    if (isDeadEnd) return { seed: random.int(0, 2 ** 31), moves: [], extension, replays };
    const entry = this.#pickEntry(topic);
    const { run, sighting } = entry;
    entry.chosen++;
    const stepBack = sighting.isSafe ? random.pick([0, 0, random.int(0, 100)]) : random.int(0, 120);
    const moves = cutAt(run.moves, sighting.tick - stepBack);
    const length = lengthOf(moves);
    const roams = random.chance(/^(where|progress)$/.test(topic.name) ? 0.1 : 0.5);
    const isStuck = topic.name === 'where' && entry.seen + entry.chosen > 4;
    const rests = isStuck ? random.pick([0, 1, 2, 3]) : 0;
    const endsAtSetback = !roams && random.chance(length < 2500 ? 0.8 : 0.2);
    const ticks = this.#ticks ?? clamp(Math.round(length / 2), DEFAULT_TICKS, 3 * DEFAULT_TICKS);
    // A large state takes some ticks to hash, in which the two runs may have parted.
    const hashes = run.hashes.filter((_, i) => run.hashes[i + 1]?.[0] <= length);
    const trial = {
      seed: run.seed,
      moves,
      replays,
      extension: { ...extension, roams, rests, endsAtSetback, ticks, hashes },
    };
    this.#origins.set(trial, topic);
    return trial;
  }

  add(trial: Trial, { seed, moves, hashes, sightings, doors }: TrialResult): void {
    const run = { seed, moves, hashes };
    const worths = sightings.map((sighting) => {
      const entry = this.#entries.get(sighting.id);
      return entry ? this.#update(entry, sighting, run) : this.#admit({ sighting, run, seen: 1, chosen: 0 });
    });
    this.#creditStyles(sightings, worths);
    for (const [key, [presses, changes]] of Object.entries(doors)) {
      const [pressesBefore, changesBefore] = this.#doors[key] ?? [0, 0];
      this.#doors[key] = [pressesBefore + presses, changesBefore + changes];
    }
    const origin = this.#origins.get(trial);
    if (origin) origin.yield += 0.2 * (Math.min(sum(worths) / 20, 1) - origin.yield);
    this.#origins.delete(trial);
  }

  #creditStyles(sightings: readonly Sighting[], worths: readonly number[]): void {
    const credits = new Map<Style, { place: Place; worth: number }>();
    for (const [i, { style, place }] of sightings.entries()) {
      const credit = credits.get(style) ?? { place: this.places.get(place)!, worth: 0 };
      if (credit.place.name === place) credits.set(style, { ...credit, worth: credit.worth + worths[i] });
    }
    for (const [style, { place, worth }] of credits) {
      // One new square is luck. Several in a row are a style that works.
      const copies = place.topics.has('where') ? Math.min(Math.floor(worth / 60), 5) : Number(worth >= 3);
      place.styles = [...place.styles, ...Array<Style>(copies).fill(style)].slice(-MOST_STYLES);
    }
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
    const { sighting } = entry;
    const place = this.places.get(sighting.place) ?? {
      name: sighting.place,
      topics: new Map<string, Topic>(),
      styles: [],
    };
    const topic = place.topics.get(sighting.topic) ?? { name: sighting.topic, entries: [], yield: 0.5 };
    this.places.set(place.name, place);
    place.topics.set(topic.name, topic);
    const isFull = topic.entries.length >= (sighting.at || topic.name === 'progress' ? MOST_SQUARES : MOST_VALUES);
    const isTooFar = topic.entries.length > 0 && sighting.tick > LONGEST_WAY * (this.#ticks ?? DEFAULT_TICKS);
    if (isFull || isTooFar) {
      this.#noise.add(sighting.id);
      return 0;
    }
    topic.entries.push(entry);
    this.#entries.set(sighting.id, entry);
    return worthOf(topic.name);
  }

  /** A class with many variants, such as one for each score, counts for little more than one with a few. */
  #pickTopic(): Topic {
    const places = [...this.places.values()];
    // The way on is most likely at the end of the newest level, however often runs have failed there.
    const front = ['progress', 'where'].flatMap(
      (name) => places.findLast(({ topics }) => topics.has(name))?.topics.get(name) ?? [],
    );
    const frontShare = Math.min(0.3 + this.#planned / 200, AT_THE_FRONT);
    if (front.length > 0 && this.#random.chance(frontShare)) return this.#random.pick(front);
    const classesOf = ({ name }: Place): string => name.replace(/ \(.*?\)/g, '');
    const variants = new Map<string, number>();
    for (const place of places) variants.set(classesOf(place), (variants.get(classesOf(place)) ?? 0) + 1);
    const promiseOf = (place: Place): number =>
      sum([...place.topics.values()].map(promiseOfTopic)) / Math.sqrt(variants.get(classesOf(place))!);
    return this.#pick([...this.#pick(places, promiseOf).topics.values()], promiseOfTopic);
  }

  /** Further is better: a greater `progress`, a square further from the first, or else a later discovery. */
  #pickEntry({ name, entries }: Topic): Entry {
    const home = entries[0].sighting.at;
    const reachOf = ({ sighting: { at, value } }: Entry, index: number): number => {
      if (at && home) return Math.abs(at.x - home.x) + Math.abs(at.y - home.y);
      return name === 'progress' && typeof value === 'number' ? value : index;
    };
    const wantsSafe = entries.some(({ sighting }) => sighting.isSafe) && this.#random.chance(0.8);
    const ranked = entries
      .map((entry, index) => ({ entry, reach: reachOf(entry, index) }))
      .filter(({ entry }) => entry.sighting.isSafe || !wantsSafe)
      .sort((a, b) => b.reach - a.reach);
    // Many squares are about as far as the furthest. Of the values of `progress`, the author has said which is best.
    const evenness = name === 'progress' ? 1 : 3;
    // Now and then rank counts for nothing, since the way on may lead back.
    const byRank = this.#random.chance(0.85);
    return this.#pick([...ranked.entries()], ([rank, { entry }]) =>
      byRank ? Math.sqrt(freshnessOf(entry)) / (evenness + rank) ** 3 : freshnessOf(entry),
    )[1].entry;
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
