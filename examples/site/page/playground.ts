/**
 * A program in a page, with its stage, its editor and its buttons.
 *
 * The site's own program runs while it is in view. Once the reader has run, played or edited it, it starts and stops
 * only when asked. Code from a link, and a draft from before a reload, begin in that second state: the one may be
 * anybody's, and the other may be what hung the page.
 */
import type { Files, Problem } from '../messages.js';
import { make } from './dom.js';
import { loadDraft, storeDraft } from './drafts.js';
import type { Editor } from './editor.js';
import { toLink } from './link.js';
import { Output } from './output.js';
import { siteText, TOP } from './site-files.js';
import { Stage } from './stage.js';

const MOST_PROBLEMS = 20;

export interface Source {
  /** Tells its draft from others. */
  key: string;
  load(): Promise<Files>;
  isFromLink: boolean;
}

export class Playground {
  readonly #element: HTMLElement;
  readonly #source: Source;
  readonly #stage: Stage;
  readonly #output = new Output();
  readonly #code = make('div', { className: 'code' });
  readonly #editButton = this.#button('Edit', () => this.#openEditor());
  readonly #resetButton = this.#button('Reset', () => this.#reset());
  #editor: Promise<Editor> | null = null;
  #edited: Files | null;
  #problems: Problem[] = [];
  #runsWhenSeen: boolean;
  /** Counts runs and stops, so that a run which is still loading can tell that it is no longer wanted. */
  #turn = 0;

  constructor(element: HTMLElement, source: Source) {
    this.#element = element;
    this.#source = source;
    this.#edited = loadDraft(source.key);
    this.#runsWhenSeen = !source.isFromLink && !this.#edited && !matchMedia('(prefers-reduced-motion)').matches;
    this.#stage = new Stage(element.dataset.picture, () => this.#attempt(() => this.#play()));
    this.#resetButton.hidden = !this.#edited;
    element.classList.toggle('from-link', source.isFromLink);
    this.#code.append(...element.childNodes);
    element.append(this.#code, this.#stage.element, this.#buttons(), this.#output.element);

    if (source.isFromLink) this.#stage.stop('This code came in a link. Read it, then press here to run it.');
    else if (this.#edited) this.#stage.stop('Run your edit');
    if (this.#edited || 'open' in element.dataset) this.#attempt(() => this.#openEditor());
    const watch = new IntersectionObserver((entries) => this.#seen(entries.at(-1)!.isIntersecting));
    watch.observe(this.#stage.element);
  }

  #buttons(): HTMLElement {
    const run = this.#button('Run', () => this.#runAndEnter());
    run.title = 'In the editor: Ctrl+Enter';
    return make(
      'div',
      { className: 'buttons' },
      run,
      this.#button('Stop', async () => this.#stopForReader()),
      this.#editButton,
      this.#resetButton,
      this.#button('Share', () => this.#share()),
      this.#button('Download', () => this.#download()),
    );
  }

  #button(label: string, action: () => Promise<unknown>): HTMLButtonElement {
    return make('button', { onclick: () => this.#attempt(action) }, label);
  }

  #attempt(action: () => Promise<unknown>): void {
    action().catch((error: Error) => this.#output.problem({ message: error.message }));
  }

  async #files(): Promise<Files> {
    return this.#edited ?? this.#source.load();
  }

  #seen(isInView: boolean): void {
    if (!this.#runsWhenSeen) return;
    if (isInView) this.#attempt(() => this.#run());
    else this.#stop();
  }

  async #play(): Promise<void> {
    this.#runsWhenSeen = false;
    if (!this.#stage.running) await this.#run();
    this.#stage.enter();
  }

  async #runAndEnter(): Promise<void> {
    this.#runsWhenSeen = false;
    await this.#run();
    this.#stage.enter();
  }

  async #run(): Promise<void> {
    this.#turn++;
    const turn = this.#turn;
    const [files, script, { compile, placeByName }] = await Promise.all([
      this.#files(),
      siteText('code/frame.js'),
      import('./compile.js'),
    ]);
    if (turn !== this.#turn) return;
    this.#clearProblems();
    const { modules, problems } = compile(files);
    if (problems.length > 0) {
      this.#stop();
      for (const problem of problems) this.#report(problem);
      return;
    }
    this.#stage.run(script, modules, {
      started: () => this.#stage.showStarted(),
      log: (text) => this.#output.say(text),
      problem: (problem) => this.#report(placeByName(problem, files)),
    });
  }

  #stop(): void {
    this.#turn++;
    this.#stage.stop('Run');
  }

  #stopForReader(): void {
    this.#runsWhenSeen = false;
    this.#stop();
  }

  #clearProblems(): void {
    this.#problems = [];
    this.#output.clear();
    void this.#editor?.then((editor) => editor.mark([]));
  }

  #report(problem: Problem): void {
    const { file, line, message } = problem;
    const isKnown = this.#problems.some((other) => other.message === message && other.line === line);
    if (isKnown || this.#problems.length >= MOST_PROBLEMS) return;
    const isFirst = this.#problems.length === 0;
    this.#problems.push(problem);
    this.#output.problem(problem, () => this.#attempt(async () => (await this.#openEditor()).goTo(file!, line)));
    void this.#editor?.then((editor) => {
      editor.mark(this.#problems);
      if (isFirst && file) editor.reveal(file, line);
    });
  }

  #openEditor(): Promise<Editor> {
    this.#editor ??= this.#makeEditor().catch((error: unknown) => {
      this.#editor = null;
      throw error;
    });
    return this.#editor;
  }

  async #makeEditor(): Promise<Editor> {
    const [files, { Editor }] = await Promise.all([this.#files(), import('./editor.js')]);
    const editor = new Editor(files, {
      run: () => this.#attempt(() => this.#run()),
      change: (edited) => this.#keepEdit(edited),
    });
    editor.mark(this.#problems);
    this.#code.replaceChildren(editor.element);
    this.#editButton.hidden = true;
    this.#element.classList.add('editing');
    return editor;
  }

  #keepEdit(files: Files | null): void {
    this.#runsWhenSeen = false;
    this.#edited = files;
    this.#resetButton.hidden = !files;
    storeDraft(this.#source.key, files);
  }

  async #reset(): Promise<void> {
    if (!confirm('Drop your edit, and go back to the original?')) return;
    (await this.#editor)?.close();
    this.#editor = null;
    this.#keepEdit(null);
    this.#clearProblems();
    this.#stop();
    await this.#openEditor();
    if (!this.#source.isFromLink) await this.#run();
  }

  async #share(): Promise<void> {
    const link = new URL(`playground.html${await toLink(await this.#files())}`, TOP).href;
    const field = make('input', { value: link, readOnly: true, ariaLabel: 'A link to this program' });
    // A page that is not served over HTTPS has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    this.#output.say(isCopied ? 'The link is copied.' : 'Copy this link:', field);
    field.select();
  }

  async #download(): Promise<void> {
    const { zipProject } = await import('./project.js');
    const href = URL.createObjectURL(await zipProject(await this.#files()));
    make('a', { href, download: 'game.zip' }).click();
    this.#output.say('Unpack game.zip, and in its folder run: npm install && npm start');
  }
}
