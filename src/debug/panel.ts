import GUI from 'lil-gui';
import { decodeText } from '../assets/decode.js';
import { simulationOf, useAcrossRewinds } from '../game/simulation-access.js';
import { type Buffer, drawColliders, type Entity, type Game, type Graphics, type KeyCode, Screen } from '../index.js';
import { quietRecorderOf } from '../replay/recorder.js';
import { nodeOf } from '../scene/entity-node.js';
import { stateOf } from '../screens/buffer-state.js';
import { foldWhenNarrow } from './folding.js';
import { frameGraph } from './frame-chart.js';
import { showRewinds } from './rewind-bar.js';
import { button, clear, labelOf, rootsOf, showFields, showTree, showTunables } from './inspector.js';

/** The options of `debugPanel`. */
export interface DebugOptions {
  /** Shows and hides it. Default `'Backquote'`. */
  key?: KeyCode;
  /** Default true. */
  open?: boolean;
  /** The buffers that it offers to push, by name. */
  buffers?: () => Record<string, () => Buffer>;
}

/** Adds the panel to a game that has not started yet. The Vite plugin does this in development, and only there. */
export function debugPanel(
  game: Game,
  { key = 'Backquote', open = true, buffers = () => ({}) }: DebugOptions = {},
): void {
  const recorder = quietRecorderOf(game);
  const simulation = simulationOf(game);
  const title = `Tanager (${key} hides)`;
  const gui = new GUI({ title, container: game.window.element ?? undefined }).show(open);
  const graph = frameGraph();
  const attempt = (work: Promise<unknown>): void =>
    void work.catch((error: unknown) => simulation.warn('debug', error));
  const state = { counts: '', shapes: false, picking: false, tick: 0, paused: false };
  let selected: Entity | null = null;
  gui.domElement.style.cssText += ';position:absolute;top:0;right:0;max-width:100%;max-height:100%';
  const stopFolding = foldWhenNarrow(gui, game.window.element ?? document.documentElement, title);
  gui.$children.append(graph.element);
  gui.add(state, 'counts').name('fps, draws, quads, entities').disable().listen();
  gui
    .add(state, 'shapes')
    .name('Collision shapes')
    .onChange((on: boolean) => showShapes(on));

  const time = gui.addFolder('Time');
  time
    .add(state, 'paused')
    .name('Paused')
    .listen()
    .onChange((paused: boolean) => (paused ? game.pause() : game.resume()));
  button(time, 'Step', () => {
    game.pause();
    game.step();
  });
  time.add(game, 'timeScale', 0, 4).name('Time scale');
  const slider = time
    .add(state, 'tick', 0, 1, 1)
    .name('Rewind')
    .listen()
    .onChange(() => game.pause());
  slider.onFinishChange((tick: number) =>
    attempt(Promise.resolve().then(() => recorder.rewind(Math.min(tick, recorder.ticks)))),
  );
  button(time, 'Save recording', () => {
    const link = document.createElement('a');
    link.href = `data:application/json,${encodeURIComponent(JSON.stringify(recorder.recording))}`;
    link.download = 'recording.json';
    link.click();
  });
  button(time, 'Load recording', () => {
    const picker = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
    picker.onchange = () =>
      attempt(picker.files![0].arrayBuffer().then((bytes) => recorder.load(decodeText(new Uint8Array(bytes)))));
    picker.click();
  });

  const [stack, tunables, entities, inspector] = ['Stack', 'Tunables', 'Entities', 'Selected'].map((title) =>
    gui.addFolder(title),
  );
  const select = (entity: Entity | null): void => {
    selected = entity;
    clear(inspector)
      .title(entity ? labelOf(entity) : 'Selected')
      .show(entity !== null);
    if (entity) showFields(inspector, entity);
  };
  const listEntities = (): void => {
    clear(entities).add(state, 'picking').name('Click to inspect').listen();
    button(entities, 'Refresh', listEntities);
    showTree(entities, rootsOf(game.stack.buffers), select);
  };
  const listStack = (): void => {
    const makers = buffers();
    clear(stack);
    clear(tunables);
    for (const buffer of game.stack.buffers.reverse()) {
      showFields(stack.addFolder(buffer.constructor.name).close(), buffer);
      showTunables(tunables, buffer);
    }
    tunables.show(tunables.children.length > 0);
    button(stack, 'Pop', () => game.stack.pop());
    stack
      .add({ push: '' }, 'push', Object.keys(makers))
      .name('Push')
      .onChange((name: string) => attempt(Promise.resolve().then(() => void game.stack.push(makers[name]()))));
    listEntities();
    showShapes(state.shapes);
  };
  const outliner = (screen: Screen): { draw(g: Graphics): void } => ({
    draw(g) {
      const inWorld = (entity: Entity): boolean =>
        entity.parent ? inWorld(entity.parent) : entity[nodeOf].siblings !== screen.layers.hud.order;
      if (state.shapes) drawColliders(g, screen.entities.filter(inWorld));
      if (!selected || gui._hidden) return;
      if (!selected.removed && selected.screen === screen) drawColliders(g, [selected], '#ffd152');
    },
  });
  const outlined = new WeakSet<Screen>();
  const showShapes = (on: boolean): void => {
    for (const buffer of game.stack.buffers) {
      const setsDebug = on || outlined.has(buffer as Screen);
      for (const system of buffer[stateOf].systems) if (setsDebug && 'debug' in system) system.debug = on;
      if (!(buffer instanceof Screen) || outlined.has(buffer)) continue;
      outlined.add(buffer);
      buffer.use(outliner(buffer));
    }
  };
  entities.close().onOpenClose((changed) => {
    if (changed === entities) listEntities();
  });
  select(null);
  showRewinds(game, recorder);

  const listeners = new AbortController();
  const toggleOnKey = (e: KeyboardEvent): void => {
    if (e.code !== key || e.target instanceof HTMLInputElement) return;
    gui.show(gui._hidden);
    e.stopPropagation();
  };
  addEventListener('keydown', toggleOnKey, { signal: listeners.signal, capture: true });
  game.window.element?.addEventListener(
    'pointerdown',
    (e) => {
      const wantsToPick = state.picking || e.altKey;
      if (gui._hidden || e.target !== game.canvas || !wantsToPick) return;
      const point = {
        x: (e.offsetX * game.width) / game.canvas.clientWidth,
        y: (e.offsetY * game.height) / game.canvas.clientHeight,
      };
      const hits = game.stack.buffers.map((buffer) =>
        buffer instanceof Screen
          ? buffer[stateOf].screenState!.pointing.pick(
              buffer.entities.map((entity) => entity[nodeOf]),
              point,
            )
          : null,
      );
      select(hits.findLast(Boolean)?.node.entity ?? null);
      state.picking = false;
      e.stopPropagation();
    },
    { signal: listeners.signal, capture: true },
  );

  let listIsStale = true;
  simulation.events.on('changing', () => {
    listIsStale = true;
  });
  simulation.events.on('destroyed', () => {
    listeners.abort();
    stopFolding();
    gui.destroy();
  });
  useAcrossRewinds(game, {
    onAfterDraw() {
      if (gui._hidden) return;
      const { fps, drawCalls, quads, frames } = game.stats;
      graph.add(game.stats);
      if (listIsStale) {
        listIsStale = false;
        listStack();
      }
      if (frames % 10 === 0)
        state.counts = [
          Math.round(fps),
          drawCalls,
          quads,
          game.stack.buffers.reduce((sum, each) => sum + (each instanceof Screen ? each.entities.length : 0), 0),
        ].join(', ');
      if (!game.paused) state.tick = game.ticks;
      state.paused = game.paused;
      slider.max(Math.max(recorder.ticks, 1));
    },
  });
}
