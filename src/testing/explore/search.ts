import type { Archive } from './archive.js';
import type { Finding, Trial, TrialResult } from './trial.js';

/** Whatever runs trials: this thread, or a pool of others. */
export interface Crew {
  /** How many it runs at once. */
  readonly size: number;
  run(trial: Trial): Promise<TrialResult>;
}

/** What a crew rejects a trial with when time is up. */
export class Interrupted extends Error {}

export interface Tally {
  runs: number;
  ticks: number;
}

/**
 * Runs the trials that an archive plans until one fails or `mayGoOn` says no, and counts them in `tally`.
 *
 * `ahead` trials are under way at a time. Results are taken in the order of planning, not as they come, so a seed decides
 * the whole search however the threads happen to run.
 */
export async function search(
  crew: Crew,
  archive: Archive,
  tally: Tally,
  ahead: number,
  mayGoOn: (planned: number) => boolean,
): Promise<(TrialResult & { finding: Finding }) | null> {
  const underWay: { trial: Trial; result: Promise<TrialResult> }[] = [];
  for (;;) {
    while (underWay.length < ahead && mayGoOn(tally.runs + underWay.length)) {
      const trial = archive.plan();
      const result = crew.run(trial);
      // Its failure is heard when its turn comes, if the search gets that far.
      result.catch(() => {});
      underWay.push({ trial, result });
    }
    const oldest = underWay.shift();
    if (!oldest) return null;
    const result = await oldest.result.catch((error: unknown) =>
      error instanceof Interrupted ? null : Promise.reject(error),
    );
    if (!result) return null;
    tally.runs++;
    tally.ticks += result.cost;
    archive.add(oldest.trial, result);
    if (result.finding) return { ...result, finding: result.finding };
  }
}
