import { toProblemInput, type Problem } from '@floorplan/core';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { InputHash } from '../report.js';

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The same for one problem, whatever the layout and the comments of its files. */
export function problemText(problem: Problem): string {
  return JSON.stringify(toProblemInput(problem));
}

export function withoutAttributes(problem: Problem): Problem {
  const modules = problem.modules.map((module) => ({ ...module, attributes: undefined }));
  return { ...problem, modules };
}

export function hashProblem(problem: Problem): InputHash {
  return { kind: 'problem', name: problem.name, sha256: sha256(problemText(problem)) };
}

export function hashFile(path: string): InputHash {
  return { kind: 'file', name: path, sha256: sha256(readFileSync(path)) };
}
