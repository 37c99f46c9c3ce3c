/** A `.tsx` file is either TypeScript or one of Tiled's tilesets. Dropping the zero bytes lets UTF-16 through. */
export function isTiledTileset(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 400).replaceAll('\0', '').includes('<tileset');
}
