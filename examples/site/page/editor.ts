import { indentWithTab } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, Prec } from '@codemirror/state';
import { oneDark } from '@codemirror/theme-one-dark';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { Files, Problem } from '../messages.js';
import { make } from './dom.js';

export interface EditorEvents {
  run(): void;
  change(files: Files): void;
}

/** A tab for each file of a program. Each file has a view of its own, and so its own undo and scroll position. */
export class Editor {
  readonly element = make('div', { className: 'editor' });
  readonly #tabs = new Map<string, HTMLButtonElement>();
  readonly #views = new Map<string, EditorView>();
  readonly #files: Files;
  readonly #events: EditorEvents;

  constructor(files: Files, events: EditorEvents) {
    this.#files = { ...files };
    this.#events = events;
    for (const file of new Set(['main.ts', ...Object.keys(files)]))
      this.#tabs.set(file, make('button', { onclick: () => this.#show(file) }, file));
    this.element.append(make('div', { className: 'tabs', hidden: this.#tabs.size === 1 }, ...this.#tabs.values()));
    this.#show('main.ts');
  }

  /** Underlines the lines of these problems, in place of any earlier ones. */
  mark(problems: Problem[]): void {
    for (const { file } of problems) if (file) this.#viewOf(file);
    for (const [file, view] of this.#views) {
      const diagnostics = problems
        .filter((problem) => problem.file === file)
        .map(({ message, line }) => ({ ...rangeOf(view, line), message, severity: 'error' as const }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    }
  }

  /** Brings a line into view. */
  reveal(file: string, line?: number): void {
    const view = this.#show(file);
    view.dispatch({ effects: EditorView.scrollIntoView(rangeOf(view, line).from, { y: 'nearest', yMargin: 40 }) });
  }

  goTo(file: string, line?: number): void {
    const view = this.#show(file);
    view.dispatch({ selection: { anchor: rangeOf(view, line).from }, scrollIntoView: true });
    view.focus();
  }

  close(): void {
    for (const view of this.#views.values()) view.destroy();
    this.element.remove();
  }

  #show(file: string): EditorView {
    const shown = this.#viewOf(file);
    for (const [name, tab] of this.#tabs) tab.ariaPressed = String(name === file);
    for (const view of this.#views.values()) view.dom.parentElement!.hidden = view !== shown;
    return shown;
  }

  #viewOf(file: string): EditorView {
    if (!this.#views.has(file)) {
      const parent = this.element.appendChild(make('div', { hidden: true }));
      this.#views.set(file, new EditorView({ state: this.#stateOf(file), parent }));
    }
    return this.#views.get(file)!;
  }

  #stateOf(file: string): EditorState {
    const run = (): boolean => {
      this.#events.run();
      return true;
    };
    const tellOfChanges = EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged) return;
      this.#files[file] = state.doc.toString();
      this.#events.change({ ...this.#files });
    });
    return EditorState.create({
      doc: this.#files[file],
      extensions: [
        Prec.highest(
          keymap.of([
            { key: 'Mod-Enter', run },
            { key: 'Mod-s', run },
          ]),
        ),
        basicSetup,
        keymap.of([indentWithTab]),
        javascript({ typescript: true }),
        lintGutter(),
        oneDark,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': `${file}. Escape and then Tab leaves the editor.` }),
        tellOfChanges,
      ],
    });
  }
}

function rangeOf({ state: { doc } }: EditorView, line = 1): { from: number; to: number } {
  const { from, to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return { from: from + text.length - text.trimStart().length, to };
}
