/** All that touches howler. Its context is shared by every game on the page, so volumes are mixed for each voice. */
import { Howl, Howler } from 'howler';

/** What a voice should sound like now. */
export interface Sounding {
  readonly volume: number;
  readonly rate: number;
  readonly pan: number;
  readonly loop: boolean;
}

export interface Output {
  update(sounding: Sounding, audible: boolean): void;
  stop(): void;
}

const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];
const internals = Howler as unknown as { state: string; _html5AudioPool: HTMLAudioElement[] };

export function hasAudio(): boolean {
  return typeof document !== 'undefined' && !Howler.noAudio && canPlay('wav');
}

export function canPlay(format: string): boolean {
  return Boolean(Howler.codecs(format));
}

/** Whether the browser lets sound out now. */
export function isUnlocked(): boolean {
  const running = hasAudio() && (Howler.ctx ? Howler.ctx.state === 'running' : navigator.userActivation?.hasBeenActive);
  if (running) internals.state = 'running';
  return running && !document.hidden;
}

/** Wakes the audio context at each gesture, which also ends an interruption, and calls `changed` when things differ. */
export function watchUnlocking(changed: () => void, signal: AbortSignal): void {
  const wake = (): void => {
    if (Howler.ctx && Howler.ctx.state !== 'running') Howler.ctx.resume().then(changed, () => {});
    changed();
  };
  for (const type of GESTURES) addEventListener(type, wake, { signal, capture: true });
  document.addEventListener('visibilitychange', changed, { signal });
  Howler.ctx?.addEventListener('statechange', changed, { signal });
}

/** One file that howler has loaded. */
export class Track {
  readonly #howl: Howl;
  readonly #streamed: boolean;
  #panned = false;

  private constructor(howl: Howl, streamed: boolean) {
    this.#howl = howl;
    this.#streamed = streamed;
  }

  /** `sprites` are in seconds: a start and a duration. */
  static load(
    src: string,
    format: string,
    streamed: boolean,
    sprites: Record<string, readonly [number, number]>,
  ): Promise<Track> {
    // Left on, these would replace the context, suspend it when idle, and play at once all that was asked for while locked.
    Howler.autoUnlock = false;
    Howler.autoSuspend = false;
    if (streamed) internals._html5AudioPool.push(new Audio());
    return new Promise((resolve, reject) => {
      const howl: Howl = new Howl({
        src: [src],
        format: [format],
        html5: streamed,
        // Not 'metadata': howler waits for canplaythrough, which Firefox may then never send.
        preload: true,
        onload: () => {
          const named = Object.entries(sprites).map(([name, [start, duration]]) => [
            `:${name}`,
            [start * 1000, duration * 1000],
          ]);
          Object.assign((howl as unknown as { _sprite: object })._sprite, Object.fromEntries(named));
          resolve(new Track(howl, streamed));
        },
        onloaderror: () => {
          queueMicrotask(() => howl.unload());
          reject(new Error('it cannot be decoded as audio.'));
        },
      });
    });
  }

  get duration(): number {
    return this.#howl.duration();
  }

  unload(): void {
    this.#howl.unload();
  }

  /** Nothing sounds until the first audible update. */
  open(sprite: string | undefined): Output {
    const howl = this.#howl;
    let id: number | undefined;
    let last: Partial<Sounding> = {};
    let sounding = false;
    return {
      update: (now, audible) => {
        if (id === undefined && !audible) return;
        // A stream's element takes no settings while it is starting, so it gets them first.
        if (id === undefined && this.#streamed) howl.loop(now.loop).volume(now.volume);
        if (id === undefined) id = howl.play(sprite === undefined ? '__default' : `:${sprite}`);
        else if (audible && !sounding) howl.play(id);
        else if (!audible && sounding) howl.pause(id);
        else if (audible && this.#streamed) revive(howl, id);
        sounding = audible;
        this.#panned ||= now.pan !== 0 && !this.#streamed;
        if (now.volume !== last.volume) howl.volume(now.volume, id);
        if (now.loop !== last.loop) howl.loop(now.loop, id);
        if (now.rate !== (last.rate ?? 1)) howl.rate(now.rate, id);
        if (now.pan !== last.pan && this.#panned) howl.stereo(now.pan, id);
        last = now;
      },
      stop: () => id !== undefined && void howl.stop(id),
    };
  }
}

/** A phone call pauses an audio element behind howler's back. */
function revive(howl: Howl, id: number): void {
  const sound = (
    howl as unknown as { _soundById(id: number): { _node: HTMLAudioElement; _paused: boolean } | null }
  )._soundById(id);
  if (!sound || sound._paused) return;
  const element = sound._node;
  if (element.paused && !element.ended) element.play().catch(() => {});
}
