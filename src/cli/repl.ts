import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join, relative } from 'node:path';
import { Recoverable, start } from 'node:repl';
import { json, text } from 'node:stream/consumers';
import { type ReplAddress, type ReplAnswer, sessionsFolder } from '../vite/repl/server.js';

function ask({ port, secret }: ReplAddress, question: { code: string } | { path: string[] }): Promise<ReplAnswer> {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, method: 'POST', headers: { authorization: `Bearer ${secret}` } }, (response) =>
      resolve(json(response) as Promise<ReplAnswer>),
    )
      .on('error', () => reject(new Error('The game has stopped running.')))
      .end(JSON.stringify(question));
  });
}

/** The newest server that answers, of those for this folder or one inside or around it. */
async function findSession(folder: string): Promise<ReplAddress> {
  const files = existsSync(sessionsFolder())
    ? readdirSync(sessionsFolder()).map((name) => join(sessionsFolder(), name))
    : [];
  for (const file of files.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)) {
    const address = JSON.parse(readFileSync(file, 'utf8')) as ReplAddress;
    const related = [relative(folder, address.root), relative(address.root, folder)].some(
      (path) => !path.startsWith('..'),
    );
    if (related && (await ask(address, { path: [] }).catch(() => null))) return address;
  }
  throw new Error('No game is running in this folder. Start one with tanager play.');
}

/** With `code`, or with piped input, it runs that and prints the result. Otherwise it prompts. */
export async function attach(folder: string, code?: string): Promise<void> {
  const address = await findSession(folder);
  if (code !== undefined || !process.stdin.isTTY) {
    const answer = await ask(address, { code: code ?? (await text(process.stdin)) });
    if (!answer.ok) throw new Error(answer.text);
    return console.log(answer.text);
  }
  const prompt = start({
    prompt: 'tanager> ',
    preview: false,
    writer: String,
    eval(source, _context, _file, done) {
      if (!source.trim()) return done(null, '');
      ask(address, { code: source }).then(
        (answer) => (answer.incomplete ? done(new Recoverable(new Error(answer.text)), '') : done(null, answer.text)),
        (error: Error) => done(null, error.message),
      );
    },
    completer(line: string, done: (error: null, result: [string[], string]) => void) {
      const path = /[\w$.]*$/.exec(line)![0].split('.');
      const typed = path.pop()!;
      const offer = (names: string): void =>
        done(null, [names.split('\n').filter((name) => name && name.startsWith(typed)), typed]);
      ask(address, { path }).then(
        (answer) => offer(answer.ok ? answer.text : ''),
        () => offer(''),
      );
    },
  });
  prompt.setupHistory(join(dirname(sessionsFolder()), 'history'), () => {});
  await new Promise((resolve) => prompt.on('exit', resolve));
}
