import js from '@eslint/js';
import globals from 'globals';

// Paths are relative to the root of the checkout, where ESLint runs.
export default [
  { ignores: ['**/target/', 'pkg/twufp.js', 'pkg/d3.js'] },
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-var': 'error',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'prefer-const': 'error',
    },
  },
  {
    files: ['www/**'],
    languageOptions: { globals: globals.browser },
    rules: {
      // Users' text stays text.
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
      ],
    },
  },
  // Tests and benchmarks run in Node.js and hand functions to the page.
  { files: ['tests/**', 'pkg/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
