import { Option, type Command } from 'commander';
import { InputError, type Limits, type MoveSet, type ObjectiveOptions } from '@floorplan/core';
import type { ReportOptions, Target } from '@floorplan/study';
import { colorOption, searchFlags, type ConstraintFlags, type SearchFlags } from '../options.js';
import * as values from '../values.js';
import type { RunnerFlags } from './execute.js';
import { QUEUE_HELP } from './queue.js';
import type { ReportFlags } from './reports.js';

export interface Flags
  extends
    ConstraintFlags,
    ObjectiveOptions,
    Omit<SearchFlags, keyof Limits>,
    RunnerFlags,
    ReportFlags {
  time?: number[];
  moves?: number[];
  representations?: string[];
  moveSet?: MoveSet[];
  optimizers?: string[];
  withoutMove?: string[];
  seeds?: number;
  lambdas?: number[];
  exact?: boolean;
  exactTime?: number;
  study?: string;
  level?: number;
  margin?: number;
  baseline?: string;
  target?: Target[];
}

/** The flags that change what a report says of the runs that it is given. */
export const QUESTION_FLAGS = ['representations', 'level', 'margin', 'baseline', 'target'] as const;
const OUTPUT_FLAGS = [
  'out',
  'json',
  'verbose',
  'figures',
  'pictures',
  'nets',
  'congestion',
  'colorBy',
];

/** The first flag on the command line that means nothing without new runs. */
export function findRunFlag(command: Command): string | undefined {
  const needNoRun = ['study', ...QUESTION_FLAGS, ...OUTPUT_FLAGS];
  return command.options.find((option) => {
    const name = option.attributeName();
    return command.getOptionValueSource(name) === 'cli' && !needNoRun.includes(name);
  })?.long;
}

export function contestFlags(command: Command): void {
  const names = values.joined(values.list(String));
  const lambdas = new Option('--lambdas <X,Y>', 'a sweep: compare at each of these values of λ');
  const queue = new Option('--queue <URL>', `run on workers, through this Redis; ${QUEUE_HELP}`);
  command
    .optionsGroup('Comparison:')
    .option('--representations <A,B>', 'the encodings, or auto (default: all)', names)
    .option('--move-set <A,B>', "tuned (default), published: its paper's moves, or both", names)
    .option('--optimizers <A,B>', 'what searches each encoding (default: anneal)', names)
    .option(
      '--without-move <NAME>',
      'leave out one kind of move (repeatable)',
      values.repeated(String),
    )
    .option('--seeds <K>', 'the runs for each encoding (default: 8)', values.wholeNumber(1))
    .addOption(
      lambdas.argParser(values.joined(values.list(values.nonNegative))).conflicts('lambda'),
    )
    .option('--exact', "prove the optimum and each encoding's best, and measure against them")
    .addOption(
      new Option('--exact-time <S>', 'the seconds for each proof (default: 60)')
        .argParser(values.positive)
        .implies({ exact: true }),
    )
    .option('--study <DIR>', 'save each run here, and make only those that are missing')
    .addOption(queue.conflicts('threads'));
}

/** Those of `solve`, but that a budget may be a list. */
export function budgetFlags(command: Command): void {
  searchFlags(command);
  const parsers = { time: values.positive, moves: values.wholeNumber(0) };
  for (const [name, parse] of Object.entries(parsers)) {
    const option = command.options.find((each) => each.name() === name);
    if (option) option.argParser(values.list(parse)).description += '; or several, as A,B';
  }
}

export function reportFlags(command: Command): void {
  const out = 'write .html, .json, .csv, summary.csv, .md, .tex or .txt (repeatable)';
  const targets =
    'costs to reach, or margins over the best run; the first is timed (default: 5%,1%)';
  command
    .optionsGroup('Report:')
    .option('--baseline <NAME>', 'test only the pairs with this contestant')
    .option('--margin <M>', 'the difference within which two are equal (default: 1%)', margin)
    .option('--level <P>', 'the chance of naming any false winner (default: 0.05)', level)
    .option('--target <T,U>', targets, values.list(target))
    .option('--verbose', 'print every table')
    .option('--json', 'print only the report JSON')
    .option('--out <FILE>', out, values.repeated(String))
    .option('--figures <DIR>', 'write each chart as SVG, with its data as CSV')
    .option('--pictures <DIR>', "draw each encoding's best floorplan as SVG")
    .option('--nets', 'draw the nets in those pictures')
    .option('--congestion', 'draw the density of the wires in them, as a heat map')
    .addOption(colorOption());
}

const level = values.numberThat('a chance between 0 and 1', (value) => value > 0 && value < 1);
const share = values.numberThat(
  'a percentage such as 1%, or a share below 1',
  (value) => value >= 0 && value < 1,
);

const percentage = (text: string): number => values.nonNegative(text.slice(0, -1)) / 100;

function margin(text: string): number {
  return text.endsWith('%') ? percentage(text) : share(text);
}

function target(text: string): Target {
  return text.endsWith('%') ? { within: percentage(text) } : { cost: values.nonNegative(text) };
}

/** Undefined where neither `--time` nor `--moves` is given. */
export function budgetsFrom({ time, moves }: Flags): Limits[] | undefined {
  if (!time && !moves) return undefined;
  if (time && moves && time.length > 1 && moves.length > 1) {
    throw new InputError('give a list to --time or to --moves, not to both');
  }
  return (time ?? [undefined]).flatMap((time) =>
    (moves ?? [undefined]).map((moves) => ({ time, moves })),
  );
}

export function reportOptions({ level, margin, baseline, target }: Flags): ReportOptions {
  return { level, margin, baseline, targets: target };
}
