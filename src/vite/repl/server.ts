/**
 * The door through which a terminal runs code in the page. It is a server of its own, on loopback whatever `--host`
 * says. A request needs this run's secret, and must not come from a web page.
 */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import MagicString from 'magic-string';
import { transformWithOxc, type ViteDevServer, type WebSocketClient } from 'vite';
import { messageOf } from '../../base/checks.js';
import { declaredBy, parse } from '../syntax.js';
import { withoutColors } from '../terminal-colors.js';

export interface ReplAddress {
  root: string;
  port: number;
  secret: string;
}

export interface ReplAnswer {
  ok: boolean;
  text: string;
  /** The code has not ended yet. */
  incomplete?: boolean;
}

const LONGEST_REQUEST = 1_000_000;
const LOOPBACK = /^(::1|(::ffff:)?127\.[\d.]+)$/;
const PATIENCE_MS = 60_000;

export function sessionsFolder(): string {
  return join(process.env.TANAGER_HOME ?? join(homedir(), '.tanager'), 'sessions');
}

/** Strips types, makes declarations last, and returns the last expression. */
async function compile(source: string): Promise<{ body: string; declared: string[] }> {
  const { code } = await transformWithOxc(/^\s*\{[^;]*\}\s*$/.test(source) ? `(${source})` : source, 'repl.ts', {
    sourcemap: false,
  });
  const text = new MagicString(code);
  const all = parse(code).body;
  const body = all.filter(({ type }) => type !== 'ExportNamedDeclaration');
  // Stripping the types may have added an empty export.
  if (body.length < all.length) text.replace(/export \{\s*\};?/, '');
  for (const statement of body) {
    const { type, start, end, declarations, id } = statement;
    if (type === 'VariableDeclaration')
      text.update(start, declarations[0].start, 'void (').appendLeft(declarations.at(-1)!.end, ')');
    else if (declaredBy(statement).length) text.prependRight(start, `${id!.name} = `).appendLeft(end, ';');
    else if (type === 'ExpressionStatement' && statement === body.at(-1)) text.prependRight(start, 'return ');
  }
  return { body: text.toString(), declared: body.flatMap(declaredBy) };
}

async function readBody(request: IncomingMessage): Promise<{ code?: string; path?: string[] }> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    text += chunk;
    if (text.length > LONGEST_REQUEST) throw new Error('The request is too long.');
  }
  return JSON.parse(text) as object;
}

/** Returns a function that closes it. */
export async function openRepl(vite: ViteDevServer): Promise<() => void> {
  const secret = randomBytes(24).toString('hex');
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  const pages: WebSocketClient[] = [];
  const waiting = new Map<number, (answer: ReplAnswer) => void>();
  let lastId = 0;
  // A page on another machine is neither sent code nor believed.
  vite.ws.on('tanager:hello', (_, client) => {
    const address = (client.socket as { _socket?: { remoteAddress?: string } })._socket?.remoteAddress ?? '';
    if (LOOPBACK.test(address)) pages.push(client);
  });
  vite.ws.on('tanager:result', ({ id, ok, text }: ReplAnswer & { id: number }, client) => {
    if (pages.includes(client)) waiting.get(id)?.({ ok, text });
  });

  const answer = async (request: IncomingMessage): Promise<ReplAnswer> => {
    const { code = '', path } = await readBody(request);
    const task = path ? { path } : await compile(code);
    const page = pages.findLast(({ socket }) => socket.readyState === socket.OPEN);
    if (!page) return { ok: false, text: 'The game is not open in a browser on this machine.' };
    lastId++;
    const id = lastId;
    page.send('tanager:eval', { id, ...task });
    const giveUp = (): void =>
      waiting.get(id)?.({ ok: false, text: 'The page reloaded or closed before it answered.' });
    page.socket.once('close', giveUp);
    return new Promise<ReplAnswer>((resolve) => {
      waiting.set(id, resolve);
      setTimeout(() => resolve({ ok: false, text: 'The page has not answered in a minute.' }), PATIENCE_MS).unref();
    }).finally(() => {
      waiting.delete(id);
      page.socket.off('close', giveUp);
    });
  };

  const server = createServer((request, response) => {
    const { origin, host = '', authorization = '' } = request.headers;
    const isFromWebPage = origin !== undefined;
    const isForLoopback = /^(127\.0\.0\.1|localhost):\d+$/.test(host);
    const knowsSecret = timingSafeEqual(digest(authorization), digest(`Bearer ${secret}`));
    if (isFromWebPage || !isForLoopback || !knowsSecret) {
      response.writeHead(403).end();
      return;
    }
    void answer(request)
      .catch((error: unknown): ReplAnswer => {
        const text = withoutColors(messageOf(error));
        return {
          ok: false,
          text: /\[\w+\] (.*)/.exec(text)?.[1] ?? text,
          incomplete: /EOF|Unterminated (string|multiline)/.test(text),
        };
      })
      .then((result) => response.setHeader('content-type', 'application/json').end(JSON.stringify(result)));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  const address: ReplAddress = { root: vite.config.root, port: (server.address() as AddressInfo).port, secret };
  const file = join(sessionsFolder(), `${address.port}.json`);
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(file, JSON.stringify(address), { mode: 0o600 });
  const close = (): void => {
    server.close();
    rmSync(file, { force: true });
    process.off('exit', close);
  };
  process.on('exit', close);
  return close;
}
