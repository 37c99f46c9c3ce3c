/** What the optional systems share with the core, beyond its public API. The package does not export this file. */
export {
  callable,
  finite,
  messageOf,
  nonNegative,
  oneOf,
  positive,
  refuse,
  unknownName,
  whole,
} from './base/checks.js';
export { decodeText, parseJson } from './assets/decode.js';
export { Fields } from './assets/fields.js';
export { checkUrl } from './assets/loader.js';
export { parseXml, type XmlNode } from './assets/xml.js';
export { adopted, runAs, runningClock, runUnowned } from './time/ownership.js';
export { lifetime } from './base/scope.js';
export { Task } from './time/task.js';
export { placeOptions } from './math/place-options.js';
export { areaOf, asPlace, inWorld, regionOf } from './math/places.js';
export { convexParts, winding } from './math/polygon.js';
export { Boxes } from './collision/broad-phase.js';
export { describeEntity } from './collision/entity-shape.js';
export { outlineOf } from './collision/geometry.js';
export { BodyList } from './collision/body-list.js';
export { inGroup } from './scene/world.js';
export { warn } from './screens/buffer.js';
export { Affine } from './math/affine.js';
export { Heap } from './base/heap.js';
export { packColor } from './graphics/color.js';
export { painterOf } from './graphics/graphics.js';
export type { Painter } from './graphics/painter.js';
export { paintTiled } from './graphics/tiling.js';
export { displayUrl } from './assets/asset-store.js';
export type { Notice } from './input/devices.js';
export { pointingOf } from './screens/screen.js';
export { keepAdvancing, magnify, paintOwnChildren } from './scene/entity.js';
export { advance, arrangeChildren, blocksPointer, paint } from './scene/entity-node.js';
export { graphemes } from './graphics/text/breaks.js';
export { perGame, restartGame, type SimulationAccess, simulationOf, stepGame } from './game/simulation-access.js';
export type { RawInput } from './input/raw.js';
