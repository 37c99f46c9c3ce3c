import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromLink, toLink } from '../../examples/site/page/link.js';

const linkOf = (text) => `#code=${deflateSync(text).toString('base64url')}`;

test('any program comes back from its link, which needs no escaping', async () => {
  const comesBack = fc.asyncProperty(fc.string({ unit: 'binary' }), fc.string(), async (main, data) => {
    const files = { 'main.ts': main, 'a-b.json': data };
    const link = await toLink(files);
    expect(link).toMatch(/^#code=[\w-]+$/);
    expect(await fromLink(link)).toEqual(files);
  });
  await fc.assert(comesBack, { seed: 1, numRuns: 50 });
});

test.each([
  ['cut short', linkOf('{"main.ts":"const answer = 42;"}').slice(0, -8), /damaged/],
  ['not base 64', '#code=%%%', /damaged/],
  ['not JSON', linkOf('hello'), /not hold a program/],
  ['without main.ts', linkOf('{"a.ts":""}'), /not hold a program/],
  ['with a path for a name', linkOf('{"main.ts":"","../a.ts":""}'), /not hold a program/],
  ['with a file that is no text', linkOf('{"main.ts":7}'), /not hold a program/],
  ['of 50 MB', linkOf(' '.repeat(5e7)), /over 1 MB/],
])('a link %s is refused', async (_, link, message) => {
  await expect(fromLink(link)).rejects.toThrow(message);
});

test('no link is made that could not be opened', async () => {
  await expect(toLink({ 'main.ts': ' '.repeat(1e6) })).rejects.toThrow(/over 1 MB/);
});
