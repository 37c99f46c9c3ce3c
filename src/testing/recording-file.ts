import { readFile } from 'node:fs/promises';
import { LoadError } from '../assets/asset-store.js';
import { decodeText } from '../assets/decode.js';
import { readRecording, type Recording } from '../replay/recording.js';

/** Checks a recording, or reads a file of one. */
export async function recordingFrom(file: Recording | string | URL): Promise<Recording> {
  if (typeof file !== 'string' && !(file instanceof URL)) return readRecording(file);
  try {
    return readRecording(decodeText(await readFile(file)));
  } catch (cause) {
    throw new LoadError(String(file), cause);
  }
}
