import type { Game } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import { HashLog } from '../../replay/hash-log.js';
import type { Recording } from '../../replay/recording.js';
import type { Buffer } from '../../screens/buffer.js';
import { recordingFrom } from '../recording-file.js';
import type { HeadlessOptions } from '../run.js';
import { Diary, findDivergence } from './divergence.js';
import { Session } from './session.js';
import { type Rules, subjectOf } from './subject.js';

/** The options of `recheck`. */
export interface RecheckOptions extends HeadlessOptions, Pick<Rules, 'check'> {}

/**
 * Plays the input of a recording, or of a file of one, under all the checks of `explore`, and rejects with the first that
 * fails. Unlike `replay` it does not mind that the game has changed since, so it passes once a fault is mended.
 */
export async function recheck(
  first: () => Buffer,
  given: Recording | string | URL,
  options: RecheckOptions = {},
): Promise<void> {
  const subject = subjectOf(first, options);
  const recording = { ...(await recordingFrom(given)), hashes: [] };
  const diary = new Diary();
  let hashes: HashLog;
  const follow = (game: Game): void => {
    hashes = new HashLog(game);
    hashes.load([], recording.format);
    simulationOf(game).events.on('ticked', () => hashes.record(30));
    diary.follow(game, (tick) => tick > recording.ticks - 100 || tick % 300 === 1, recording.ticks);
  };
  const play = async (session: Session): Promise<Recording> => {
    await session.check();
    await session.show();
    for (let i = 0; i < recording.ticks && !session.isOver; i++) {
      await session.tick(true);
      await session.show();
    }
    if (session.fault) throw session.fault.error;
    return { ...recording, ticks: session.game.ticks, hashes: hashes.entries };
  };
  const divergence = await findDivergence(subject, await Session.use(subject, recording, play, follow), diary);
  if (divergence) throw divergence.error;
}
