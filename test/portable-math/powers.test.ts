import { expect, test } from 'vitest';
import { rewritePowers } from '../../src/vite/build/powers.js';

function run(code, pow) {
  // oxlint-disable-next-line typescript/no-implied-eval -- The code is the test's own.
  return new Function('globalThis', `${code}\nreturn result;`)({ __tanagerPow: pow });
}

test.each([
  ['const result = 2 ** 3;', 1],
  ['const result = 2 ** 3 ** 1;', 2],
  ['const result = (1 + 1) ** (0, 3) * 5;', 1],
  ['const result = -((2) /* ** */ ** // **\n 3) + (2 ** 3) ** 3;', 3],
  ['let result = 2; result **= 1 + 2;', 1],
  ['const o = { a: [2, 3] }, i = 0; o.a[i + 1] **= 3; const result = o.a;', 1],
  ['class A { #x = 2; go() { return (this.#x **= 3 ** 1); } } const result = new A().go();', 2],
  ['const result = `${2 ** 3} ** 4` + "2 ** 3";', 1],
  ['const result = 2n ** 70n;', 0],
])('%s keeps its meaning, and asks the portable pow %i times', (code, count) => {
  let calls = 0;
  const pow = (a, b) => {
    calls++;
    return a ** b;
  };
  const rewritten = rewritePowers(code).code;
  expect([run(rewritten, pow), calls, run(rewritten, undefined)]).toEqual([run(code), count, run(code)]);
});

test('squares, and a target that cannot be read twice, are left as they are', () => {
  expect(rewritePowers('x ** 2; list[i++] **= 3; /** a ** b */')).toBeUndefined();
});
