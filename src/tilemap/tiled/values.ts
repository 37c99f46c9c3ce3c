/** Tiled's colours and custom properties. */
import { Fields } from '../../internal.js';
import { type Properties, propertiesOf } from '../model.js';
import { DEEPEST, type Reading } from '../reading.js';

/** The file that is being read. */
export interface Place {
  readonly reading: Reading;
  readonly url: string;
}

/** Tiled writes alpha first, and sometimes no `#`. */
export function readTiledColor(fields: Fields, key: string): string | null {
  const text = fields.string(key, '').trim();
  const [, alpha = '', rgb] = /^#?([\da-f]{2})?([\da-f]{6})$/i.exec(text) ?? [];
  if (text && !rgb) fields.fail(`"${key}" must be a colour such as #rrggbb, but it is "${text.slice(0, 20)}".`);
  return text ? `#${rgb}${alpha}`.toLowerCase() : null;
}

/** Tiled called it `type`, then `class`, and then `type` again. */
export function readType(fields: Fields): string {
  return fields.string('type', '') || fields.string('class', '');
}

function plainData(value: unknown, fields: Fields, depth: number): unknown {
  if (depth > DEEPEST) fields.fail(`it is nested more than ${DEEPEST} deep.`);
  if (Array.isArray(value)) return value.map((item) => plainData(item, fields, depth + 1));
  return value && typeof value === 'object'
    ? propertiesOf(Object.entries(value).map(([name, member]) => [name, plainData(member, fields, depth + 1)]))
    : value;
}

function readValue(property: Fields, place: Place, depth: number): unknown {
  if (depth > DEEPEST) property.fail(`it is nested more than ${DEEPEST} deep.`);
  switch (property.string('type', 'string')) {
    case 'int':
    case 'float':
    case 'object':
      return property.number('value', 0);
    case 'bool':
      return property.boolean('value');
    case 'color':
      return readTiledColor(property, 'value');
    case 'file':
      return property.string('value', '') && place.reading.resolve(property.string('value'), place.url);
    case 'list':
      return property.each('value', 'item').map((item) => readValue(item, place, depth + 1));
    case 'class':
      return property.has('members')
        ? readProperties(property, place, 'members', depth + 1)
        : plainData(property.get('value') ?? {}, property, depth);
    default:
      return plainData(property.get('value') ?? '', property, depth);
  }
}

export function readProperties(owner: Fields, place: Place, key = 'properties', depth = 0): Properties {
  const given = owner.get(key) ?? [];
  // Before Tiled 1.2, JSON had them as one object.
  if (!Array.isArray(given))
    return plainData(new Fields(given, `${owner.where}, "${key}"`).data, owner, depth) as Properties;
  return propertiesOf(
    owner.each(key, 'property').map((property) => [property.string('name'), readValue(property, place, depth)]),
  );
}
