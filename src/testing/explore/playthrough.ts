import { engineOf } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import { Hands } from './hands.js';
import { Listening } from './listening.js';
import { describeMove, lengthOf, type Move } from './moves.js';
import { Novelty } from './novelty.js';
import { Player } from './player.js';
import type { Session, Subject } from './session.js';
import { type Sighting, Sightings } from './sightings.js';
import { labelAt } from './targets.js';
import type { Extension, Trial } from './trial.js';

const TICKS_BETWEEN_LOOKS = 6;
const TICKS_BETWEEN_DRAWS = 12;
/** A run goes on past its length while its last news is no older than this. */
const PATIENCE = 200;

/** Makes a trial's moves in a session, then makes up more, and notes what they show. */
export class Playthrough {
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
  /** The tick at which the stack last changed, and whether that has yet to be noted. */
  #changedAt = -1;
  #hasChanged = true;
  /** When the run last saw what no run had, and what it had not itself. */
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
      if (isElsewhere || game.ticks % TICKS_BETWEEN_LOOKS === 0 || this.#hasProgressed()) this.#look();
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

  /** A value of `progress` may last for a single tick. */
  #hasProgressed(): boolean {
    return this.player !== null && !this.#session.isOver && this.#novelty.hasOtherProgress();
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
