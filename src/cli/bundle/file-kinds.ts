/** What a file's name says of whether a game loads it. */

/**
 * - `asset`: a kind that games load. It ships.
 * - `unknown`: it ships if the game has a name, a pattern or an extension that fits it.
 * - `working`: an archive, a document or an editor's file. It ships if the game has its name, or a pattern with its extension.
 * - `private`: a backup, a key or a project's setting. It ships only if the game has its whole name.
 * - `never`: source code, and the secrets that `play` does not serve either.
 */
export type FileKind = 'asset' | 'unknown' | 'working' | 'private' | 'never';

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'i');
}

function extensions(list: string): RegExp {
  return new RegExp(`\\.(${list.trim().split(/\s+/).join('|')})$`);
}

const NEVER = anyOf(/^\.env(\.|$)/, extensions('[cm]?ts jsx pem crt'));

const PRIVATE = anyOf(
  /^\.|~$|^#.*#$|^~\$|^(thumbs\.db|desktop\.ini)$/,
  /\.(bak|backup|old|orig|autosave)(\.\w+)?$|-bak$|^backups?\.(json|txt|xml|csv)$|-autosave\.\w+$/,
  extensions(
    'swp swo tmp rej log env key p8 p12 pfx ppk jks keystore kdbx gpg blend\\d+ tiled-session (sublime|code)-\\w+',
  ),
  /^(package(-lock)?|npm-shrinkwrap|[tj]sconfig.*|deno|vercel|firebase|biome|google-services)\.json$|^(pnpm-.*\.yaml|.*\.lockb?)$|\.config\.\w+$/,
  /^id_(rsa|dsa|ecdsa|ed25519)/,
  /(^|[-_.])(creds|(api|deploy|private|access)[-_]?(key|token)s?|passwords)(\.(json|ya?ml|txt))?$/,
  /^(credentials|secrets|tokens?|client_secret.*|service[-_]?account.*)\.(json|ya?ml|txt)$/,
);

const WORKING = anyOf(
  extensions('zip 7z rar tar gz tgz bz2 xz zst dmg iso exe apk'),
  extensions(
    'aseprite ase psd psb xcf kra ora clip pxo pyxel pdn ai afdesign afphoto procreate blend tps tiled-project',
  ),
  extensions('flp als aup3? rpp mmpz? logicx band sfk asd reapeaks'),
  extensions('[cm]?js html? pdf docx? xlsx? odt ods sh bat cmd ps1 py'),
  /\.(js|css)\.map$|^(readme|changelog|todo|notes|contributing)\.md$| - copy( \(\d+\))?\.\w+$/,
);

const ASSET = anyOf(
  extensions('png jpe?g webp gif avif bmp svg ico ktx2? basis'),
  extensions('mp3 ogg oga opus wav m4a aac flac webm mp4 ogv mid'),
  extensions('ttf otf woff2? fnt atlas tm[xj] ts[xj] t[xj] ldtkl? world'),
  extensions('json xml txt csv tsv glsl frag vert wasm bin gltf glb'),
  /^(licen[cs]e|copying|credits|notice)$/,
);

/** Folders that hold no part of a game, unless it names them. */
const OTHER_FOLDER = anyOf(
  /^(\..*|node_modules|__\w+__|__MACOSX)$/,
  /(^|[ ._-])(backups?|bak)([ ._-]|$)| - copy( \(\d+\))?$/,
);
/** These do only at the top. Further down they may be anything. */
const PROJECT_FOLDER =
  /^(dist|builds?|releases?|coverage|explored|tests?|test-results|playwright-report|venv|target|src-tauri|android|ios)$/i;

export function kindOf(name: string): FileKind {
  if (NEVER.test(name)) return 'never';
  if (PRIVATE.test(name)) return 'private';
  if (WORKING.test(name)) return 'working';
  return ASSET.test(name) ? 'asset' : 'unknown';
}

export function isOtherFolder(name: string, isAtTop: boolean): boolean {
  return OTHER_FOLDER.test(name) || (isAtTop && PROJECT_FOLDER.test(name));
}

export function holdsKey(bytes: Buffer): boolean {
  return /-----BEGIN [A-Z ]*PRIVATE KEY/.test(bytes.toString('latin1', 0, 10_000));
}
