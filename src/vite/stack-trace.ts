import { relative } from 'node:path';
import { originalPositionFor, type SourceMapInput, TraceMap } from '@jridgewell/trace-mapping';
import type { ViteDevServer } from 'vite';
import { isProjectFile } from './library.js';
import type { ErrorReport } from './page/channel.js';

const FRAME = /^\s*(?:at )?(.*?)[ (@]*(https?:\/\/[^/]+)(\/.*?):(\d+):(\d+)\)?$/gm;

function frameOf(name: string, place: string): string {
  return name ? `  at ${name} (${place})` : `  at ${place}`;
}

/** Rewrites a browser's stack trace to the lines of the source files, and leaves out the library's own frames. */
export async function mapStack(server: ViteDevServer, { stack, oldVersions }: ErrorReport): Promise<string> {
  const { client } = server.environments;
  const frames: string[] = [];
  let lastName = '';
  for (const [, givenName, origin, address, line, column] of stack.matchAll(FRAME)) {
    // The page's own functions call the game's top level and fields, which have no names.
    const name = givenName === 'Unit.make' ? '' : givenName;
    const url = address.replace(server.config.base, '/');
    const module = await client.moduleGraph.getModuleByUrl(url).catch(() => undefined);
    if (!module?.file || !isProjectFile(module.file)) continue;
    const file = relative(server.config.root, module.file);
    const isOld = oldVersions.includes(origin + address);
    const ownName = name.split(/[. ]/).at(-1)!;
    const onlyPassedOn = isOld && ownName !== '' && ownName === lastName;
    lastName = ownName;
    if (onlyPassedOn) continue;
    if (isOld) {
      frames.push(frameOf(name, `${file}, before an edit`));
      continue;
    }
    const map = (await client.transformRequest(module.url).catch(() => null))?.map;
    const given = { line: Number(line), column: Number(column) - 1 };
    const place = map?.mappings ? originalPositionFor(new TraceMap(map as SourceMapInput), given) : null;
    frames.push(frameOf(name, `${file}:${place?.line ?? line}:${(place?.column ?? given.column) + 1}`));
  }
  return frames.join('\n');
}
