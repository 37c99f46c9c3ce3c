import { Animation, type ColorValue, type Entity, Sprite, Text } from '../index.js';
import type { MapObject } from './model.js';

function textOf({ x, y, width, height, rotation, text: style }: MapObject): Text {
  const { text, font, size, color, bold, italic, wrap, align, verticalAlign } = style!;
  const side = align === 'justify' ? 'left' : align;
  const label = new Text(text, {
    x,
    y,
    rotation,
    font,
    size,
    color,
    italic,
    align: side,
    weight: bold ? 'bold' : 'normal',
    wrap: wrap && width > 0 ? width : undefined,
  });
  label.anchorX = ((label.width - width) * { left: 0, center: 0.5, right: 1 }[side]) / label.width || 0;
  label.anchorY = ((label.height - height) * { top: 0, center: 0.5, bottom: 1 }[verticalAlign]) / label.height;
  return label;
}

function spriteOf(
  { x, y, width, height, rotation, anchorX, anchorY, flipX, flipY, tile, texture: given }: MapObject,
  tint: ColorValue,
): Sprite {
  const texture = given!;
  const { offset = { x: 0, y: 0 }, keepsAspect = false } = tile?.tileset ?? {};
  const fit = Math.min(width / texture.width, height / texture.height);
  const size = keepsAspect ? { width: texture.width * fit, height: texture.height * fit } : { width, height };
  const sprite = new Sprite(texture, { x, y, rotation, flipX, flipY, tint, ...size });
  sprite.anchorX = 0.5 + ((anchorX - 0.5) * width) / size.width - offset.x / texture.width || 0;
  sprite.anchorY = 0.5 + ((anchorY - 0.5) * height) / size.height - offset.y / texture.height || 0;
  const frames =
    tile?.frames.filter(({ localId, duration }) => duration > 0 && tile.tileset.tile(localId)?.texture) ?? [];
  if (frames.length)
    sprite.play(
      new Animation(
        frames.map(({ localId }) => tile!.tileset.tile(localId)!.texture!),
        { durations: frames.map(({ duration }) => duration) },
      ),
    );
  return sprite;
}

/** A tile or text object as the editor shows it. Null for an object that has no picture. */
export function sceneryOf(object: MapObject, tint: ColorValue): Entity | null {
  const hasPicture = object.text || (object.tile && object.texture);
  if (!hasPicture) return null;
  const entity = object.text ? textOf(object) : spriteOf(object, tint);
  entity.visible = object.visible;
  entity.alpha = object.opacity;
  return entity;
}
