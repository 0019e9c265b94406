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
      group: allBut(MAY_IMPORT[name] ?? ['core']).map((other) => `@floorplan/${other}`),
      message: 'This goes against the dependency direction in docs/architecture.md.',
    },
  ];
  if (!allowNode) {
    patterns.push({ group: ['node:*'], message: 'Packages run in browsers too: use src/node/.' });
  }
  return { 'no-restricted-imports': ['error', { patterns }] };
}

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
