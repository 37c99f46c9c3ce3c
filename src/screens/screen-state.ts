import { Rosters } from '../collision/roster.js';
import type { Rule } from '../collision/rule.js';
import { drawThrough } from '../graphics/effect.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import { Camera } from '../scene/camera.js';
import type { Entity } from '../scene/entity.js';
import { Layers } from '../scene/layer.js';
import type { Screen } from './screen.js';
import { paintLayer, paintView } from '../scene/drawing/paint-view.js';
import { World } from '../scene/world.js';
import { entityAdopter, runAs } from '../time/ownership.js';
import { type BufferState, type GameServices, label } from './buffer-state.js';
import { Pointing } from './pointing.js';

/** A screen's world, layers, cameras and colliders, and their parts in a tick and a frame. */
export class ScreenState {
  readonly world: World;
  readonly layers: Layers;
  readonly cameras: Camera[] = [new Camera()];
  /** The same list, for the game. A camera that is put in it knows the size of the view at once. */
  readonly cameraList: Camera[] = new Proxy(this.cameras, {
    set: (list, key, value: unknown) => {
      if (value instanceof Camera && this.#view) value.view = this.#view;
      return Reflect.set(list, key, value);
    },
  });
  rules: Rule[] = [];
  readonly rosters: Rosters;
  /** Called as each tick begins, before any of the game's code. */
  readonly atTickStart: (() => void)[] = [];
  /** How many ticks have begun, and whether the last is still under way. */
  ticks = 0;
  isTicking = false;
  readonly pointing: Pointing;
  readonly #buffer: BufferState;
  #view: Camera['view'] | undefined;

  constructor(screen: Screen, buffer: BufferState) {
    this.#buffer = buffer;
    buffer.screenState = this;
    this.world = new World(screen, (entity, hook) => this.#callEntity(entity, hook));
    this.rosters = new Rosters(this.world);
    this.layers = new Layers(this.world);
    this.pointing = new Pointing(this.world, buffer);
  }

  /** After an error: the entity whose hook was running, if one was. It is then forgotten. */
  takeCulprit(): Entity | undefined {
    const node = this.world.current;
    this.world.current = null;
    return node?.entity;
  }

  /** Something has been made in it. */
  get used(): boolean {
    return this.world.size > 0 || this.rules.length > 0;
  }

  attach(services: GameServices): void {
    this.#view = services.view;
    for (const camera of this.cameras) camera.view = services.view;
  }

  start(): void {
    this.world.start();
  }

  remember(): void {
    this.ticks++;
    this.isTicking = true;
    for (const begin of this.atTickStart) begin();
    this.world.remember();
    for (const camera of this.cameras) camera.remember();
  }

  update(dt: number): void {
    this.pointing.tick();
    this.world.update(dt);
    this.world.move(dt);
  }

  finishTick(dt: number): void {
    for (const rule of this.rules) if (!rule.paused && !rule.done) rule.run(this.world, this.#warn);
    this.world.sweep();
    this.attach(this.#buffer.services);
    for (const camera of this.cameras) camera.update(dt);
    this.isTicking = false;
  }

  draw(g: Graphics, over: () => void): void {
    const layers = [...this.layers];
    this.attach(this.#buffer.services);
    for (const camera of this.cameras) paintView(camera, layers, this.world, g, over);
    for (const layer of layers) if (layer.fixed) paintLayer(layer, this.world, g);
  }

  drawThroughEffects(g: Graphics, content: () => void): void {
    const { effects, overlay } = this.world.screen;
    const { background } = g[painterOf].surface;
    drawThrough(effects, g, () => {
      // An effect on a whole screen should work on the background too. A translucent one would then show twice.
      if (effects.length > 0 && !overlay && background >>> 24 === 255) g[painterOf].clear(background);
      content();
    });
  }

  stop(): void {
    for (const rule of this.rules) rule.cancel();
    this.world.stop();
  }

  readonly #warn = (error: Error): void => this.#buffer.warn('collide', error);

  /** What an entity starts in `start` ends with it, and is no child of the script that happened to add it. */
  #callEntity(entity: Entity, hook: 'start' | 'stop'): void {
    const { agenda } = this.#buffer;
    const adopter = hook === 'start' ? entityAdopter(entity) : null;
    this.#buffer.guard(label(entity, hook), () => runAs(agenda, adopter, () => entity[hook]?.()));
  }
}
