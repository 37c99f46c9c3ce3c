import type GUI from 'lil-gui';
import { type Buffer, type Entity, Screen } from '../index.js';

const MOST_LISTED = 60;

export function clear(folder: GUI): GUI {
  for (const child of folder.children.slice()) child.destroy();
  return folder;
}

export function button(folder: GUI, label: string, press: () => void): void {
  folder.add({ press }, 'press').name(label);
}

/** A control for each number, boolean and string among an object's fields. */
export function showFields(folder: GUI, object: object): void {
  for (const [key, value] of Object.entries(object)) {
    if (['number', 'boolean', 'string'].includes(typeof value))
      folder
        .add(object as Record<string, unknown>, key)
        .listen()
        .decimals(3);
  }
}

/** Sliders for a buffer's `tunables = { speed: [0, 500] }`. A name may be a path, such as `'physics.gravity.y'`. */
export function showTunables(folder: GUI, buffer: Buffer): void {
  const { tunables = {} } = buffer as { tunables?: Record<string, readonly number[]> };
  for (const [path, [min, max, step] = []] of Object.entries(tunables)) {
    const keys = path.split('.');
    const key = keys.pop()!;
    const owner = keys.reduce<unknown>(
      (object, each) => (object as Record<string, unknown> | undefined)?.[each],
      buffer,
    ) as Record<string, unknown> | undefined;
    if (owner?.[key] != null) folder.add(owner, key, min, max, step).name(path).listen();
  }
}

export function labelOf(entity: Entity): string {
  return `${entity.constructor.name}${[...entity.tags].map((tag) => ` #${tag}`).join('')}`;
}

/** Entities as folders and buttons. Children are listed when their folder is opened. */
export function showTree(folder: GUI, entities: readonly Entity[], select: (entity: Entity) => void): void {
  for (const entity of entities.slice(0, MOST_LISTED)) {
    button(folder, labelOf(entity), () => select(entity));
    if (entity.children.length === 0) continue;
    const inner = folder.addFolder(`${entity.children.length} inside`).close();
    inner.onOpenClose((changed) => {
      if (changed === inner) showTree(clear(inner), entity.children, select);
    });
  }
  if (entities.length > MOST_LISTED) folder.addFolder(`and ${entities.length - MOST_LISTED} more`).close();
}

export function rootsOf(buffers: readonly Buffer[]): Entity[] {
  return buffers.flatMap((buffer) =>
    buffer instanceof Screen ? [...buffer.layers].flatMap((layer) => layer.entities) : [],
  );
}
