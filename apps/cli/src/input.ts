import { InputError, SIDES, type Overrides, type Problem } from '@floorplan/core';
import { readProblem, siblingNames, type SourceFile } from '@floorplan/formats';
import { withConstraints } from '@floorplan/solver';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isAux, isDef } from './chips/flags.js';
import { readSourceFile } from './files.js';
import type { ConstraintFlags } from './options.js';
import { warn } from './showing/terminal.js';

export interface LoadedProblem {
  problem: Problem;
  /** The paths of the files that were read. */
  inputs: string[];
}

/** Reads a problem with its sibling files, and adds the constraints that flags give. */
export function loadProblem(path: string, flags: ConstraintFlags = {}): LoadedProblem {
  if (isDef(path) || isAux(path)) {
    throw new InputError(
      `this command takes no ${isDef(path) ? 'DEF' : '.aux'}, so make a problem of it with "floorplan convert"`,
      { file: path },
    );
  }
  const siblings = siblingNames(basename(path), namesIn(dirname(path))).map((name) =>
    join(dirname(path), name),
  );
  const inputs: string[] = [];
  // Only what the format asks for is an input: the .pl beside an NTU file may be an earlier result.
  const onDemand = (name: string): SourceFile => ({
    name,
    get content() {
      inputs.push(name);
      return readSourceFile(name).content;
    },
  });
  const { problem, warnings } = readProblem(
    [path, ...siblings.filter(existsSync)].map(onDemand),
    flags,
  );
  warn(warnings);
  return { problem: applyFlags(problem, flags), inputs };
}

/** A folder may let its files be read and yet not be listed. */
function namesIn(folder: string): string[] | undefined {
  try {
    return readdirSync(folder);
  } catch {
    return undefined;
  }
}

/** The names in lists such as `a,b`. A known name stays whole, even with a comma in it. */
export function splitNames(lists: readonly string[], known: ReadonlySet<string>): string[] {
  return lists.flatMap((list) =>
    known.has(list)
      ? [list]
      : list.split(',').map((name) => (known.has(name) ? name : name.trim())),
  );
}

export function applyFlags(problem: Problem, flags: ConstraintFlags): Problem {
  return withConstraints(problem, toOverrides(problem, flags) ?? {});
}

/** What the constraint flags lay over a problem, out of all of a command's flags. */
export function toOverrides({ modules }: Problem, flags: ConstraintFlags): Overrides | undefined {
  const names = new Set(modules.map(({ name }) => name));
  const { outline, whitespace, aspect, rotate, fill, spacing, grid, keepout, fixed } = flags;
  const rules = Object.entries({
    outline: outline === false ? null : outline,
    rotate: rotate === false ? rotate : undefined,
    ...{ whitespace, aspect, fill, spacing, grid, keepouts: keepout, fixed },
    ...Object.fromEntries(
      SIDES.map((side) => [side, flags[side] && splitNames(flags[side], names)]),
    ),
  }).filter(([, value]) => value !== undefined);
  return rules.length > 0 ? Object.fromEntries(rules) : undefined;
}
