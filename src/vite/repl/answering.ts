/** The page's end of the REPL. */
import * as library from '../../index.js';
import type { Program } from '../hot/client/program.js';
import type { ServerChannel } from '../page/channel.js';
import { describeValue, evaluate, namesAfter } from './evaluate.js';

interface Question {
  id: number;
  body: string;
  declared: string[];
  /** If there is one, it asks for the names that could follow it. */
  path?: string[];
}

/** The game's top-level names are accessors, so that assigning to one changes it. */
function contextOf(program: Program, game: library.Game | undefined): object {
  const screen = game?.stack.buffers.findLast(({ overlay }) => !overlay) ?? game?.stack.current;
  const layers = [{ ...library }, program.topLevelNames(), { game, screen }];
  return Object.defineProperties({}, Object.assign({}, ...layers.map(Object.getOwnPropertyDescriptors)));
}

export function serveRepl(channel: ServerChannel, program: Program, games: ReadonlySet<library.Game>): void {
  channel.on('tanager:eval', async ({ id, body, declared, path }: Question) => {
    const context = contextOf(program, [...games].at(-1));
    try {
      const text = path ? namesAfter(path, context).join('\n') : await evaluate(body, declared, context);
      channel.send('tanager:result', { id, ok: true, text });
    } catch (error) {
      channel.send('tanager:result', { id, ok: false, text: describeValue(error) });
    }
  });
  channel.send('tanager:hello');
}
