import { recorderOf } from '../replay/recorder.js';
import type { Recording } from '../replay/recording.js';
import type { Buffer } from '../screens/buffer.js';
import { recordingFrom } from './recording-file.js';
import { headless, type HeadlessOptions, type Run } from './run.js';

/** Plays a recording, or a file of one, to its end. It rejects with the first tick at which the run diverges. */
export async function replay(
  first: Buffer | (() => Buffer),
  given: Recording | string | URL,
  options: HeadlessOptions = {},
): Promise<Run> {
  const recording = await recordingFrom(given);
  let loading: Promise<void> | undefined;
  const run = await headless(first, {
    ...options,
    prepare(game) {
      loading = recorderOf(game).load(recording);
      options.prepare?.(game);
    },
  });
  try {
    await loading;
    await run.step(recording.ticks);
    if (recorderOf(run.game).divergedAt !== null) throw run.errors.find(({ hook }) => hook === 'replay')!;
    if (run.game.ticks < recording.ticks)
      throw new Error(`The run ended at tick ${run.game.ticks}, and the recording goes on to tick ${recording.ticks}.`);
  } catch (error) {
    run.destroy();
    throw error;
  }
  recorderOf(run.game).releaseOldMath();
  return run;
}
