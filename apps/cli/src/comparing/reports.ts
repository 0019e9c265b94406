import { InputError, type Problem, type Result } from '@floorplan/core';
import { requireAttribute } from '@floorplan/core/internal';
import type { BudgetedCell, Plan } from '@floorplan/solver';
import { budgetsOf, contestantNamer, summaryKey } from '@floorplan/solver/internal';
import { writeFiles } from '@floorplan/solver/node';
import { drawFigures, formatReport } from '@floorplan/study';
import type { CellReport, Report, ReportFormat } from '@floorplan/study';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT, reportFailure } from '../exit.js';
import { checkExtensions, checkWritable, extensionOf, writeOutput } from '../files.js';
import type { ResultFlags } from '../options.js';
import { saveResult } from '../showing/output.js';
import { inform, print, printJson, warn } from '../showing/terminal.js';

const FORMATS: Record<string, ReportFormat> = {
  '.html': 'html',
  '.json': 'json',
  '.csv': 'csv',
  '.md': 'markdown',
  '.tex': 'latex',
  '.txt': 'text',
};

export interface ReportFlags extends ResultFlags {
  verbose?: boolean;
  figures?: string;
  pictures?: string;
}

/** Call it before the runs, so that hours of them do not end with nowhere to put the report. */
export function checkReportPaths(
  { out = [], figures, pictures, colorBy }: ReportFlags,
  plan: Plan,
  inputs: readonly string[],
): void {
  checkExtensions(out, Object.keys(FORMATS));
  if (colorBy !== undefined)
    for (const problem of plan.problems) requireAttribute(problem, colorBy);
  if (figures !== undefined) {
    makeFolder(figures);
    // Which figures there will be depends on the runs, so any name must do.
    checkWritable([join(figures, 'figure.svg')], inputs);
  }
  if (pictures !== undefined) {
    makeFolder(pictures);
    const cells = plan.cells.flatMap((cell) =>
      budgetsOf(plan).map((budget) => ({ ...cell, budget })),
    );
    checkWritable(picturePaths(pictures, cells), inputs);
  }
  checkWritable(out, inputs);
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot make this folder: ${(error as Error).message}`, { file: path });
  }
}

/** Prints a report, writes it to every `--out`, draws the figures and pictures, and sets the exit status. */
export async function deliverReport(
  report: Report,
  problems: readonly Problem[],
  flags: ReportFlags,
  inputs: readonly string[],
): Promise<void> {
  const solved = new Set(report.runs.filter(({ legal }) => legal).map(({ problem }) => problem));
  process.exitCode ||= problems.every(({ name }) => solved.has(name)) ? EXIT.legal : EXIT.notLegal;
  // Warnings go to standard error alone, where they show even if the report is sent to a file.
  if (flags.json) printJson(report);
  else print(formatReport({ ...report, warnings: [] }, flags.verbose ? 'text' : 'brief').trimEnd());
  warn(report.warnings);

  for (const path of flags.out ?? []) {
    const format = /summary\.csv$/i.test(path) ? 'summary-csv' : FORMATS[extensionOf(path)];
    // One file that fails must not cost the others.
    await writeOutput(path, formatReport(report, format, problems)).catch(reportFailure);
  }
  if (flags.figures !== undefined)
    await saveFigures(flags.figures, report, inputs).catch(reportFailure);
  if (flags.pictures === undefined) return;
  for (const [index, path] of picturePaths(flags.pictures, report.summary).entries()) {
    const best = bestFloorplan(report.summary[index], report);
    const problem = problems.find(({ name }) => name === best?.problem);
    if (best && problem) await saveResult(path, problem, best, flags).catch(reportFailure);
  }
}

async function saveFigures(
  folder: string,
  report: Report,
  inputs: readonly string[],
): Promise<void> {
  const figures = drawFigures(report);
  const files = figures.flatMap(({ name, svg, csv }) => [
    { path: join(folder, `${name}.svg`), content: svg },
    { path: join(folder, `${name}.csv`), content: csv },
  ]);
  checkWritable(
    files.map(({ path }) => path),
    inputs,
  );
  writeFiles(files);
  inform(
    `Wrote ${figures.length} figure${figures.length === 1 ? '' : 's'} to ${folder}, as SVG and CSV`,
  );
}

/** After Ctrl-C, a cell may have nothing to show but a run that was cut short. */
function bestFloorplan(cell: CellReport, { runs, unfinished }: Report): Result | undefined {
  return [...runs.filter((run) => run.error === undefined), ...unfinished].find(
    (run) =>
      run.seed === (cell.bestSeed ?? run.seed) &&
      summaryKey({ ...run, representation: run.representation ?? '' }) === summaryKey(cell),
  );
}

/** A path for each cell, inside the folder and apart from the others, whatever the names hold. */
function picturePaths(folder: string, cells: readonly BudgetedCell[]): string[] {
  const taken = new Set<string>();
  const nameOf = contestantNamer(cells);
  return cells.map((cell) => {
    const { problem, objective, budget } = cell;
    const { lambda } = objective;
    const isSweep = cells.some(
      (other) => other.problem === problem && other.objective.lambda !== lambda,
    );
    const contestant = nameOf(cell).replace(/[/ ]/g, '-').slice(0, 100);
    const limits = (['time', 'moves'] as const)
      .filter((limit) => cells.some((other) => other.budget?.[limit] !== budget?.[limit]))
      .map((limit) => `${limit}-${budget?.[limit]}`);
    const words = [
      problem.slice(0, 50),
      contestant,
      ...(isSweep ? [`lambda-${lambda}`] : []),
      ...limits,
    ];
    const stem = words.join('-').replace(/^[.-]|[^\p{L}\p{N}.-]/gu, '_');
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    taken.add(name.toLowerCase());
    return join(folder, `${name}.svg`);
  });
}
