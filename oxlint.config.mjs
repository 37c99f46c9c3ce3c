import { floorOverrides } from './test/lint/floors.mjs';

export default {
  plugins: ['typescript', 'import', 'unicorn', 'oxc', 'vitest'],
  jsPlugins: ['./test/lint/plain.mjs'],
  categories: { correctness: 'error' },
  ignorePatterns: ['dist', '.cache', 'test/fixtures', 'examples/assets'],
  rules: {
    // A cycle of types alone is gone from the code that runs.
    'import/no-cycle': ['error', { ignoreTypes: true }],
    'typescript/unbound-method': 'off',
    'typescript/no-misused-spread': 'off',
    'vitest/require-mock-type-parameters': 'off',
    'vitest/expect-expect': ['error', { assertFunctionNames: ['expect', 'expect*', 'fc.assert'] }],
    'vitest/valid-expect': ['error', { maxArgs: 2 }],
    'vitest/no-conditional-expect': 'off',
    eqeqeq: ['error', 'smart'],
    // Plain statements: one effect each.
    'plain/no-inner-assignment': 'error',
    'no-sequences': ['error', { allowInParentheses: false }],
    'no-nested-ternary': 'error',
    'no-unused-expressions': 'error',
  },
  overrides: [
    {
      files: ['src/**', 'examples/**/*.ts'],
      rules: { 'typescript/no-explicit-any': 'error', 'typescript/explicit-module-boundary-types': 'error' },
    },
    {
      files: ['test/**', 'examples/art/**'],
      rules: {
        'typescript/no-floating-promises': 'off',
        'typescript/await-thenable': 'off',
        'typescript/restrict-template-expressions': 'off',
        'require-yield': 'off',
        'typescript/no-base-to-string': 'off',
        'typescript/require-array-sort-compare': 'off',
      },
    },
    {
      files: ['examples/**'],
      rules: {
        'no-restricted-imports': [
          'error',
          { patterns: [{ group: ['**/src/**'], message: 'Examples use the public API.' }] },
        ],
      },
    },
    ...floorOverrides,
  ],
};
