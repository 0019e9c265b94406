import { Option, type Command } from 'commander';
import { InputError, type MoveSet, type ObjectiveOptions, type Problem } from '@floorplan/core';
import { collectComparison, planComparison } from '@floorplan/solver';
import { loadExtensions } from '@floorplan/solver/node';
import { createReport, type Target } from '@floorplan/study';
import { openStudy, readStudy } from '@floorplan/study/node';
import { join } from 'node:path';
import { execute, type RunnerFlags } from '../comparing/execute.js';
import { describeOrigin } from '../comparing/origin.js';
import { QUEUE_HELP } from '../comparing/queue.js';
import { checkReportPaths, deliverReport, type ReportFlags } from '../comparing/reports.js';
import { EXIT, interruptSignal } from '../exit.js';
import { loadProblem } from '../input.js';
import { constraintFlags, examples, objectiveFlags, objectiveOptions } from '../options.js';
import { searchFlags, withFlags, type ConstraintFlags, type SearchFlags } from '../options.js';
import { inform, warn } from '../showing/terminal.js';
import * as values from '../values.js';

interface Flags extends ConstraintFlags, ObjectiveOptions, SearchFlags, RunnerFlags, ReportFlags {
  representations?: string[];
  moveSet?: MoveSet[];
  optimizers?: string[];
  withoutMove?: string[];
  seeds?: number;
  lambdas?: number[];
  level?: number;
  target?: Target;
  study?: string;
}

/** The flags that mean something without any new run. */
const REPORT_FLAGS = ['study', 'out', 'json', 'pictures', 'nets', 'congestion', 'level', 'target'];

export function define(program: Command): void {
  const command = program
    .command('compare')
    .summary('run encodings side by side')
    .description(
      'Run encodings side by side, with the same optimizer, cost, budget and seeds. The budget is ' +
        'for each run, on one thread: 1 second by default. --start and --refine are off by default. ' +
        'Ctrl-C reports the runs that have ended.',
    )
    .argument('[problems...]', 'the problem files; with none, report on the runs of --study');
  withFlags(command, contestFlags, constraintFlags, objectiveFlags, searchFlags, reportFlags)
    .addHelpText(
      'after',
      examples(
        'compare chip.json --representations polish,gpe --pictures best',
        'compare mcnc/*.blocks --objective area --time 10 --seeds 10 --study mcnc --out report.html',
        'compare chip.json --move-set published,tuned --optimizers anneal,tempering',
        'compare chip.json --lambdas 0,1,10 --moves 1e6 --out sweep.html',
        'compare --study mcnc --out table.tex',
        'compare chip.json --seeds 100 --moves 1e8 --queue redis://localhost:6379',
      ),
    )
    .action((paths: string[], flags: Flags) =>
      paths.length > 0 ? run(paths, flags) : rebuild(flags, command),
    );
}

function contestFlags(command: Command): void {
  const lambdas = new Option('--lambdas <X,Y>', 'a sweep: compare at each of these values of λ');
  const queue = new Option('--queue <URL>', `run on workers, through this Redis; ${QUEUE_HELP}`);
  command
    .optionsGroup('Comparison:')
    .option('--representations <A,B>', 'the encodings, or auto (default: all)', listOf(String))
    .option(
      '--move-set <A,B>',
      "tuned (default), published: its paper's moves, or both",
      listOf(String),
    )
    .option('--optimizers <A,B>', 'what searches each encoding (default: anneal)', listOf(String))
    .option(
      '--without-move <NAME>',
      'leave out one kind of move (repeatable)',
      values.repeated(String),
    )
    .option('--seeds <K>', 'the runs for each encoding (default: 8)', values.wholeNumber(1))
    .addOption(lambdas.argParser(listOf(values.nonNegative)).conflicts('lambda'))
    .option('--study <DIR>', 'save each run here, and make only those that are missing')
    .addOption(queue.conflicts('threads'));
}

function reportFlags(command: Command): void {
  const out = 'write .html, .json, .csv, summary.csv, .md, .tex or .txt (repeatable)';
  command
    .optionsGroup('Report:')
    .option('--out <FILE>', out, values.repeated(String))
    .option('--pictures <DIR>', "draw each encoding's best floorplan as SVG")
    .option('--nets', 'draw the nets in those pictures')
    .option('--congestion', 'draw the density of the wires in them, as a heat map')
    .option('--json', 'print only the report JSON')
    .option('--level <P>', 'the chance of naming any false winner (default: 0.05)', level)
    .option('--target <T>', 'the cost to time, or a margin over the best (default: 5%)', target);
}

function listOf<T>(parse: values.Parser<T>): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map((item) => parse(item.trim()))];
}

const level = values.numberThat('a chance between 0 and 1', (value) => value > 0 && value < 1);

function target(text: string): Target {
  return text.endsWith('%')
    ? { within: values.nonNegative(text.slice(0, -1)) / 100 }
    : { cost: values.nonNegative(text) };
}

async function run(paths: readonly string[], flags: Flags): Promise<void> {
  const { representations, seed, seeds, lambdas, time, moves, start, refine, plugin = [] } = flags;
  const { problems, files } = loadProblems([...new Set(paths)], flags);
  const plan = planComparison(problems, {
    ...objectiveOptions(flags),
    ...{ representations, seed, seeds, lambdas, time, moves, start, refine },
    ...{ moveSets: flags.moveSet, optimizers: flags.optimizers, withoutMoves: flags.withoutMove },
    extensions: await loadExtensions(plugin),
  });
  const origin = await describeOrigin(plan.problems, files, flags);
  const study = flags.study === undefined ? undefined : openStudy(flags.study, plan, origin);
  warn(study?.warnings ?? []);
  checkReportPaths(flags, plan.cells, [...files, ...studyFiles(flags)]);

  const signal = interruptSignal();
  const comparison = await execute(plan, study, flags, signal);
  const isCutShort = signal.aborted;
  if (isCutShort) inform('Interrupted: reporting the runs that have ended.');
  const madeBy = { ...origin, version: study?.origin.version ?? origin.version };
  const report = createReport(plan, comparison, { ...flags, origin: madeBy });
  await deliverReport(report, plan.problems, flags);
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

async function rebuild(flags: Flags, command: Command): Promise<void> {
  if (flags.study === undefined)
    throw new InputError('name a problem file, or a --study to report on');
  const idle = command.options.find((option) => {
    const name = option.attributeName();
    return command.getOptionValueSource(name) === 'cli' && !REPORT_FLAGS.includes(name);
  });
  if (idle) throw new InputError(`${idle.long} is for new runs, which need the problem files`);

  const { plan, runs, origin, warnings } = readStudy(flags.study);
  warn(warnings);
  checkReportPaths(flags, plan.cells, studyFiles(flags));
  const comparison = collectComparison(plan, runs);
  await deliverReport(createReport(plan, comparison, { ...flags, origin }), plan.problems, flags);
}
