/**
 * What the optional systems share with the core, beyond its public API.
 *
 * The package does not export this file, so all of it may change. A system should reach for it only to save work or time:
 * what it does for a game must be within reach of a user's own system, through `index.ts`.
 */

// Checking arguments, with errors that name them.
export {
  callable,
  finite,
  finitePoint,
  messageOf,
  nonNegative,
  oneOf,
  positive,
  refuse,
  unknownName,
  whole,
} from './base/checks.js';
export { placeOptions } from './math/place-options.js';
export { areaOf, asPlace, inWorld, regionOf } from './math/places.js';

// Grouping items.
export { addTo } from './base/lists.js';

// Naming an entity in a message.
export { describeEntity } from './collision/entity-shape.js';

// Reading files, however they were saved.
export { displayUrl } from './assets/asset-store.js';
export { decodeText, parseJson } from './assets/decode.js';
export { Fields } from './assets/fields.js';
export { checkUrl, isDownloadFault } from './assets/loader.js';
export { checkXmlKind, type FileKind, parseJsonOfKind } from './assets/other-kinds.js';
export { parseXml, type XmlNode } from './assets/xml.js';

// Making a handle, and giving it to its owner.
export { lifetime } from './base/scope.js';
export { adopted, runAs, runningClock, runUnowned, subscribed } from './time/ownership.js';
export { Task } from './time/task.js';

// Keeping a class out of the state hash, and finding what belongs in it.
export { afterEdit, machinery } from './base/machinery.js';
export { nodeOf, teleportsOf } from './scene/entity-node.js';
export { worldNodesOf } from './screens/screen.js';

// Geometry and containers, for physics and paths.
export { type BodyKeeper, BodyList, keepsBodies } from './collision/body-list.js';
export { Boxes } from './collision/broad-phase.js';
export { castRay, castShape, type CastTargets } from './collision/casts.js';
export { Contacts, Hit, PairSelector, type Party } from './collision/contacts.js';
export type { ContactHandler, ContactHandlers, Impact } from './collision/contacts.js';
export type { CastHit, CastOptions } from './collision/casts.js';
export { canMeet, filterOf, type FilterOptions } from './collision/filter.js';
export { outlineOf } from './collision/geometry.js';
export {
  type Axis,
  copyExtent,
  type Extent,
  Hull,
  HullList,
  hullsOf,
  newExtent,
  reachesInto,
  SKIN,
  TOUCH,
} from './collision/hull.js';
export { HullCast } from './collision/hull-cast.js';
export { Gap, Outline, touchPoint } from './collision/hull-gap.js';
export { wallsAround } from './collision/terrain.js';
export { solidsFrom, TerrainReader, type TerrainScanner } from './collision/terrain-reader.js';
export { parentTransformOf, transformOf } from './scene/entity.js';
export type { EntityNode } from './scene/entity-node.js';
export { LONGEST_STEP } from './scene/motion.js';
export { Affine } from './math/affine.js';
export { convexParts, cutInto, trianglesOf, turn, winding } from './math/polygon.js';
export { determinantOf, invert, multiply } from './math/transforms.js';
export { inGroup } from './scene/world.js';

// Hooks under symbols, which leave `draw`, `update` and every other name to the subclasses of a kind of entity.
export { keepAdvancing, magnify, paintOwnChildren } from './scene/entity.js';
export { advance, arrangeChildren, coversOwn, paint } from './scene/entity-node.js';
export { fitBox, type UnboxedOptions } from './scene/fit-box.js';
export { pointingOf } from './screens/screen.js';

export { leaveMemento } from './scene/mementos.js';
export { layerOf } from './scene/picking.js';

// Rich text, below its entity.
export { atomsOf } from './rich-text/atoms.js';
export { pagesOf } from './rich-text/pages.js';

// Writing quads directly, where `Graphics` would be too slow.
export { packColor, WHITE } from './graphics/color.js';
export { painterOf } from './graphics/graphics.js';
export type { Painter } from './graphics/painter.js';
export { graphemes, RIGHT_TO_LEFT } from './graphics/text/breaks.js';
export { NineSlices } from './graphics/nine-slices.js';
export type { Batch, Pass } from './graphics/draw-list.js';
export { stopsOf } from './graphics/life-curve.js';
export { CORNERS, EDGED, KIND_SHIFT, LOOK_AHEAD, NO_TEXTURE, PAINT_SHIFT, SKIP, WORDS } from './graphics/records.js';
export { type ShaderPart, usePart } from './graphics/shader-part.js';
export { viewTransformOf } from './graphics/view-transform.js';
export { checkTexture } from './scene/entities/sprite.js';
export { paintTiled } from './graphics/tiling.js';

// The simulation below the hooks: its events, and where its input comes from.
export {
  isPixelArt,
  perGame,
  tickLengthOf,
  restartGame,
  type SimulationAccess,
  simulationOf,
  stepGame,
  useAcrossRewinds,
} from './game/simulation-access.js';
export { translators } from './game/control-name.js';
export type { HookHandle, HookState } from './game/hook-handle.js';
export { isPadControl } from './input/controls.js';
export type { Notice } from './input/devices.js';
export type { RawInput } from './input/raw.js';
