import { isPadControl } from '../../internal.js';
import {
  type Action,
  Bindings,
  type Control,
  type ControllerButtonInput,
  controlName,
  type KeyInput,
  type PointerInput,
} from '../../index.js';
import type { Widget } from '../widget.js';
import { Button } from '../widgets/button.js';
import { Slider } from '../widgets/form-controls.js';
import { Panel, Row } from '../widgets/containers.js';
import { ScrollList } from '../widgets/scroll-list.js';
import { ownWord, type Wording } from '../wording.js';
import { Label } from '../widgets/displays.js';
import { Popup } from './popup.js';

/** The options of `Settings`. */
export interface SettingsOptions {
  /** A slider for each, named by its key. A mixer's `buses` fits. */
  volumes?: Readonly<Record<string, { volume: number }>>;
  /** The actions that can be rebound. Default: all but `confirm` and `cancel`, which this screen is worked with. */
  actions?: readonly Action[];
  /** Default: the game's. */
  bindings?: Bindings;
  /** Widgets of your own, shown first. They should be 420 wide. */
  extra?: readonly Widget[];
  /** The words on it, for translation. Any key of `volumes` and any action can be given too. */
  labels?: Readonly<Partial<Record<'title' | 'reset' | 'done' | 'prompt' | (string & {}), string>>>;
}

const WIDTH = 420;
const WORDS: Partial<Record<string, string>> = {
  title: 'Settings',
  reset: 'Reset controls',
  done: 'Done',
  prompt: 'Press a key or button.\nEscape cancels.',
};

/** Pops with the next key or button. */
class ControlPrompt extends Popup<Control> {
  constructor(title: Wording, prompt: Wording) {
    super();
    this.ui.add(new Panel([new Label(title, { heading: true }), new Label(prompt)]));
    // Bound here, so that the browser does not go back or forward for them.
    this.input.of({ bindings: new Bindings({ confirm: ['MouseMiddle', 'MouseBack', 'MouseForward'] }) });
    this.use({ pointerPress: (e: PointerInput) => this.pop(e.button === 'MouseLeft' ? undefined : e.button) });
  }

  /** Any button may be wanted, `cancel` too. */
  dismiss(): void {}

  keyPress(e: KeyInput): void {
    this.pop(e.code === 'Escape' || !e.code ? undefined : e.code);
  }

  controllerPress(e: ControllerButtonInput): void {
    this.pop(e.button);
  }
}

/** Volumes and key rebinding. Changes apply at once. To store them, see `keep` in `tanager/save`. */
export class Settings extends Popup<void> {
  readonly #options: SettingsOptions;

  constructor(options: SettingsOptions = {}) {
    super();
    this.#options = options;
  }

  start(): void {
    const { volumes = {}, bindings = this.game.bindings, extra = [], labels } = this.#options;
    const { actions = bindings.actions.filter((action) => action !== 'confirm' && action !== 'cancel') } =
      this.#options;
    const word = (key: string): Wording => {
      const english = WORDS[key] ?? key.replace(/^./, (first) => first.toUpperCase());
      return labels?.[key] ?? ownWord(key === 'title' ? 'settings' : key, english);
    };
    const sliders = Object.entries(volumes).map(([name, bus]) => {
      const onChange = (value: number): void => {
        bus.volume = value;
      };
      return new Slider(word(name), { width: WIDTH, value: bus.volume, onChange });
    });
    const nameOf = (control: Control): string => controlName(this.game, control);
    const refresh = (): void => {
      for (const [i, button] of keys.entries()) {
        const shown = bindings.get(actions[i]).slice(0, 3);
        button.detail = shown.map(nameOf).join(', ') || '-';
      }
    };
    const keys = actions.map(
      (action) =>
        new Button(word(action), {
          width: WIDTH,
          onPress: () => this.#rebind(bindings, action, new ControlPrompt(word(action), word('prompt')), refresh),
        }),
    );
    const resetControls = (): void => {
      bindings.reset();
      refresh();
    };
    const reset = new Button(word('reset'), { width: WIDTH / 2 - 5, onPress: resetControls });
    const done = new Button(word('done'), { width: WIDTH / 2 - 5, primary: true, onPress: () => this.pop() });
    refresh();
    // The names of keys may become known late, and the layout may change.
    this.use({ update: refresh });
    const list = new ScrollList([...extra, ...sliders, ...keys], { height: 310 });
    this.ui.add(
      new Panel([new Label(word('title'), { heading: true }), list, new Row(keys.length ? [reset, done] : [done])]),
    );
  }

  /** A new key takes the place of the action's keys, and a new gamepad button that of its buttons. */
  #rebind(bindings: Bindings, action: Action, capture: ControlPrompt, refresh: () => void): void {
    this.script(function* () {
      const control = yield* this.push(capture);
      if (!control) return;
      try {
        bindings.set({
          [action]: [control, ...bindings.get(action).filter((other) => isPadControl(other) !== isPadControl(control))],
        });
      } catch {
        // A key that has no name here, such as a media key, leaves the binding as it was.
      }
      refresh();
    });
  }
}
