import type { Problem } from '@floorplan/core';
import { readProblem, siblingNames, writeProblem, type SourceFile } from '@floorplan/formats';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export function fromRoot(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}

/** pnpm runs scripts at the root, but a path means what it meant where it was typed. */
export function fromUser(path: string): string {
  return resolve(process.env.INIT_CWD ?? '', path);
}

export function sourceFile(name: string): SourceFile {
  return { name, content: readFileSync(name) };
}

export function loadProblem(path: string, options?: { floorsetFreedoms?: boolean }): Problem {
  return readProblem([path, ...siblingNames(path).filter(existsSync)].map(sourceFile), options)
    .problem;
}

export function saveProblem(problem: Problem, path: string): void {
  for (const { name, content } of writeProblem(problem, path).files) writeFileSync(name, content);
}
