/** An object's own fields, or those named, without calling its getters. */
export function ownFieldsOf(object: object, keys = Object.keys(object)): [string, unknown][] {
  return keys.map((key) => [key, Object.getOwnPropertyDescriptor(object, key)!.value]);
}
