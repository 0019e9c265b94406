import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const isThere = (path: string) => existsSync(join(ROOT, path));
const packages = readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}`);

const pages = [
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map(
    (name) => `docs/${name}`,
  ),
  ...packages.map((folder) => `${folder}/README.md`),
].filter((path) => path.endsWith('.md') && isThere(path));
const documented = new Set(
  pages.flatMap(
    (path) =>
      read(path)
        .match(/```[^]*?```|`[^`]+`/g)
        ?.join(' ')
        .match(/\w+/g) ?? [],
  ),
);

/** The exports that exist at run time, and are not marked `@deprecated`. */
function offeredBy(code: string): string[] {
  return ts
    .createSourceFile('index.ts', code, ts.ScriptTarget.Latest, true)
    .statements.filter(ts.isExportDeclaration)
    .filter(
      ({ isTypeOnly, moduleSpecifier }) =>
        !isTypeOnly && !moduleSpecifier!.getText().includes('deprecated'),
    )
    .flatMap(({ exportClause }) => (exportClause as ts.NamedExports).elements)
    .filter((element) => !element.isTypeOnly && !element.getFullText().includes('@deprecated'))
    .map(({ name }) => name.text);
}

test('tells the exports on offer from types and deprecated ones', () => {
  const code =
    "export { a, type B, /** @deprecated */ c } from './a.js'; export type { D } from './d.js';";
  expect(offeredBy(code)).toEqual(['a']);
});

test.each(
  packages
    .flatMap((folder) => [`${folder}/src/index.ts`, `${folder}/src/node/index.ts`])
    .filter(isThere),
)('all that %s offers is in the docs', (entry) =>
  expect(offeredBy(read(entry)).filter((name) => !documented.has(name))).toEqual([]),
);
