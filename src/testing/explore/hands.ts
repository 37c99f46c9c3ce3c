import { type Control, isPadControl } from '../../input/controls.js';
import type { Point } from '../../math/point.js';
import { lerp } from '../../math/scalar.js';
import type { Run } from '../run.js';
import { type Act, type Move } from './moves.js';

/** How long a press lasts, unless its move is shorter. */
const PRESS_TICKS = 4;
/** How far each finger of a pinch begins from its middle. */
const FINGER_REACH = 30;

/** Turns moves into the input of a run. */
export class Hands {
  readonly #run: Run;
  readonly #held = new Set<Control>();
  #pad = 0;

  constructor(run: Run) {
    this.#run = run;
  }

  /** Sends what comes before each tick of a move, and then yields. */
  *perform({ ticks, held, act, isSecondPad = false }: Move): Generator<void, void> {
    if (Number(isSecondPad) !== this.#pad)
      for (const control of [...this.#held].filter(isPadControl)) this.#release(control);
    this.#pad = Number(isSecondPad);
    for (const control of this.#held) if (!held.includes(control)) this.#release(control);
    for (const control of held) if (!this.#held.has(control)) this.#press(control);
    const end = act && this.#begin(act, held);
    const lasts = act?.type === 'tap' || act?.type === 'click' ? Math.min(PRESS_TICKS, ticks) : ticks;
    for (let tick = 1; tick <= ticks; tick++) {
      if (act?.type === 'drag') this.#dragOn(act, tick / ticks);
      if (act?.type === 'pinch') this.#placeFingers('pointerMove', act.at, lerp(1, act.spread, tick / ticks));
      yield;
      if (tick === lasts) end?.();
    }
  }

  #press(control: Control): void {
    this.#held.add(control);
    this.#run.press(control, this.#pad);
  }

  #release(control: Control): void {
    this.#held.delete(control);
    this.#run.release(control, this.#pad);
  }

  /** Returns what ends the act, if it takes time. */
  #begin(act: Act, held: readonly Control[]): (() => void) | void {
    const run = this.#run;
    switch (act.type) {
      case 'tap':
        if (this.#held.has(act.control)) this.#release(act.control);
        this.#press(act.control);
        return held.includes(act.control) ? undefined : () => this.#release(act.control);
      case 'click':
      case 'drag': {
        const options = { button: act.button, kind: act.touch ? 'touch' : 'mouse', id: Number(act.touch) } as const;
        const { x, y } = act.type === 'drag' ? act.to : act.at;
        if (!act.touch) run.pointerMove(act.at.x, act.at.y);
        run.pointerPress(act.at.x, act.at.y, options);
        return () => run.pointerRelease(x, y, options);
      }
      case 'double click':
        run.click(act.at.x, act.at.y);
        return run.click(act.at.x, act.at.y, { clicks: 2 });
      case 'pinch':
        this.#placeFingers('pointerPress', act.at, 1);
        return () => this.#placeFingers('pointerRelease', act.at, act.spread);
      case 'point':
        return run.pointerMove(act.at.x, act.at.y);
      case 'wheel':
        run.pointerMove(act.at.x, act.at.y);
        return run.wheel(0, act.dy);
      case 'type':
        return run.type(act.text);
      case 'resize':
        return run.resize(act.width, act.height);
      case 'blur':
        this.#held.clear();
        run.notify('windowBlur');
        return () => run.notify('windowFocus');
      case 'hide':
        this.#held.clear();
        for (const hook of ['windowBlur', 'windowHide', 'windowShow', 'windowFocus'] as const) run.notify(hook);
        return;
      case 'plug':
        return run.stick('Left', 0, 0, this.#pad);
      case 'unplug':
        for (const control of this.#held) if (isPadControl(control)) this.#held.delete(control);
        return run.unplug(this.#pad);
    }
  }

  #placeFingers(how: 'pointerPress' | 'pointerMove' | 'pointerRelease', { x, y }: Point, spread: number): void {
    const reach = Math.round(FINGER_REACH * spread);
    this.#run[how](x - reach, y, { kind: 'touch', id: 1 });
    this.#run[how](x + reach, y, { kind: 'touch', id: 2 });
  }

  #dragOn({ at, to, touch }: Act & { type: 'drag' }, share: number): void {
    const [x, y] = [lerp(at.x, to.x, share), lerp(at.y, to.y, share)].map(Math.round);
    this.#run.pointerMove(x, y, { kind: touch ? 'touch' : 'mouse', id: Number(touch) });
  }
}
