import { type ActionInput, type Graphics, Screen, type Texture } from '../../index.js';
import { themeOf } from '../theme.js';
import { Ui } from '../ui.js';
import { drawViewPart } from '../skin/view-parts.js';
import { Button } from '../widgets/button.js';
import { ownWord, read, type Wording } from '../wording.js';
import { Panel, Row } from '../widgets/containers.js';
import { Label } from '../widgets/displays.js';

/** An overlay with widgets over a dimmed game. `cancel` closes it. Extend it for a screen of your own. */
export class Popup<Result = unknown> extends Screen<Result> {
  overlay = true;
  /** Holds its widgets. */
  readonly ui: Ui;

  /** Called for `cancel`. By default it pops with no result. */
  dismiss(): void {
    this.pop();
  }

  constructor() {
    super();
    // As a system, so that the hooks are left to subclasses. It is attached first, so that widgets hear input before it.
    this.use({
      beforeDraw: (g: Graphics) => {
        const view = { x: 0, y: 0, width: g.width, height: g.height };
        if (!drawViewPart(g, this.game, 'backdrop', view)) g.fill(themeOf(this.game).backdrop);
      },
      actionPress: (e: ActionInput) => {
        if (e.action === 'cancel') this.dismiss();
      },
    });
    this.ui = this.use(new Ui());
  }
}

/** The options of `Menu`. */
export interface MenuOptions<T, W extends Wording = string> {
  /** A heading over the items. */
  title?: W;
  /** A line under the title. */
  text?: W;
  /** An item with `onPress` leaves the menu open. Any other pops it with its `value`. */
  items: readonly { label: W; icon?: Texture; value?: T; onPress?: (menu: Menu<T>) => void; disabled?: boolean }[];
  /** Whether `cancel` closes it. Default true. */
  dismissible?: boolean;
}

/** A column of buttons that pops with the value of the one chosen. */
export class Menu<const T = string> extends Popup<T> {
  readonly #dismissible: boolean;

  constructor({ title, text, items, dismissible = true }: MenuOptions<T, Wording>) {
    super();
    this.#dismissible = dismissible;
    const buttons = items.map(
      ({ label, icon, value, onPress, disabled }) =>
        new Button(label, { icon, disabled, onPress: () => (onPress ? onPress(this) : this.pop(value)) }),
    );
    this.ui.add(
      new Panel([
        ...(title ? [new Label(title, { heading: true, height: 44 })] : []),
        ...(text ? [new Label(text, { width: 300 })] : []),
        ...buttons,
      ]),
    );
  }

  dismiss(): void {
    if (this.#dismissible) this.pop();
  }
}

/** Asks a question and pops with true or false. The focus starts on no, and `cancel` is no. */
export class Confirm extends Popup<boolean> {
  constructor(question: Wording, options: { yes?: Wording; no?: Wording } = {}) {
    super();
    const { yes = ownWord('yes', 'Yes'), no = ownWord('no', 'No') } = options;
    const answers = [
      new Button(no, { width: 160, onPress: () => this.pop(false) }),
      new Button(yes, { width: 160, primary: true, onPress: () => this.pop(true) }),
    ];
    this.ui.add(new Panel([new Label(question, { width: 330, height: 40 }), new Row(answers)]));
    this.use({ start: () => this.after(0, () => this.ui.announce(read(question, themeOf(this.game)))) });
  }

  dismiss(): void {
    this.pop(false);
  }
}
