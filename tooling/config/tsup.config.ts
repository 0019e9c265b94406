import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

interface Manifest {
  exports: Record<string, unknown>;
  imports?: Record<string, string>;
}

// The exports map is the one list of entry points: "./node" is built from src/node/index.ts.
const { exports, imports = {} } = JSON.parse(readFileSync('package.json', 'utf8')) as Manifest;
const entry = Object.fromEntries(
  Object.keys(exports)
    .filter((subpath) => typeof exports[subpath] === 'object')
    .map((subpath) => [subpath.slice(2) || 'index', `src/${subpath}/index.ts`]),
);
// A private entry point, such as "#worker", is built from src/node/worker.ts.
for (const name of Object.keys(imports)) entry[name.slice(1)] = `src/node/${name.slice(1)}.ts`;

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  shims: true,
  // "./internal" must have the very classes of the main entry point, in CommonJS too.
  splitting: 'internal' in entry || undefined,
});
