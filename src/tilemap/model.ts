/** The one map model that Tiled and LDtk files both load into. It is shared between screens, so treat it as read-only. */
import type { BlendMode, Point, Rect, Texture } from '../index.js';
import type { Cells } from './cells.js';
import type { Grid } from './grid.js';

/** Custom properties or fields. It has no prototype, so every name is only data. A colour is CSS, and a file a URL. */
export type Properties = Readonly<Record<string, unknown>>;

/** One kind of tile. */
export interface Tile {
  /** Its number in this map, which is what cells hold. Never 0. */
  readonly id: number;
  /** Its number in its tileset, from 0. */
  readonly localId: number;
  /** The set that it is from. */
  readonly tileset: Tileset;
  /** Null if the tileset has no image. */
  readonly texture: Texture | null;
  /** Tiled's class or type. */
  readonly type: string;
  /** Its custom properties. */
  readonly properties: Properties;
  /** Its collision shapes, in the pixels of its picture. */
  readonly shapes: readonly MapObject[];
  /** Its animation. Durations are in seconds. */
  readonly frames: readonly { readonly localId: number; readonly duration: number }[];
}

/** A set of tiles. */
export interface Tileset {
  /** What it is called in the editor. */
  readonly name: string;
  /** The `id` of its tile 0. */
  readonly firstId: number;
  /** One more than its highest local id. */
  readonly size: number;
  /** Its custom properties. */
  readonly properties: Properties;
  /** Moves each tile's picture, in pixels. */
  readonly offset: Point;
  /** The size of its largest picture. */
  readonly tileWidth: number;
  /** The height of a tile, in pixels. */
  readonly tileHeight: number;
  /** Pictures are drawn at the size of a cell, not their own. */
  readonly fillsCell: boolean;
  /** A picture that is drawn at another size keeps its proportions. */
  readonly keepsAspect: boolean;
  /** A tile by its number within this set. */
  tile(localId: number): Tile | undefined;
}

/** What a text object says, and how it is set. */
export interface MapText {
  /** Its words. */
  readonly text: string;
  /** The name of a font family. */
  readonly font: string;
  /** The size of the letters, in pixels. */
  readonly size: number;
  /** As in CSS. */
  readonly color: string;
  /** Whether it is bold. */
  readonly bold: boolean;
  /** Whether it is italic. */
  readonly italic: boolean;
  /** Whether lines break at the object's width. */
  readonly wrap: boolean;
  /** Where each line lies from side to side. */
  readonly align: 'left' | 'center' | 'right' | 'justify';
  /** Where the text lies from top to bottom. */
  readonly verticalAlign: 'top' | 'center' | 'bottom';
}

/** An object of Tiled, or an entity of LDtk. Places are in pixels of its layer as the editor shows them. */
export interface MapObject {
  /** Tiled's id, or LDtk's iid. */
  readonly id: number | string;
  /** What it is called in the editor. */
  readonly name: string;
  /** Tiled's class or type (its tile's, if it has none), or LDtk's identifier. */
  readonly type: string;
  /** What kind of object it is. */
  readonly shape: 'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'tile' | 'text';
  /** The point that it turns around. */
  readonly x: number;
  /** The point that it turns around, downward. */
  readonly y: number;
  /** From side to side. */
  readonly width: number;
  /** From top to bottom. */
  readonly height: number;
  /** Where (x, y) is in its box, from 0 to 1. */
  readonly anchorX: number;
  /** Where `y` is in its box, from 0 to 1. */
  readonly anchorY: number;
  /** In radians. */
  readonly rotation: number;
  /** Whether it is drawn. */
  readonly visible: boolean;
  /** From 0 (unseen) to 1. */
  readonly opacity: number;
  /** Its corners or points, turned and placed. */
  readonly outline: readonly Point[];
  /** The upright box around the outline. */
  readonly bounds: Rect;
  /** Its own, over its template's, over its tile's. */
  readonly properties: Properties;
  /** The tags of an LDtk entity. */
  readonly tags: readonly string[];
  /** The tile that it shows, if any. */
  readonly tile: Tile | null;
  /** The picture that it shows, if any. */
  readonly texture: Texture | null;
  /** Its picture is mirrored from side to side. */
  readonly flipX: boolean;
  /** Its picture is mirrored from top to bottom. */
  readonly flipY: boolean;
  /** What it says, if it is a text object. */
  readonly text: MapText | null;
}

