/** The state hash in recordings of format 1. Nothing here may change. */
import { type Entity, type Game, Screen, Text } from '../../index.js';

const bits = new Float64Array(1);
const words = new Uint32Array(bits.buffer);

/** These can come from measuring text, which differs from machine to machine. */
const MEASURED = new Set(['width', 'height', 'anchorX', 'anchorY']);

/** Systems are left out, and entities are visited through their layers. */
function isPlainState(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return !('tags' in value) && !('attach' in value);
}

/** A digest of the random sequence, and of the numbers and booleans in the fields of every buffer and world entity. */
export function format1Hash(game: Game): number {
  let hash = 0x811c9dc5;
  const add = (value: number): void => {
    bits[0] = Number.isNaN(value) ? Infinity : value + 0;
    for (const word of words) hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x01000193);
  };
  const addFields = (object: object, depth: number): void => {
    for (const [key, value] of Object.entries(object)) {
      if (typeof value === 'number' || typeof value === 'boolean') {
        if (!MEASURED.has(key)) add(Number(value));
      } else if (depth > 0 && isPlainState(value)) addFields(value, depth - 1);
    }
  };
  const addEntity = (entity: Entity): void => {
    if (!(entity instanceof Text)) addFields(entity, 0);
    entity.children.forEach(addEntity);
  };
  game.random.state.forEach(add);
  for (const buffer of game.stack.buffers) {
    addFields(buffer, 1);
    if (buffer instanceof Screen)
      for (const layer of buffer.layers) if (!layer.fixed) layer.entities.forEach(addEntity);
  }
  return hash >>> 0;
}
