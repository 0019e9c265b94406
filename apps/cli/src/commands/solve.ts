import { Option, type Command } from 'commander';
import type { MoveSet, ObjectiveOptions, Placement, Problem, Result } from '@floorplan/core';
import type { Progress } from '@floorplan/solver';
import { loadExtensions, threadRunner, type ThreadRunner } from '@floorplan/solver/node';
import { chipFlags, isChip, placingFlags, type ChipFlags } from '../chips/flags.js';
import { interruptSignal } from '../exit.js';
import {
  constraintFlags,
  freedomsFlag,
  examples,
  objectiveFlags,
  objectiveOptions,
  resultFlags,
  searchFlags,
  withFlags,
} from '../options.js';
import type { ConstraintFlags, ResultFlags, SearchFlags } from '../options.js';
import { openProgress } from '../showing/progress.js';
import { sketch } from '../showing/sketch.js';
import { explain } from '../showing/summary.js';
import { formatNumber, inform, warn } from '../showing/terminal.js';
import { repeated } from '../values.js';

const DEFAULT_SECONDS = 10;
/** Kept back from `--time`, for checking and writing the result. */
const CLOSING_SECONDS = 0.03;
/** Even if start-up and reading have used all of `--time`, the search gets the longer of these. */
const LEAST_SEARCH = { share: 0.1, seconds: 0.1 };
/** Within such a budget, another thread would start too late to help. */
const BRIEF = { time: 0.4, moves: 100_000 };

interface Flags extends ConstraintFlags, ObjectiveOptions, SearchFlags, ResultFlags, ChipFlags {
  representation: string;
  optimizer?: string;
  moveSet?: MoveSet;
  withoutMove?: string[];
  from?: string;
  exact?: boolean;
  watch?: boolean;
  explain?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('solve')
    .summary('find the best floorplan')
    .description(
      `Find the best floorplan. Without a budget it takes ${DEFAULT_SECONDS} seconds, reading included. ` +
        'Ctrl-C ends the search early and keeps the best so far.',
    )
    .argument('<problem>', 'the problem file; its siblings are found by base name')
    .option('--representation <R>', 'the encoding to search: see "floorplan list"', 'auto')
    .option('--optimizer <O>', 'what searches the encoding: see "floorplan list" (default: anneal)')
    .addOption(
      new Option('--move-set <S>', "the encoding's tuned moves (default), or its paper's").choices([
        'tuned',
        'published',
      ]),
    )
    .option('--without-move <NAME>', 'leave out one kind of move (repeatable)', repeated(String))
    .option('--from <SOLUTION>', 'begin from this floorplan, also if the problem has changed since')
    .option(
      '--exact',
      'search until the optimum is proven, or the best that the representation can express',
    )
    .option('--watch', 'draw the floorplan in the terminal as it improves')
    .option('--explain', 'list the steps that ran, with their time, moves and cost');
  withFlags(
    command,
    constraintFlags,
    freedomsFlag,
    objectiveFlags,
    searchFlags,
    resultFlags,
    chipFlags,
    placingFlags,
  )
    .addHelpText(
      'after',
      examples(
        'solve chip.json --out chip.svg --out result.json',
        'solve n100.blocks --whitespace 0.1 --time 30 --watch',
        'solve chip.json --representation gpe --objective area --moves 1e6 --json',
        'solve chip.json --spacing 2 --left usb,pcie --fixed pll=0,0',
        'solve chip.json --from result.json --term displacement=5 --time 1',
        'solve apte.yal --objective area --exact --time 60',
        'solve design.def.gz --halo 5 --time 120 --out macros.tcl --out chip.png',
      ),
    )
    .action(run);
}

async function run(path: string, flags: Flags, command: Command): Promise<void> {
  const isRealChip = isChip(path, command);
  // The threads start up while this one loads its libraries and reads the problem.
  const threads = isRealChip || !isBrief(flags) ? flags.threads : 1;
  const runner = threadRunner({ threads, plugins: flags.plugin, joinsIn: !isRealChip });
  try {
    if (isRealChip) {
      const { solveChip } = await import('../chips/commands.js');
      return await solveChip(path, flags, runner, () => secondsLeft(flags));
    }
    const [{ loadProblem }, { checkResultPaths, deliverResult }] = await Promise.all([
      import('../input.js'),
      import('../showing/output.js'),
    ]);
    const { problem, inputs } = loadProblem(path, flags);
    checkResultPaths(flags, inputs, problem);
    const from =
      flags.from === undefined
        ? undefined
        : (await import('../solution.js')).loadStart(flags.from, problem, flags);
    const result = await search(problem, from, runner, flags);
    if (!result.legal) inform('The search found no legal floorplan. This is its nearest miss.');
    await deliverResult(problem, result, flags);
    if (flags.explain) explain(result, flags);
  } finally {
    await runner.close();
  }
}

async function search(
  problem: Problem,
  from: Placement | undefined,
  runner: ThreadRunner,
  flags: Flags,
): Promise<Result> {
  const { representation, seed, moves, start, refine, optimizer, moveSet } = flags;
  const { solve } = await import('@floorplan/solver');
  const extensions = await loadExtensions(flags.plugin ?? []);
  const signal = interruptSignal();
  const display = await openProgress();
  if (flags.watch && !display) warn(['--watch draws nothing, as standard error is no terminal']);
  if (flags.plugin) await runner.ready();

  const onProgress = ({ progress, best, bound }: Progress): void => {
    const proven = bound === undefined ? '' : `, bound ${formatNumber(bound)}`;
    const status = best
      ? `cost ${formatNumber(best.cost)}${best.legal ? '' : ', not yet legal'}${proven}`
      : '';
    const picture =
      flags.watch && best ? () => sketch(problem, best.placement, process.stderr) : undefined;
    display?.update(progress, status, picture);
  };
  try {
    return await solve(problem, {
      ...objectiveOptions(flags),
      ...{ representation, seed, moves, start, refine, extensions, runner, signal },
      ...{ from, exact: flags.exact, optimizer, moveSet, withoutMoves: flags.withoutMove },
      time: secondsLeft(flags),
      onProgress: display && onProgress,
    });
  } finally {
    display?.clear();
    if (signal.aborted) inform('Interrupted: keeping the best floorplan so far.');
  }
}

function isBrief({ time = Infinity, moves = Infinity }: Flags): boolean {
  return time <= BRIEF.time || moves <= BRIEF.moves;
}

function secondsLeft({ time, moves }: Flags): number | undefined {
  if (time === undefined && moves !== undefined) return undefined;
  const whole = time ?? DEFAULT_SECONDS;
  const least = Math.max(whole * LEAST_SEARCH.share, Math.min(whole, LEAST_SEARCH.seconds));
  return Math.max(whole - process.uptime() - CLOSING_SECONDS, least);
}
