/** TexturePacker's JSON (hash, array and multipack), and Aseprite's, which adds durations, tags and slices. */
import type { Borders } from '../../graphics/texture.js';
import type { Point } from '../../math/point.js';
import type { Area } from '../../math/rect.js';
import { Fields } from '../fields.js';
import { type FrameEntry, namer, type SheetDescription, sheetOf } from './packed-sheet.js';

const DIRECTIONS = {
  forward: 'forward',
  reverse: 'reverse',
  pingpong: 'pingPong',
  pingpong_reverse: 'pingPongReverse',
} as const;

const point = (at: Fields): Point => ({ x: at.number('x'), y: at.number('y') });
const area = (at: Fields): Area => ({ ...point(at), width: at.number('w'), height: at.number('h') });

export function bordersAround(center: Area, width: number, height: number): Borders {
  return {
    left: center.x,
    top: center.y,
    right: width - center.x - center.width,
    bottom: height - center.y - center.height,
  };
}

function readJsonFrame(name: string, frame: Fields): FrameEntry {
  const { x, y, width, height } = area(frame.object('frame'));
  const rotated = frame.boolean('rotated');
  const source = frame.object('sourceSize');
  const kept = frame.object('spriteSourceSize');
  const trim = {
    x: kept.number('x', 0),
    y: kept.number('y', 0),
    width: source.number('w', width),
    height: source.number('h', height),
  };
  const pivot = ['anchor', 'pivot'].find((key) => frame.has(key));
  const edges = frame.object('borders');
  const [left, top, right, bottom] = ['left', 'top', 'right', 'bottom'].map((side) => edges.number(side, 0));
  const scale9 = frame.has('scale9Borders')
    ? bordersAround(area(frame.object('scale9Borders')), trim.width, trim.height)
    : undefined;
  return {
    name,
    duration: frame.has('duration') ? Math.max(frame.number('duration'), 1) / 1000 : undefined,
    layout: {
      area: rotated ? { x, y, width: height, height: width } : { x, y, width, height },
      rotated: rotated ? 'cw' : undefined,
      trim: trim.width !== width || trim.height !== height ? trim : undefined,
      pivot: pivot ? point(frame.object(pivot)) : undefined,
      borders: frame.has('borders') ? { left, top, right, bottom } : scale9,
    },
  };
}

export function readJsonSheet(data: unknown): SheetDescription {
  const root = new Fields(data, 'the atlas');
  if (!root.has('frames') && !root.has('textures')) root.fail('it has neither "frames" nor "textures".');
  const meta = root.object('meta');
  const frameName = namer();
  const pages = (root.has('textures') ? root.each('textures', 'page', 'image') : [root]).map((page) => {
    const named = Array.isArray(page.get('frames'))
      ? page
          .each('frames', 'frame', 'filename')
          .map((frame, i) => [frame.string('filename', String(i)), frame] as const)
      : Object.entries(page.object('frames').data).map(
          ([name, frame]) => [name, new Fields(frame, `frame "${name}"`)] as const,
        );
    return {
      image: page.string('image', meta.string('image', '')),
      frames: named.map(([name, frame]) => readJsonFrame(frameName(name), frame)),
    };
  });
  const names = pages.flatMap(({ frames }) => frames.map(({ name }) => name));
  const tagName = namer();
  const tags = meta.each('frameTags', 'tag').map((tag) => {
    const from = tag.whole('from', 0, names.length - 1);
    const direction =
      DIRECTIONS[tag.oneOf('direction', Object.keys(DIRECTIONS) as (keyof typeof DIRECTIONS)[], 'forward')];
    // Aseprite counts plays, and each way of a ping-pong as one.
    const rounds = Math.ceil(tag.whole('repeat', 0, 1e6, 0) / (direction.startsWith('ping') ? 2 : 1));
    const frames = names.slice(from, tag.whole('to', from, names.length - 1) + 1);
    return { name: tagName(tag.string('name')), frames, direction, repeat: rounds ? rounds - 1 : Infinity };
  });
  const lists = root.object('animations');
  const slices = meta.each('slices', 'slice').flatMap((slice) =>
    slice.each('keys', 'key').map((key) => ({
      name: slice.string('name'),
      frame: names[Math.min(key.whole('frame', 0, 1e6, 0), names.length - 1)],
      bounds: area(key.object('bounds')),
      center: key.has('center') ? area(key.object('center')) : undefined,
      pivot: key.has('pivot') ? point(key.object('pivot')) : undefined,
    })),
  );
  return sheetOf({
    pages,
    animations: [...tags, ...Object.keys(lists.data).map((name) => ({ name, frames: lists.list(name).map(String) }))],
    slices,
    related: meta.list('related_multi_packs').map(String),
    scale: meta.number('scale', 1),
  });
}
