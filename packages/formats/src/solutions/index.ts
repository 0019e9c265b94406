import { InputError, type Problem, type Result } from '@floorplan/core';
import { describeFormat, formatToRead, formatToWrite } from '../format.js';
import type { FormatInfo, Solution, SolutionFormat, SolutionOptions } from '../format.js';
import { Source, type SourceFile } from '../text/source.js';
import { compareClaims } from './claims.js';
import { placementTable } from './csv.js';
import { floorplan } from './floorplan.js';
import { flp } from './flp.js';
import { iccadSolution } from './iccad.js';
import { resultJson } from './json.js';
import { pl } from './pl.js';
import { rpt } from './rpt.js';

/** In the order in which they are tried on a file's content: the most distinctive first. */
const FORMATS: readonly SolutionFormat[] = [
  resultJson,
  iccadSolution,
  rpt,
  floorplan,
  placementTable,
  pl,
  flp,
];

export const solutionFormats: readonly FormatInfo[] = FORMATS.map(describeFormat);

/** Reads any tool's floorplan of a problem, legal or not. Throws an `InputError`. */
export function readSolution(
  file: SourceFile,
  problem: Problem,
  options: SolutionOptions & {
    /** Whether to warn of figures in the file that its floorplan does not have. Default: true. */
    checksFigures?: boolean;
  } = {},
): Solution & { warnings: string[] } {
  const source = new Source(file);
  const solution = formatToRead(FORMATS, source).read(source, problem, options);
  if (options.checksFigures !== false) compareClaims(source, problem, solution);
  return { ...solution, warnings: source.warnings };
}

/** Throws the `InputError` that `writeSolution` would, so that it comes before a long search. */
export function checkWritable(problem: Problem, fileName: string): void {
  const refusal = formatToWrite(FORMATS, fileName).refusal?.(problem);
  if (refusal) throw new InputError(refusal, { file: fileName });
}

/** A result in the format of `fileName`, and what that format cannot hold. */
export function writeSolution(
  problem: Problem,
  result: Result,
  fileName: string,
): { content: string; warnings: string[] } {
  checkWritable(problem, fileName);
  const warnings: string[] = [];
  const warn = (reason: string): void => void warnings.push(`${fileName}: ${reason}`);
  return { content: formatToWrite(FORMATS, fileName).write(problem, result, warn), warnings };
}
