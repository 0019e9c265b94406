import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const withoutExtension = (path: string) => path.replace(/\.[jt]sx?$/, '');

const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');

function sourceFiles(): string[] {
  return ['apps', 'packages', 'tooling']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}/src`))
    .filter((folder) => existsSync(join(ROOT, folder)))
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map(
        (file) => `${folder}/${file.replaceAll('\\', '/')}`,
      ),
    )
    .filter((file) => /\.tsx?$/.test(file));
}

/** Imports of types count too: they tie files together just as well for a reader. */
function localImports(file: string, code: string): string[] {
  return ts
    .preProcessFile(code)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => withoutExtension(posix.join(posix.dirname(file), fileName)));
}

function findCircles(files: [path: string, code: string][]): string[] {
  const imports = new Map(
    files.map(([path, code]) => [withoutExtension(path), localImports(path, code)]),
  );
  const visited = new Set<string>();
  function visit(file: string, path: string[]): string[] {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(' → ')];
    if (visited.has(file)) return [];
    visited.add(file);
    return (imports.get(file) ?? []).flatMap((next) => visit(next, [...path, file]));
  }
  return [...new Set([...imports.keys()].flatMap((file) => visit(file, [])))];
}

test('finds a circle through a type and a re-export', () => {
  expect(
    findCircles([
      ['a.ts', "import type { B } from './in/b.js'; import './c.js';"],
      ['in/b.tsx', "export { a } from '../a.js'; import '../c.js';"],
      ['c.ts', "import 'a';"],
    ]),
  ).toEqual(['a → in/b → a']);
});

// ESLint keeps the packages' dependencies in one direction, so only circles within one are left.
test('no source file imports itself through others', () => {
  const files = sourceFiles();
  expect(files).toContain('apps/web/src/app.tsx');
  expect(findCircles(files.map((file) => [file, read(file)]))).toEqual([]);
});
