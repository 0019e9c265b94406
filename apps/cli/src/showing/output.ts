import type { Problem, Result } from '@floorplan/core';
import { requireAttribute } from '@floorplan/core/internal';
import {
  checkWritable as checkFormatHolds,
  siblingNames,
  solutionFormats,
  writeProblem,
  writeSolution,
} from '@floorplan/formats';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { EXIT, reportFailure } from '../exit.js';
import {
  checkExtensions,
  checkWritable,
  extensionOf,
  writeOutput,
  writeOutputs,
} from '../files.js';
import { toOverrides, type LoadedProblem } from '../input.js';
import type { ConstraintFlags, ResultFlags } from '../options.js';
import { summarize } from './summary.js';
import { print, printJson, warn } from './terminal.js';

export const PICTURES = ['.svg', '.png'];
const SOLUTIONS = solutionFormats.flatMap(({ extensions }) => extensions);

/** Call it before a search, so that no search ends with nowhere to put its result. */
export function checkResultPaths(
  { out = [], colorBy }: ResultFlags,
  inputs: readonly string[],
  problem?: Problem,
): void {
  checkExtensions(out, [...SOLUTIONS, ...PICTURES]);
  checkWritable(out, inputs);
  if (problem && colorBy !== undefined) requireAttribute(problem, colorBy);
  for (const path of out) {
    if (problem && !PICTURES.includes(extensionOf(path))) checkFormatHolds(problem, path);
  }
}

/** Prints a result, writes it to every `--out`, and sets the exit status. */
export async function deliverResult(
  problem: Problem,
  found: Result,
  flags: ResultFlags & ConstraintFlags,
): Promise<void> {
  const { modules, trace, ...figures } = found;
  const overrides = found.overrides ?? toOverrides(problem, flags);
  const result = { ...figures, overrides, modules, trace };
  process.exitCode ||= result.legal ? EXIT.legal : EXIT.notLegal;
  if (flags.json) printJson(result);
  else print(summarize(problem, result));
  for (const path of flags.out ?? []) {
    // One file that fails must not cost the others.
    await saveResult(path, problem, result, flags).catch(reportFailure);
  }
}

/** Writes a result in the format that the path's extension names. */
export async function saveResult(
  path: string,
  problem: Problem,
  result: Result,
  { nets, congestion, colorBy }: ResultFlags = {},
): Promise<void> {
  const extension = extensionOf(path);
  if (PICTURES.includes(extension)) {
    const { renderFloorplan } = await import('@floorplan/render');
    return savePicture(path, renderFloorplan(problem, result, { nets, congestion, colorBy }));
  }
  const { content, warnings } = writeSolution(problem, result, path);
  warn(warnings);
  await writeOutput(path, content);
}

/** Writes an SVG picture as it is, or as PNG if the path says so. */
export async function savePicture(path: string, svg: string): Promise<void> {
  if (extensionOf(path) !== '.png') return writeOutput(path, svg);
  const { toPng } = await import('./png.js');
  await writeOutput(path, toPng(svg));
}

/** Writes a problem to each path, with the sibling files that its format has. */
export async function saveProblem(
  paths: readonly string[],
  { problem, inputs }: LoadedProblem,
): Promise<void> {
  const outputs = paths.flatMap((path) => {
    const { files, warnings } = writeProblem(problem, basename(path));
    const leftOver = siblingNames(basename(path))
      .filter((name) => !files.some((file) => file.name.toLowerCase() === name.toLowerCase()))
      .map((name) => join(dirname(path), name))
      .filter(existsSync);
    warn([
      ...warnings,
      ...leftOver.map((name) => `${name} was there before, and may be read with ${path}`),
    ]);
    return files.map(({ name, content }) => ({ path: join(dirname(path), name), content }));
  });
  checkWritable(
    outputs.map(({ path }) => path),
    inputs,
  );
  // What the command has yet to print or write must not be lost with them.
  await writeOutputs(outputs).catch(reportFailure);
}
