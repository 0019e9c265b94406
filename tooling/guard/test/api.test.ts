import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findApiBreaks } from '../src/api.js';
import { listReleases, ROOT } from '../src/releases.js';

describe.each(listReleases())('the API of release $name', (release) => {
  it.each(release.list('api'))('still serves code written against %s', (file) => {
    const [name, entry] = file.split('.');
    const subpath = entry === 'index' ? '' : `/${entry}`;
    const manifest = JSON.parse(readFileSync(join(ROOT, `packages/${name}/package.json`), 'utf8'));
    expect(Object.keys(manifest.exports)).toContain(`.${subpath}`);
    expect(findApiBreaks(`@floorplan/${name}${subpath}`, release.read(`api/${file}`))).toEqual([]);
  });

  it('would be found out if an export were removed', () => {
    const index = join(ROOT, 'packages/skyline/src/index.ts');
    const changed = readFileSync(index, 'utf8').replace(/\bpackNear\b,?/, '');
    const report = release.read('api/skyline.index.api.md');
    expect(findApiBreaks('@floorplan/skyline', report, { [index]: changed })).toEqual([
      'packNear is gone',
    ]);
  });
});

describe('a change of declarations', () => {
  const breaksOf = (released: string, today: string): string[] =>
    findApiBreaks('./changed.js', `\`\`\`ts\nexport ${released}\n\`\`\``, {
      [join(ROOT, 'changed.d.ts')]: `export ${today}`,
    });

  // prettier-ignore
  it.each([
    ['interface A { a: 1 }', 'interface B { a: 1 }', 'A is gone'],
    ['interface A { a?: 1; b?: 1 }', 'interface A { a?: 1 }', 'A.b is gone'],
    ['interface A { a: 1 }', 'interface A { a: 1; b: 1 }', 'A.b is new, and not optional'],
    ['interface A { a: { b: 1 }[] }', 'interface A { a: { b: 1; c: 1 }[] }', 'A.a[].c is new'],
    ['interface A { a?: string }', 'interface A { a: string }', 'A.a was string | undefined'],
    ['interface A { a: string }', 'interface A { a?: string }', 'A.a was string, and is'],
    ['interface A { a: string }', 'interface A { readonly a: string }', 'read-only'],
    ['interface A { a: string[] }', 'interface A { a: readonly string[] }', 'A.a was string[]'],
    ['interface A { a: Int32Array }', 'interface A { a: Uint8Array }', 'A.a was Int32Array'],
    ['interface A { f(a: string): void }', "interface A { f(a: 'x'): void }", 'A.f(a) was string'],
    ['interface A<T> { a: T }', 'interface A<T extends string> { a: T }', 'A.a was unknown'],
    ["type A = { kind: 'a' } | { kind: 'b' }", "type A = { kind: 'a' } | { kind: 'c' }", 'A was'],
    ["type A = { kind: 'a'; b: 1 } | { kind: 'b'; b: 1 }", "type A = { kind: 'a'; b: 1 } | { kind: 'b'; b: 1 } | { kind: 'c' }", 'A was'],
    ["type A = 'a' | 'b'", "type A = 'a' | 'c'", 'A was'],
    ['type A = Record<string, number>', 'type A = Record<string, string>', 'A[] was number'],
    ['function f(a: 1, b?: 1): void', 'function f(a: 1): void', 'f(b) is gone'],
    ['function f(a: 1): void', 'function f(a: 1, b: 1): void', 'f(b) is new'],
    ['function f(a?: 1): void', 'function f(a: 1 | undefined): void', 'f(a) has become required'],
    ['function f(): string', 'function f(): Promise<string>', 'f() was string'],
    ['function f<K extends "a">(k: K): { a: string }[K]', 'function f<K extends "a">(k: K): { a: number }[K]', 'f().a was string'],
    ['class A { f(): void }', 'class A { private f(): void }', 'A().f is gone'],
    ['class A { f(): void }', 'class A { protected f(): void }', 'protected'],
    ['class A { constructor() }', 'class A { constructor(a: 1) }', 'A(a) is new'],
    ['class A {}', 'type { A }; declare class A {}', 'A is only a type'],
    ['abstract class A {}', 'abstract class A { abstract f(): void }', 'A().f is new'],
  ])('breaks code: %s → %s', (released, today, message) => {
    expect(breaksOf(released, today).join('\n')).toContain(message);
  });

  it.each([
    ['interface A { a: 1 }', 'interface A { a: 1; b?: 1 }'],
    ["type A = Pick<{ readonly a: 1 }, 'a'>", 'interface A { readonly a: 1 }'],
    ['interface A { f(): void }', 'interface A { f(a?: 1): void }'],
    ["interface A { kind: 'a' | 'b' }", "interface A { kind: 'a' | 'b' | 'c' }"],
    [
      "type A = { kind: 'a' } | { kind: 'b' }",
      "type A = { kind: 'a' } | { kind: 'b' } | { kind: 'c' }",
    ],
    ['function f(a: string): { b: 1 }', 'function f(a: string | 1, b?: 1): { b: 1; c: 1 }'],
    ['class A { f(other: A): this }', 'class A { private a; f(other: A): this; g(): void }'],
  ])('breaks none: %s → %s', (released, today) => {
    expect(breaksOf(released, today)).toEqual([]);
  });
});
