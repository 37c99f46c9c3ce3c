/** A program as the part of an address after `#`, which a browser sends to no server: JSON, deflated, in base 64. */
import type { Files } from '../messages.js';

export const PREFIX = '#code=';

const MOST_BYTES = 1_000_000;
const MOST_FILES = 100;
const FILE_NAME = /^\w[\w-]{0,60}\.(ts|json)$/;

const TOO_LARGE = 'The program is over 1 MB, which is more than a link may hold.';

export async function toLink(files: Files): Promise<string> {
  const json = new Blob([JSON.stringify(files)]);
  if (json.size > MOST_BYTES) throw new Error(TOO_LARGE);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Null as soon as it proves too large. */
async function unpack(base64: string): Promise<string | null> {
  const binary = atob(base64.replaceAll('-', '+').replaceAll('_', '/'));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    parts.push(next.value);
    size += next.value.length;
    if (size > MOST_BYTES) {
      await reader.cancel();
      return null;
    }
  }
  return new Blob(parts).text();
}

function isProgram(data: unknown): data is Files {
  if (typeof data !== 'object' || data === null || !('main.ts' in data)) return false;
  const entries = Object.entries(data);
  return (
    entries.length <= MOST_FILES && entries.every(([name, text]) => FILE_NAME.test(name) && typeof text === 'string')
  );
}

export async function fromLink(hash: string): Promise<Files> {
  const json = await unpack(hash.slice(PREFIX.length)).catch((cause: unknown) => {
    throw new Error('The link is damaged. It may have been cut short when it was sent.', { cause });
  });
  if (json === null) throw new Error(TOO_LARGE);
  try {
    const data: unknown = JSON.parse(json);
    if (isProgram(data)) return data;
  } catch {
    // It gets the same answer as JSON of the wrong shape.
  }
  throw new Error('The link does not hold a program.');
}
