import type { Problem } from '../messages.js';
import { tell } from './parent.js';

/** A program that logs in every tick would keep the page busy. */
const MOST_LOGS_A_SECOND = 20;

type Place = Pick<Problem, 'file' | 'line'>;

function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
  try {
    return JSON.stringify(value);
  } catch {
    return value.constructor?.name ?? 'An object';
  }
}

/**
 * Tells the page of errors, each with its place in the program, and of what is logged. The maps give the program's files
 * and the libraries by their addresses. Returns a function that tells of an error.
 */
export function reportToParent(fileAt: Map<string, string>, libraryAt: Map<string, string>): (error: unknown) => void {
  /** The innermost place in the program's own files. A `GameError` has that in its cause. */
  function placeOf(error: unknown): Place | undefined {
    if (!(error instanceof Error)) return undefined;
    const frames = Array.from((error.stack ?? '').matchAll(/(blob:\S+?):(\d+):\d+/g));
    const own = frames.find(([, url]) => fileAt.has(url));
    return placeOf(error.cause) ?? (own && { file: fileAt.get(own[1]), line: Number(own[2]) });
  }

  function report(error: unknown, otherwise?: Place): void {
    let message = error instanceof Error ? error.message : textOf(error);
    for (const [url, name] of [...fileAt, ...libraryAt]) message = message.replaceAll(url, name);
    tell({ kind: 'problem', problem: { message, ...(placeOf(error) ?? otherwise) } });
  }

  addEventListener('error', (e) => report(e.error ?? e.message, { file: fileAt.get(e.filename), line: e.lineno }));
  addEventListener('unhandledrejection', (e) => report(e.reason));

  const { error: ownError } = console;
  console.error = (...values: unknown[]) => {
    ownError(...values);
    report(values.find((value) => value instanceof Error) ?? values.map(textOf).join(' '));
  };

  let logs = 0;
  setInterval(() => {
    logs = 0;
  }, 1000);
  for (const level of ['log', 'warn'] as const) {
    const own = console[level];
    console[level] = (...values: unknown[]) => {
      own(...values);
      logs++;
      if (logs <= MOST_LOGS_A_SECOND) tell({ kind: 'log', text: values.map(textOf).join(' ') });
    };
  }

  return report;
}
