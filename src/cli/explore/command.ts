/** `tanager explore`: a search against the clock, then shrinking, then what it prints and writes. */
import { createHash, randomInt } from 'node:crypto';
import { mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, relative, resolve } from 'node:path';
import { normalizePath } from 'vite';
import { Fields } from '../../assets/fields.js';
import { Archive } from '../../testing/explore/archive.js';
import { lengthOf } from '../../testing/explore/moves.js';
import { search, type Tally } from '../../testing/explore/search.js';
import { shrink } from '../../testing/explore/shrink.js';
import type { Finding } from '../../testing/explore/trial.js';
import { libraryFolder } from '../../vite/library.js';
import type { CommandSettings } from '../command-settings.js';
import { Pool } from './pool.js';
import { reportPage } from './report.js';

interface Plan {
  file: string;
  seconds: number;
  runs: number;
  seed: number | string;
  jobs: number;
  assets: string;
  report: string;
}

/** Shrinking may take a quarter of the time for the search, and at least this. */
const LEAST_SECONDS_TO_SHRINK = 15;
const MOST_STEPS_PRINTED = 40;

const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
const shown = (path: string): string => normalizePath(relative('.', path)) || '.';
const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `'${path.replace(/'/g, "'\\''")}'`);
/** A game's own text may hold codes that would steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

function planFrom({ file, folder }: CommandSettings, flags: object): Plan {
  if (!file) throw new Error('Name the file to explore, or give it as "file" in tanager.config.json.');
  const options = new Fields(flags, 'Options');
  const pathOf = (key: string, otherwise: string): string =>
    resolve(options.string(key, otherwise).replace(/\\/g, '/'));
  const plan = {
    file,
    seconds: options.whole('seconds', 1, 1_000_000, options.has('runs') ? 1_000_000 : 60),
    runs: options.whole('runs', 1, 2 ** 31, 2 ** 31),
    seed: typeof options.get('seed') === 'number' ? options.number('seed') : options.string('seed', ''),
    jobs: options.whole('jobs', 1, 256, availableParallelism()),
    assets: pathOf('assets', folder),
    report: pathOf('report', 'explored'),
  };
  if (!statSync(plan.assets, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`There is no folder ${shown(plan.assets)}.`);
  if (statSync(plan.report, { throwIfNoEntry: false })?.isFile())
    throw new Error(`${shown(plan.report)} is a file. Choose a folder with --report.`);
  return plan.seed === '' ? { ...plan, seed: randomInt(1_000_000) } : plan;
}

/** Keeps a line up to date on a terminal, and prints it now and then into a log. Returns what ends it. */
function showProgress(line: () => string): () => void {
  const { stdout } = process;
  const rewrite = (text: string): boolean => stdout.write(`\r\x1b[K${text.slice(0, (stdout.columns || 80) - 1)}`);
  const timer = stdout.isTTY ? setInterval(() => rewrite(line()), 200) : setInterval(() => console.log(line()), 10_000);
  return () => {
    clearInterval(timer);
    if (stdout.isTTY) rewrite('');
  };
}

function printFailure({ error, steps, recording, kind }: Finding, file: string, recordingFile: string): void {
  const isOwnFrame = (line: string): boolean =>
    /^\s+at .*:\d+:\d+\)?$/.test(line) &&
    ![libraryFolder, 'node_modules', 'node:'].some((place) => line.includes(place));
  const frames =
    kind === 'error' || kind === 'check' ? (error.stack ?? '').split('\n').filter(isOwnFrame).slice(0, 5) : [];
  const lines = steps.map((step, i) => `${String(i + 1).padStart(4)}. ${step}`);
  const omitted = lines.length - MOST_STEPS_PRINTED;
  if (omitted > 1) lines.splice(10, omitted, `      ... and ${omitted} more, which are in the report ...`);
  console.log(printable(`\nFailure: ${[error.message, ...frames].join('\n')}\n`));
  console.log(
    printable(
      lines.length > 0
        ? `It takes ${count(recording.ticks, 'tick')}:\n${lines.join('\n')}\n`
        : 'It happens as the game starts.\n',
    ),
  );
  console.log(`Watch it:  tanager play ${quoted(shown(file))} --replay ${quoted(shown(recordingFile))}`);
  console.log(`Test it:   await recheck(() => new FirstScreen(), ${JSON.stringify(shown(recordingFile))}, options);`);
}

