/**
 * The play-tester. docs/architecture.md says how its parts fit.
 */
import { whole } from '../../base/checks.js';
import type { Recording } from '../../replay/recording.js';
import type { Buffer } from '../../screens/buffer.js';
import type { HeadlessOptions } from '../run.js';
import { Archive } from './archive.js';
import { type Crew, search } from './search.js';
import { shrink } from './shrink.js';
import { type Rules, subjectOf } from './subject.js';
import { runTrial } from './trial.js';

/** The options of `explore`. */
export interface ExploreOptions extends HeadlessOptions, Rules {
  /** How many runs to make. Default 50. */
  runs?: number;
  /** The ticks of new play in a run, or up to three times as many while it finds something new. Default: 600 or more. */
  ticks?: number;
  /** Decides the whole exploration, and is the game's seed in the first run. Default 0. */
  seed?: number | string;
}

/** Something wrong that the play-tester has found. */
export interface Failure {
  /** What went wrong. */
  error: Error;
  /** A short run that ends in it, for `replay`, `recheck` and `tanager play --replay`. */
  recording: Recording;
  /** That run in words. */
  steps: string[];
}

/** What a search has found. */
export interface Exploration {
  /** The first failure, or null if there was none. */
  failure: Failure | null;
  /** The screens that were reached, with what lay over them, such as `'Level (land 1) › Pause'`. */
  screens: string[];
  /** How many runs were made, and how many ticks they took. */
  runs: number;
  /** How many ticks its runs took in all. */
  ticks: number;
}

/** The ticks that shrinking may take: as many as the search did, and at least these. */
const LEAST_FOR_SHRINKING = 200_000;

/** Plays a game with no script, in search of errors, lost positions, broken rules, leftover work and runs that do not replay. */
export async function explore(first: () => Buffer, options: ExploreOptions = {}): Promise<Exploration> {
  const { runs = 50, ticks, seed = 0, ...rest } = options;
  whole('runs', runs, 1);
  if (ticks !== undefined) whole('ticks', ticks, 1);
  const subject = subjectOf(first, rest);
  const crew: Crew = { size: 1, run: (trial) => runTrial(subject, trial) };
  const archive = new Archive(seed, ticks);
  const tally = { runs: 0, ticks: 0 };
  const failing = await search(crew, archive, tally, 1, (planned) => planned < runs);
  const found = failing && (await shrink(crew, failing, (cost) => cost < Math.max(tally.ticks, LEAST_FOR_SHRINKING)));
  const failure = found && { error: found.error, recording: found.recording, steps: found.steps };
  return { failure, screens: [...archive.places.keys()], ...tally };
}
