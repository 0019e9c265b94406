import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import tseslint from 'typescript-eslint';

const FRONT_DOORS = ['solver', 'study', 'queue', 'chips'];
const packages = readdirSync(new URL('../../packages', import.meta.url));
const allBut = (names) => packages.filter((name) => !names.includes(name));

/** Which packages each one may import. One that is not listed may import only core. */
const MAY_IMPORT = {
  core: [],
  gpe: ['core', 'polish-expression'],
  ngpe: ['core', 'polish-expression', 'gpe'],
  'boundary-constraints': ['core', 'polish-expression'],
  'b-star-tree': ['core', 'packing'],
  'o-tree': ['core', 'packing'],
  'sequence-pair': ['core', 'packing'],
  tcg: ['core', 'packing'],
  'corner-block-list': ['core', 'packing', 'polish-expression'],
  solver: allBut([...FRONT_DOORS, 'conformance']),
  study: ['core', 'solver', 'render'],
  queue: ['core', 'solver'],
  chips: ['core', 'solver', 'formats', 'lefdef', 'global-placement', 'refine'],
};

function importRules(name, { allowNode }) {
  const patterns = [
    {
      group: allBut(MAY_IMPORT[name] ?? ['core']).flatMap((other) => [
        `@floorplan/${other}`,
        `@floorplan/${other}/*`,
      ]),
      message: 'This goes against the dependency direction in docs/architecture.md.',
    },
  ];
  if (!allowNode) {
    patterns.push({ group: ['node:*'], message: 'Packages run in browsers too: use src/node/.' });
  }
  return { 'no-restricted-imports': ['error', { patterns }] };
}

const ROUNDED_BY_ENGINE =
  /^(a?(sin|cos|tan)h?|atan2|cbrt|exp(m1)?|hypot|log(2|10|1p)?|pow|random)$/;
const NOT_PORTABLE =
  'Engines differ on this, and a seed must give one result everywhere: use @floorplan/core/internal.';
/** Squares and whole powers of two are exact in every engine. */
const UNPORTABLE_SYNTAX = [
  `MemberExpression[object.name="Math"][property.name=${ROUNDED_BY_ENGINE}]`,
  'BinaryExpression[operator="**"]:not([right.value=2], [left.value=2][right.raw=/^\\d+$/], [left.value=2][right.argument.raw=/^\\d+$/])',
  'AssignmentExpression[operator="**="]',
].map((selector) => ({ selector, message: NOT_PORTABLE }));

export default defineConfig(
  globalIgnores([
    '**/dist/',
    '**/out/',
    '**/coverage/',
    '**/*.generated.ts',
    'tooling/guard/releases/',
  ]),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/src/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['packages/*/src/**', 'tooling/generator/template/src/**'],
    ignores: ['packages/render/**'],
    rules: { 'no-restricted-syntax': ['error', ...UNPORTABLE_SYNTAX] },
  },
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  // AssemblyScript has 64-bit integers, and the command starts sooner as CommonJS.
  { files: ['packages/refine/kernel/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['apps/cli/bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  packages.flatMap((name) => [
    {
      files: [`packages/${name}/src/**`],
      rules: importRules(name, { allowNode: name === 'queue' }),
    },
    { files: [`packages/${name}/src/node/**`], rules: importRules(name, { allowNode: true }) },
  ]),
);
