import { InputError, type Problem, type Result } from '@floorplan/core';
import { cellKey, contestantNamer, type Cell } from '@floorplan/solver';
import { formatReport, type CellReport, type Report, type ReportFormat } from '@floorplan/study';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT, reportFailure } from '../exit.js';
import { checkExtensions, checkWritable, extensionOf, writeOutput } from '../files.js';
import type { ResultFlags } from '../options.js';
import { saveResult } from '../showing/output.js';
import { print, printJson, warn } from '../showing/terminal.js';

const FORMATS: Record<string, ReportFormat> = {
  '.html': 'html',
  '.json': 'json',
  '.csv': 'csv',
  '.md': 'markdown',
  '.tex': 'latex',
  '.txt': 'text',
};

export interface ReportFlags extends ResultFlags {
  pictures?: string;
}

/** Call it before the runs, so that hours of them do not end with nowhere to put the report. */
export function checkReportPaths(
  { out = [], pictures }: ReportFlags,
  cells: readonly Cell[],
  inputs: readonly string[],
): void {
  checkExtensions(out, Object.keys(FORMATS));
  if (pictures !== undefined) {
    try {
      mkdirSync(pictures, { recursive: true });
    } catch (error) {
      throw new InputError(`cannot make this folder: ${(error as Error).message}`, {
        file: pictures,
      });
    }
    checkWritable(picturePaths(pictures, cells), inputs);
  }
  checkWritable(out, inputs);
}

/** Prints a report, writes it to every `--out`, draws the pictures, and sets the exit status. */
export async function deliverReport(
  report: Report,
  problems: readonly Problem[],
  flags: ReportFlags,
): Promise<void> {
  const solved = new Set(report.runs.filter(({ legal }) => legal).map(({ problem }) => problem));
  process.exitCode ||= problems.every(({ name }) => solved.has(name)) ? EXIT.legal : EXIT.notLegal;
  if (flags.json) printJson(report);
  else print(formatReport(report, 'text').trimEnd());
  if (flags.json || !process.stdout.isTTY) warn(report.warnings);

  for (const path of flags.out ?? []) {
    const format = /summary\.csv$/i.test(path) ? 'summary-csv' : FORMATS[extensionOf(path)];
    // One file that fails must not cost the others.
    await writeOutput(path, formatReport(report, format, problems)).catch(reportFailure);
  }
  if (flags.pictures === undefined) return;
  for (const [index, path] of picturePaths(flags.pictures, report.summary).entries()) {
    const best = bestFloorplan(report.summary[index], report);
    const problem = problems.find(({ name }) => name === best?.problem);
    if (best && problem) await saveResult(path, problem, best, flags).catch(reportFailure);
  }
}

/** After Ctrl-C, a cell may have nothing to show but a run that was cut short. */
function bestFloorplan(cell: CellReport, { runs, unfinished }: Report): Result | undefined {
  return [...runs.filter((run) => run.error === undefined), ...unfinished].find(
    (run) =>
      run.seed === (cell.bestSeed ?? run.seed) &&
      cellKey({ ...run, representation: run.representation ?? '' }) === cellKey(cell),
  );
}

/** A path for each cell, inside the folder and apart from the others, whatever the names hold. */
function picturePaths(folder: string, cells: readonly Cell[]): string[] {
  const taken = new Set<string>();
  const nameOf = contestantNamer(cells);
  return cells.map((cell) => {
    const { problem, objective } = cell;
    const { lambda } = objective;
    const isSweep = cells.some(
      (other) => other.problem === problem && other.objective.lambda !== lambda,
    );
    const contestant = nameOf(cell).replace(/[/ ]/g, '-').slice(0, 100);
    const words = [problem.slice(0, 50), contestant, ...(isSweep ? [`lambda-${lambda}`] : [])];
    const stem = words.join('-').replace(/^[.-]|[^\p{L}\p{N}.-]/gu, '_');
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    taken.add(name.toLowerCase());
    return join(folder, `${name}.svg`);
  });
}