async function findFailure(
  pool: Pool,
  archive: Archive,
  plan: Plan,
): Promise<{ finding: Finding | null; summary: string }> {
  const tally: Tally = { runs: 0, ticks: 0 };
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const totals = (): string =>
    `${count(tally.runs, 'run')}, ${count(tally.ticks, 'tick')}, ${count(archive.places.size, 'screen')}`;
  let deadline = plan.seconds;
  let line = (): string => `${Math.floor(elapsed())} s: ${totals()}, ${count(archive.size, 'situation')}`;
  const endProgress = showProgress(() => line());
  // The first Ctrl+C ends what is under way early, and a second one ends the command.
  const hurry = (): void => {
    deadline = 0;
  };
  process.once('SIGINT', hurry);
  try {
    const mayGoOn = (planned: number): boolean => planned === 0 || (planned < plan.runs && elapsed() < deadline);
    // The first run is always seen through, however slow the game is to start.
    const timeKeeper = setInterval(() => tally.runs > 0 && elapsed() >= deadline && pool.interrupt(), 100);
    const failing = await search(pool, archive, tally, Math.max(4, 2 * plan.jobs), mayGoOn).finally(() =>
      clearInterval(timeKeeper),
    );
    const summary = `${failing ? 'Found a failure after' : 'Found nothing wrong in'} ${elapsed().toFixed(1)} s: ${totals()}. The seed was ${plan.seed}.`;
    if (!failing) return { finding: null, summary };
    pool.interrupt();
    if (deadline > 0) deadline = elapsed() + Math.max(Math.min(plan.seconds, 600) / 4, LEAST_SECONDS_TO_SHRINK);
    const finding = await shrink(pool, failing, (_cost, { moves }) => {
      line = () => `Shrinking a failure: ${count(moves.length, 'step')}, ${count(lengthOf(moves), 'tick')}`;
      return elapsed() < deadline;
    });
    return { finding, summary };
  } finally {
    process.off('SIGINT', hurry);
    endProgress();
  }
}

/** Returns whether nothing was found. */
export async function exploreFile(settings: CommandSettings, flags: object): Promise<boolean> {
  const plan = planFrom(settings, flags);
  const { file, assets, jobs, seed, report } = plan;
  const game = Object.fromEntries(Object.entries(settings.game).filter(([, value]) => value !== undefined));
  const pool = await Pool.open({ file: normalizePath(realpathSync(file)), assets, game }, settings.folder, jobs);
  try {
    console.log(`Exploring ${shown(file)} with seed ${seed} on ${count(jobs, 'thread')}.`);
    const archive = new Archive(seed);
    const { finding, summary } = await findFailure(pool, archive, plan);
    console.log(summary);
    mkdirSync(report, { recursive: true });
    if (finding) {
      // Named for what it holds, so that it never takes the place of another that has become a test.
      const text = `${JSON.stringify(finding.recording)}\n`;
      const recordingFile = join(report, `failure-${createHash('sha1').update(text).digest('hex').slice(0, 6)}.json`);
      writeFileSync(recordingFile, text);
      printFailure(finding, file, recordingFile);
    }
    const title = typeof game.title === 'string' ? game.title : basename(file);
    writeFileSync(join(report, 'report.html'), await reportPage(pool, archive, title, summary, finding));
    console.log(`Report:    ${shown(join(report, 'report.html'))}`);
    return !finding;
  } finally {
    await pool.close();
  }
}
