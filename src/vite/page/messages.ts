import { messageOf } from '../../base/checks.js';
import type { Program } from '../hot/client/program.js';
import type { ErrorReport, ServerChannel } from './channel.js';
import { NOTICE, showOverlay } from './overlay.js';

const RESTART_NOTE = 'tanager:restart';

/** What the overlay says. A file that cannot be loaded comes first, then an error, then a notice. */
export class Messages {
  readonly #channel: ServerChannel;
  readonly #program: Program;
  #loadProblem: string | null = null;
  #error: string | null = null;
  #notice: string | null = null;
  /** That of the error whose places the server is looking up. */
  #errorId = 0;

  constructor(channel: ServerChannel, program: Program, restartKey: string) {
    this.#channel = channel;
    this.#program = program;
    channel.on('tanager:overlay', ({ id, text }: { id: number; text: string }) => {
      if (id !== this.#errorId) return;
      this.#error = `${text}\n\nSave a fix to go on. ${restartKey} restarts the screen.`;
      this.#show();
    });
    const reason = sessionStorage.getItem(RESTART_NOTE);
    sessionStorage.removeItem(RESTART_NOTE);
    if (reason) this.#notice = `Restarted, because ${reason}`;
    if (reason) this.#show();
  }

  get hasLoadProblem(): boolean {
    return this.#loadProblem !== null;
  }

  showLoadProblem(text: string | null): void {
    if (text === this.#loadProblem) return;
    this.#loadProblem = text;
    this.#show();
  }

  showError(error: unknown): void {
    let origin = error;
    while (origin instanceof Error && origin.cause instanceof Error) origin = origin.cause;
    const oldVersions = [...this.#program.modules.values()].flatMap(({ versions, facts }) =>
      versions.filter((version) => version.facts.key !== facts.key).map(({ url }) => url),
    );
    this.#errorId++;
    const stack = origin instanceof Error ? String(origin.stack) : '';
    const report: ErrorReport = { id: this.#errorId, message: messageOf(error), stack, oldVersions };
    this.#channel.send('tanager:error', report);
  }

  clearError(): void {
    this.#errorId++;
    if (this.#error === null) return;
    this.#error = null;
    this.#show();
  }

  /** The terminal gets it too. */
  showNotice(text: string | null): void {
    if (text === this.#notice) return;
    this.#notice = text;
    if (text) this.#channel.send('tanager:say', text);
    this.#show();
  }

  /** Leaves the reason for the next page to show. */
  noteRestart(reason: string): void {
    sessionStorage.setItem(RESTART_NOTE, reason);
  }

  restart(reason: string): void {
    this.noteRestart(reason);
    this.#channel.send('tanager:say', `Restarting, because ${reason}`);
    location.reload();
  }

  #show(): void {
    const problem = this.#loadProblem ?? this.#error;
    if (problem === null) showOverlay(this.#notice, NOTICE);
    else showOverlay(problem);
  }
}