/** Offset, opacity, tint, parallax and visibility include those of the groups that the layer is in. */
export interface LayerBase {
  /** What it is called in the editor. */
  readonly name: string;
  /** Its class or type in the editor. */
  readonly type: string;
  /** The groups around it, outermost first. */
  readonly groups: readonly { readonly name: string; readonly type: string; readonly properties: Properties }[];
  /** Whether it is drawn. */
  readonly visible: boolean;
  /** From 0 (unseen) to 1. */
  readonly opacity: number;
  /** A CSS colour that multiplies its own. */
  readonly tint: string;
  /** How far it is moved, in pixels. */
  readonly offset: Point;
  /** How far it moves with the camera: 1 fully, and 0 not at all. */
  readonly parallax: Point;
  /** LDtk's parallax scaling: it is drawn this much larger, and its parallax counts from the map's corner. */
  readonly parallaxScale?: number;
  /** Default `'normal'`. */
  readonly blend?: BlendMode;
  /** Its custom properties. */
  readonly properties: Properties;
}

/** One of several tiles in a cell, as LDtk's rules make them. */
export interface StackedTile {
  /** An id with flip flags. */
  readonly value: number;
  /** In pixels of the layer. */
  readonly x: number;
  readonly y: number;
  readonly alpha: number;
  /** Higher is in front. */
  readonly order: number;
}

/** A layer of tiles, as it was loaded. */
export interface TileLayerData extends LayerBase {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'tiles';
  /** How its cells are arranged. */
  readonly grid: Grid;
  /** Each cell's tile id with its flip flags, or 0. Of a stack, the top tile. */
  readonly cells: Cells;
  /** @internal What LDtk draws, by cell. */
  readonly stacks?: ReadonlyMap<number, readonly StackedTile[]>;
  /** The values of an IntGrid layer, and their names and colours. */
  readonly values?: Cells;
  /** The name and colour of each IntGrid value. */
  readonly legend?: ReadonlyMap<number, { readonly name: string; readonly color: string }>;
}

/** A layer that is one picture, as it was loaded. */
export interface ImageLayerData extends LayerBase {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'image';
  /** Null if it has no image. */
  readonly texture: Texture | null;
  /** From side to side. */
  readonly width: number;
  /** From top to bottom. */
  readonly height: number;
  /** The picture repeats from side to side. */
  readonly repeatX: boolean;
  /** The picture repeats from top to bottom. */
  readonly repeatY: boolean;
  /** The repeats end at the edge of the map. */
  readonly bounded?: boolean;
}

/** A layer of objects, as it was loaded. */
export interface ObjectLayerData extends LayerBase {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'objects';
  /** In the order that the editor draws them. */
  readonly objects: readonly MapObject[];
}

/** Any layer of a map, as it was loaded. */
export type LayerData = TileLayerData | ImageLayerData | ObjectLayerData;

/** A map as it was loaded, from Tiled or LDtk. Give it to a `TileMap` to show it. */
export interface MapData {
  /** A level's identifier, or a file's URL. */
  readonly name: string;
  /** Its class or type in the editor. */
  readonly type: string;
  /** How its cells are arranged. */
  readonly grid: Grid;
  /** In cells. An infinite map has cells outside these. */
  readonly columns: number;
  /** Its height, in cells. */
  readonly rows: number;
  /** Whether it may have cells outside its columns and rows. */
  readonly infinite: boolean;
  /** In pixels. */
  readonly bounds: Rect;
  /** The order in which its tiles are drawn. */
  readonly renderOrder: 'right-down' | 'right-up' | 'left-down' | 'left-up';
  /** Its background as a CSS colour, if it has one. */
  readonly background: string | null;
  /** When the camera is here, parallax moves nothing. */
  readonly parallaxOrigin: Point;
  /** Its custom properties. */
  readonly properties: Properties;
  /** The sets that its tiles come from. */
  readonly tilesets: readonly Tileset[];
  /** Back to front, with groups flattened. */
  readonly layers: readonly LayerData[];
}

export function propertiesOf(...layers: Iterable<readonly [string, unknown]>[]): Properties {
  const properties = Object.create(null) as Record<string, unknown>;
  for (const entries of layers) for (const [name, value] of entries) properties[name] = value;
  return properties;
}

export const NO_PROPERTIES = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ propertiesOf());

export const PLAIN_LAYER: LayerBase = {
  name: '',
  type: '',
  groups: [],
  visible: true,
  opacity: 1,
  tint: '#ffffff',
  offset: { x: 0, y: 0 },
  parallax: { x: 1, y: 1 },
  properties: NO_PROPERTIES,
};

export const PLAIN_MAP = {
  type: '',
  infinite: false,
  renderOrder: 'right-down',
  background: null,
  parallaxOrigin: { x: 0, y: 0 },
  properties: NO_PROPERTIES,
} as const;

/** The tile with an id. Flip flags must have been taken off. */
export function tileWithId(tilesets: readonly Tileset[], id: number): Tile | undefined {
  const tileset = tilesets.findLast(({ firstId }) => firstId <= id);
  return tileset?.tile(id - tileset.firstId);
}
