/** Checks that a run replays to the same state, and names the field in which it first does not. */
import type { Game } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import type { Recording } from '../../replay/recording.js';
import { type Fault, Session, type Subject } from './session.js';
import { differenceBetween, type Listing, listState, weightOf } from './state-listing.js';

const ADVICE =
  'Look for Math.random, the clock, a module variable that lasts from game to game, or a draw hook that changes state.';
const VALUES_PER_TICK = 2000;
const MOST_VALUES_KEPT = 2_000_000;

/** The state of a run after some of its ticks. When there is too much, the oldest is forgotten. */
export class Diary {
  readonly listings = new Map<number, Listing>();
  #values = 0;

  /** From now on, lists the state after each tick that `isWanted`, or as many of those as a large state allows, and after `last`. */
  follow(game: Game, isWanted: (tick: number) => boolean, last?: number): void {
    let next = 0;
    simulationOf(game).events.on('ticked', () => {
      const { ticks } = game;
      if (ticks !== last && (ticks < next || !isWanted(ticks))) return;
      const listing = listState(game);
      this.#add(ticks, listing);
      next = ticks + Math.floor(weightOf(listing) / VALUES_PER_TICK);
    });
  }

  #add(tick: number, listing: Listing): void {
    this.listings.set(tick, listing);
    this.#values += weightOf(listing);
    for (const [oldest, old] of this.listings) {
      if (this.#values <= MOST_VALUES_KEPT || old === listing) return;
      this.listings.delete(oldest);
      this.#values -= weightOf(old);
    }
  }
}

/** Replays a recording without drawing. With the diary of the run that made it, a fault names the field. */
export async function findDivergence(subject: Subject, recording: Recording, diary?: Diary): Promise<Fault | null> {
  let difference: { tick: number; text: string } | undefined;
  const compare = (game: Game): void => {
    simulationOf(game).events.on('ticked', () => {
      const played = difference ? undefined : diary?.listings.get(game.ticks);
      const text = played && differenceBetween(played, listState(game));
      if (text) difference = { tick: game.ticks, text };
    });
  };
  const work = async (session: Session): Promise<Fault | null> => {
    const { game, recorder } = session;
    const agrees = (): boolean => recorder.divergedAt === null;
    const lastListed = Math.max(0, ...(diary?.listings.keys() ?? []));
    const hasMoreToShow = (): boolean => agrees() || (!difference && game.ticks < lastListed);
    for (let i = 0; i < recording.ticks && !session.isOver && hasMoreToShow(); i++) await session.tick(false);
    if (agrees() && !difference && game.ticks >= recording.ticks) return null;
    const ending = session.fault ? `the replay failed: ${session.fault.error.message}` : 'the game ended';
    const what = difference?.text ?? (agrees() ? ending : 'the state was another');
    const tick = difference?.tick ?? recorder.divergedAt ?? game.ticks;
    const error = new Error(`The run does not replay: at tick ${tick}, ${what}. ${ADVICE}`);
    return { kind: 'replay', error, ticks: game.ticks };
  };
  return Session.use(subject, recording, work, compare);
}
