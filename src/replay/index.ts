/**
 * Recording, replaying and rewinding a run.
 * @module tanager/replay
 */
export { type Recorder, recorderOf } from './recorder.js';
export type { Recording } from './recording.js';
