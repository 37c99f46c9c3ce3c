/**
 * One run of the play-tester: it makes the moves that it is given, and then makes up more.
 *
 * There are no snapshots of a game, so the way back to a state is to play the same moves from the start. A trial and its
 * result are plain data, and the one decides the other, so trials can run in any thread and in any order.
 */
import type { Game } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import { packEvents, type Recording, unpackEvents } from '../../replay/recording.js';
import { Diary, findDivergence } from './divergence.js';
import { cutAt, lengthOf, type Move } from './moves.js';
import type { Briefing, DoorCounts } from './player.js';
import { Playthrough } from './playthrough.js';
import { type Fault, Session, type Subject } from './session.js';
import type { Sighting } from './sightings.js';

export interface Trial {
  /** The game's seed. */
  seed: number | string;
  moves: Move[];
  /** Without this, the moves are made under every check, and nothing is added. */
  extension?: Extension;
  /** Whether to replay the run afterwards, and whether to keep what is needed to name a field that then differs. */
  replays?: 'by hashes' | 'by fields';
  /** Leaves out the drawing. */
  isUnseen?: boolean;
  /** Ends the run just before this tick, which is known never to end. */
  hangsAt?: number;
}

export interface Extension extends Briefing {
  /** How many ticks to add. A run that keeps finding news may add three times as many. */
  ticks: number;
  /** To go on after a setback is cheaper than a new run, but makes the way to all later news longer. */
  endsAtSetback: boolean;
  /** The ids of the facts that other runs have shown. */
  known: Int32Array;
  /** The hashes that the given moves led to before. */
  hashes: Recording['hashes'];
}

export interface Finding extends Fault {
  recording: Recording;
  /** The moves in words, with the screens that they led to. */
  steps: string[];
}

export interface TrialResult {
  seed: number | string;
  /** All that were made. */
  moves: Move[];
  hashes: Recording['hashes'];
  sightings: Sighting[];
  doors: DoorCounts;
  /** Ticks run, those of a replay included. */
  cost: number;
  finding: Finding | null;
}

/** A run that names a field lists the state after each of this many ticks, back from its end. */
const DIARY_TICKS = 300;
const THIN_DIARY = 150;

/** A recording that shows a fault and ends there. Its hashes go, since they would fail when the fault is mended. */
function recordingOf(whole: Recording, { kind, ticks, error }: Fault): Recording {
  return { ...whole, ticks, hashes: kind === 'replay' ? whole.hashes : [], note: error.message };
}

/** The recording so far, with the input that waits for the next tick. */
function withWaitingInput({ game, recorder }: Session): Recording {
  const { recording } = recorder;
  const events = unpackEvents(recording.events);
  const { inbox } = simulationOf(game);
  for (let raw = inbox.next(); raw; raw = inbox.next()) events.push([game.ticks, raw]);
  return { ...recording, events: packEvents(events) };
}

export async function runTrial(subject: Subject, trial: Trial): Promise<TrialResult> {
  const { seed, extension, replays, hangsAt } = trial;
  const diary = new Diary();
  const given = lengthOf(trial.moves);
  // What a run changes for all later games can show only once, so even a search keeps a thin diary.
  const isListed = (tick: number): boolean => {
    if (extension) return tick === 1 || (tick > given && tick % THIN_DIARY === 0);
    return replays === 'by fields' && (tick >= given - DIARY_TICKS || tick % THIN_DIARY === 1);
  };
  const keepDiary = (game: Game): void => diary.follow(game, isListed, replays === 'by fields' ? given : undefined);
  if (!extension && (replays || !trial.isUnseen)) subject.renew?.();
  const work = async (session: Session): Promise<{ play: Playthrough; whole: Recording; fault: Fault | null }> => {
    const play = new Playthrough(session, subject, trial);
    if (!session.isOver) await play.play();
    if (hangsAt === undefined) return { play, whole: session.recorder.recording, fault: session.fault };
    const error = new Error(`Tick ${hangsAt} never ends. Look for a loop that cannot finish.`);
    return { play, whole: withWaitingInput(session), fault: { kind: 'hang', error, ticks: hangsAt } };
  };
  const played = await Session.use(subject, seed, work, keepDiary);
  const { play, whole } = played;
  const hashes = new Map(whole.hashes);
  const isAsBefore = extension?.hashes.every(([tick, hash]) => (hashes.get(tick) ?? hash) === hash) ?? true;
  // The given moves were played without drawing this time, so only a run that draws them again can show why they differ.
  if (!isAsBefore) {
    const again = await runTrial(subject, { seed, moves: trial.moves, replays: 'by hashes' });
    if (again.finding) return again;
  }
  const isReplayed = !played.fault && (replays !== undefined || play.hasNewScreen);
  const fault = isReplayed ? await findDivergence(subject, whole, diary) : played.fault;
  const moves = fault ? cutAt(play.moves, fault.ticks) : play.moves;
  return {
    seed,
    moves,
    hashes: whole.hashes,
    sightings: play.sightings.list,
    doors: play.player?.doors ?? {},
    cost: whole.ticks * (isReplayed ? 2 : 1),
    finding: fault && { ...fault, recording: recordingOf(whole, fault), steps: play.steps.slice(0, moves.length) },
  };
}

/** Makes some moves, and hands the game to `look` before it is destroyed. Gives null if the game does not last that long. */
export function visit<T>(subject: Subject, trial: Trial, look: (session: Session) => Promise<T>): Promise<T | null> {
  return Session.use(subject, trial.seed, async (session) => {
    if (!session.isOver) await new Playthrough(session, subject, trial).play();
    return session.isOver ? null : look(session);
  });
}
