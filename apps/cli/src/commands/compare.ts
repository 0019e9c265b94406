import type { Command } from 'commander';
import { InputError, type Problem } from '@floorplan/core';
import { collectComparison, planComparison } from '@floorplan/solver';
import { loadExtensions } from '@floorplan/solver/node';
import { checkReportOptions, createReport } from '@floorplan/study';
import { openStudy, readStudy, type Study } from '@floorplan/study/node';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { execute } from '../comparing/execute.js';
import { budgetFlags, budgetsFrom, contestFlags, findRunFlag } from '../comparing/flags.js';
import { QUESTION_FLAGS, reportFlags, reportOptions, type Flags } from '../comparing/flags.js';
import { describeCommand, describeOrigin } from '../comparing/origin.js';
import { asksForPart, nameInStudy, partOf } from '../comparing/part.js';
import { checkReportPaths, deliverReport } from '../comparing/reports.js';
import { EXIT, interruptSignal } from '../exit.js';
import { loadProblem } from '../input.js';
import {
  constraintFlags,
  freedomsFlag,
  examples,
  objectiveFlags,
  objectiveOptions,
  withFlags,
} from '../options.js';
import { inform, warn } from '../showing/terminal.js';

export function define(program: Command): void {
  const command = program
    .command('compare')
    .summary('run encodings side by side')
    .description(
      'Run encodings side by side, with the same optimizer, cost, budget and seeds. The budget is ' +
        'for each run, on one thread: 1 second by default. --start and --refine are off by default. ' +
        'Ctrl-C reports the runs that have ended.',
    )
    .argument('[problems...]', 'the problem files, or the problems of --study to report on');
  withFlags(
    command,
    contestFlags,
    constraintFlags,
    freedomsFlag,
    objectiveFlags,
    budgetFlags,
    reportFlags,
  )
    .addHelpText(
      'after',
      examples(
        'compare chip.json --representations polish,gpe --pictures best',
        'compare mcnc/*.blocks --objective area --time 10 --seeds 10 --study mcnc --out report.html',
        'compare chip.json --move-set published,tuned --optimizers anneal,tempering',
        'compare small.json --objective area --exact --out report.html',
        'compare chip.json --lambdas 0,1,10 --moves 1e6 --out sweep.html',
        'compare chip.json --moves 1e4,1e5,1e6 --baseline polish --figures figures',
        'compare --study mcnc ami33 ami49 --representations polish,gpe --out table.tex',
        'compare chip.json --seeds 100 --moves 1e8 --queue redis://localhost:6379',
      ),
    )
    .action((paths: string[], flags: Flags) => compare(paths, flags, findRunFlag(command)));
}

async function compare(paths: readonly string[], flags: Flags, runFlag?: string): Promise<void> {
  if (flags.study === undefined) {
    if (paths.length === 0) throw new InputError('name a problem file, or a --study to report on');
  } else if (paths.length === 0) {
    if (runFlag) throw new InputError(`${runFlag} is for new runs, which need the problem files`);
    return reportOn(readStudy(flags.study), paths, flags);
  } else if (!runFlag && studyFiles(flags).every(existsSync)) {
    const study = readStudy(flags.study);
    if (asksForPart(paths, study)) return reportOn(study, paths, flags);
  }
  return run(paths, flags);
}

async function run(paths: readonly string[], flags: Flags): Promise<void> {
  const { representations, seed, seeds, lambdas, start, refine, plugin = [] } = flags;
  const { problems, files } = loadProblems([...new Set(paths)], flags);
  const plan = planComparison(problems, {
    ...objectiveOptions(flags),
    ...{ representations, seed, seeds, lambdas, budgets: budgetsFrom(flags), start, refine },
    ...{ moveSets: flags.moveSet, optimizers: flags.optimizers, withoutMoves: flags.withoutMove },
    exact: flags.exact,
    exactLimits: flags.exactTime === undefined ? undefined : { time: flags.exactTime },
    extensions: await loadExtensions(plugin),
  });
  checkReportOptions(plan.cells, reportOptions(flags));
  const origin = await describeOrigin(plan.problems, files, paths, flags);
  const study = flags.study === undefined ? undefined : openStudy(flags.study, plan, origin);
  warn(study?.warnings ?? []);
  const inputs = [...files, ...studyFiles(flags)];
  checkReportPaths(flags, plan, inputs);

  const signal = interruptSignal();
  const comparison = await execute(plan, study, flags, signal);
  const isCutShort = signal.aborted;
  if (isCutShort) inform('Interrupted: reporting the runs that have ended.');
  const madeBy = { ...origin, version: study?.origin.version ?? origin.version };
  const report = createReport(plan, comparison, { ...reportOptions(flags), origin: madeBy });
  await deliverReport(report, plan.problems, flags, inputs);
  if (isCutShort) process.exitCode = EXIT.interrupted;
}

/** Problems of one name, as from two folders, go by their paths. */
function loadProblems(paths: string[], flags: Flags): { problems: Problem[]; files: string[] } {
  const loaded = paths.map((path) => loadProblem(path, flags));
  const problems = loaded.map(({ problem }, index) =>
    loaded.some((other) => other.problem !== problem && other.problem.name === problem.name)
      ? { ...problem, name: paths[index] }
      : problem,
  );
  return { problems, files: [...new Set(loaded.flatMap(({ inputs }) => inputs))] };
}

function studyFiles({ study }: Flags): string[] {
  return study === undefined ? [] : [join(study, 'study.json')];
}

/** Reports on a study's runs, or on a part of them, and makes none. */
async function reportOn(study: Study, problems: readonly string[], flags: Flags): Promise<void> {
  const names = problems.map((problem) => nameInStudy(problem, study.plan));
  const plan = partOf(study.plan, names, flags.representations ?? []);
  warn(study.warnings);
  checkReportPaths(flags, plan, studyFiles(flags));
  // The commands that made the runs would not ask this question of them.
  const hasQuestion = names.length > 0 || QUESTION_FLAGS.some((name) => flags[name] !== undefined);
  const commands = [
    study.origin.command,
    ...(hasQuestion ? [describeCommand(problems, flags)] : []),
  ];
  const origin = { ...study.origin, command: commands.join(' && ') };
  const comparison = collectComparison(plan, study.runs, study.proofs);
  const report = createReport(plan, comparison, { ...reportOptions(flags), origin });
  await deliverReport(report, plan.problems, flags, studyFiles(flags));
}
