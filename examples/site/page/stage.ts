import type { Files } from '../messages.js';
import { make } from './dom.js';
import { Sandbox, type SandboxEvents } from './sandbox.js';

/** Where a program is shown. Until the reader presses it, a cover lets the wheel and a finger scroll the page. */
export class Stage {
  readonly element = make('div', { className: 'stage' });
  readonly #words = make('span', {});
  readonly #cover: HTMLButtonElement;
  #sandbox: Sandbox | null = null;

  constructor(picture: string | undefined, onPress: () => void) {
    this.#cover = make('button', { className: 'cover', onclick: onPress }, this.#words);
    if (picture) this.element.append(make('img', { src: picture, alt: '', loading: 'lazy' }));
    this.element.append(this.#cover);
    this.stop('Run');
  }

  get running(): boolean {
    return this.#sandbox !== null;
  }

  run(script: string, modules: Files, events: SandboxEvents): void {
    this.#sandbox?.close();
    this.#sandbox = new Sandbox(script, modules, events);
    this.#cover.before(this.#sandbox.frame);
    this.#words.textContent = 'Press to play';
    this.element.dataset.state = 'loading';
  }

  showStarted(): void {
    this.element.dataset.state = 'running';
  }

  /** `words` say what a press will do. */
  stop(words: string): void {
    this.#sandbox?.close();
    this.#sandbox = null;
    this.#cover.hidden = false;
    this.#words.textContent = words;
    this.element.dataset.state = 'stopped';
  }

  /** Gives the program the keys and the pointer. */
  enter(): void {
    if (!this.#sandbox) return;
    this.#cover.hidden = true;
    this.#sandbox.frame.focus({ preventScroll: true });
  }
}
