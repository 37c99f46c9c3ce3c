/**
 * One run of the play-tester: it makes the moves that it is given, and then makes up more.
 *
 * There are no snapshots of a game, so the way back to a state is to play the same moves from the start. A trial and its
 * result are plain data, and the one decides the other, so trials can run in any thread and in any order.
 */
import { engineOf, type Game } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import { packEvents, type Recording, unpackEvents } from '../../replay/recording.js';
import { Diary, findDivergence } from './divergence.js';
import { Hands } from './hands.js';
import { Listening } from './listening.js';
import { cutAt, describeMove, lengthOf, type Move } from './moves.js';
import { Novelty } from './novelty.js';
import { type Briefing, type DoorCounts, Player } from './player.js';
import { type Fault, Session, type Subject } from './session.js';
import { type Sighting, Sightings } from './sightings.js';
import { labelAt } from './targets.js';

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

const TICKS_BETWEEN_LOOKS = 6;
const TICKS_BETWEEN_DRAWS = 12;
/** A run goes on past its length while its last news is no older than this. */
const PATIENCE = 200;
/** A run that names a field lists the state after each of this many ticks, back from its end. */
const DIARY_TICKS = 300;
const THIN_DIARY = 150;

class Playthrough {
  readonly moves: Move[] = [];
  readonly steps: string[] = [];
  readonly sightings = new Sightings();
  player: Player | null = null;
  hasNewScreen = false;
  readonly #session: Session;
  readonly #trial: Trial;
  readonly #witness: Subject['witness'];
  readonly #hands: Hands;
  readonly #novelty: Novelty;
  readonly #listening: Listening;
  readonly #known: Set<number>;
  #place = '';
  #changedAt = -1;
  #hasChanged = true;
  #newsAt = 0;
  #movedAt = 0;
  #hasHung = false;

  constructor(session: Session, subject: Subject, trial: Trial) {
    const { game } = session;
    this.#session = session;
    this.#trial = trial;
    this.#witness = subject.witness;
    this.#hands = new Hands(session.run);
    this.#novelty = new Novelty(game, subject.progress);
    this.#listening = new Listening(game);
    this.#known = new Set(trial.extension?.known);
    simulationOf(game).events.on('changing', () => {
      this.#hasChanged = true;
      this.#changedAt = game.ticks;
    });
  }

  async play(): Promise<void> {
    const session = this.#session;
    const { moves, extension } = this.#trial;
    this.#witness?.begin();
    this.#notePlace();
    await session.check();
    await session.show();
    for (const move of moves) await this.#make(move, !extension);
    if (extension && !session.isOver) await this.#extend(extension);
    await session.show();
  }

  async #extend(extension: Extension): Promise<void> {
    const { ticks } = extension;
    const { game } = this.#session;
    const player = new Player(game, this.#listening, extension);
    const start = game.ticks;
    this.player = player;
    this.#newsAt = start;
    this.#look();
    const ticksLeft = (): number =>
      start + (game.ticks - this.#newsAt < PATIENCE ? 3 * ticks : ticks) - lengthOf(this.moves);
    const hasGivenUp = (): boolean =>
      extension.endsAtSetback && this.sightings.hasSetback && game.ticks - this.#newsAt > PATIENCE / 2;
    while (!this.#session.isOver && ticksLeft() > 0 && !hasGivenUp()) {
      const before = game.ticks;
      // Until a screen has had a tick it has polled nothing, and during a transition it hears no press.
      const mustWait = this.#changedAt >= before || before === 0 || simulationOf(game).transitionLeft > 0;
      const move = mustWait
        ? { ticks: before === 0 ? 1 : 6, held: [] }
        : player.next(this.#place, before - this.#newsAt, before - this.#movedAt);
      await this.#make({ ...move, ticks: Math.min(move.ticks, ticksLeft()) }, true);
      if (!mustWait) player.learn(this.#changedAt >= before && this.#changedAt <= before + 1);
    }
  }

  async #make(move: Move, isChecked: boolean): Promise<void> {
    const session = this.#session;
    const { game } = session;
    if (session.isOver || this.#hasHung) return;
    this.moves.push(move);
    this.steps.push(describeMove(move, game[engineOf].loop.dt, (point) => (isChecked ? labelAt(game, point) : null)));
    this.#witness?.move(move);
    const performance = this.#hands.perform(move);
    while (!performance.next().done && !session.isOver) {
      this.#hasHung = game.ticks + 1 === this.#trial.hangsAt;
      if (this.#hasHung) return;
      await session.tick(isChecked);
      const isElsewhere = this.#notePlace();
      if (isChecked && (isElsewhere || game.ticks % TICKS_BETWEEN_DRAWS === 0))
        await session.show(!this.#trial.isUnseen);
      if (isElsewhere || game.ticks % TICKS_BETWEEN_LOOKS === 0) this.#look();
    }
  }

  /** Returns whether the stack has changed. */
  #notePlace(): boolean {
    if (!this.#hasChanged || !this.#session.game.stack.current) return false;
    this.#hasChanged = false;
    const path = this.#novelty.path();
    this.#place = this.#novelty.place();
    if (this.steps.length > 0) this.steps[this.steps.length - 1] += ` Now in ${path}.`;
    return true;
  }

  #look(): void {
    const { player } = this;
    if (!player || this.#session.isOver || !this.#session.game.stack.current) return;
    const { ticks, stack } = this.#session.game;
    const facts = this.#novelty.facts();
    // Where there is a hero, a count of falls or seconds is no reason to go on.
    const hasHero = facts.some(({ topic }) => topic === 'where');
    const matters = ({ topic }: Sighting): boolean => !hasHero || /^(where|progress|screen)$/.test(topic);
    const fresh = this.sightings.add(facts, stack.current, ticks, player.style).filter(matters);
    const news = fresh.filter(({ id }) => !this.#known.has(id));
    if (news.length > 0) this.#newsAt = ticks;
    if (fresh.length > 0) this.#movedAt = ticks;
    this.hasNewScreen ||= news.some(({ topic }) => topic === 'screen');
  }
}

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
  const keepDiary = (game: Game): void => diary.follow(game, isListed);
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
