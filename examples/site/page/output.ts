import type { Problem } from '../messages.js';
import { make } from './dom.js';

const MOST_LINES = 100;

/** The lines under a playground: errors, what the program logs, and notices. */
export class Output {
  readonly element = make('div', { className: 'output', role: 'log' });

  clear(): void {
    this.element.replaceChildren();
  }

  say(...parts: (Node | string)[]): void {
    this.#add(make('p', {}, ...parts));
  }

  /** `goTo` is called when the reader presses the place of the problem. */
  problem({ message, file, line }: Problem, goTo?: () => void): void {
    const place = file ? [make('button', { onclick: goTo }, `${file}:${line}`)] : [];
    this.#add(make('p', { className: 'problem' }, ...place, message));
  }

  #add(line: HTMLElement): void {
    this.element.append(line);
    if (this.element.children.length > MOST_LINES) this.element.firstElementChild!.remove();
    this.element.scrollTop = this.element.scrollHeight;
  }
}
