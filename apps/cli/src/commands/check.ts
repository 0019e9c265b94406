import { Option, type Command } from 'commander';
import { InputError, type ObjectiveOptions } from '@floorplan/core';
import type { SolutionOptions } from '@floorplan/formats';
import { check } from '@floorplan/solver';
import { loadExtensions } from '@floorplan/solver/node';
import { chipFlags, isChip, placingFlags, type ChipFlags } from '../chips/flags.js';
import { extensionOf } from '../files.js';
import {
  constraintFlags,
  freedomsFlag,
  examples,
  objectiveFlags,
  pluginFlag,
  resultFlags,
  strictFlag,
  withFlags,
} from '../options.js';
import type { ConstraintFlags, ResultFlags, StrictFlag } from '../options.js';
import { checkResultPaths, deliverResult } from '../showing/output.js';
import { inform } from '../showing/terminal.js';
import { loadSolution } from '../solution.js';

type Flags = ChipFlags &
  ConstraintFlags &
  ObjectiveOptions &
  ResultFlags &
  StrictFlag &
  SolutionOptions & { plugin?: string[] };

const UNRECORDING = ['.csv', '.rpt', '.floorplan'];

export function define(program: Command): void {
  const command = program
    .command('check')
    .summary("list the violations and figures of any tool's solution")
    .description(
      "List every violation in any tool's solution, and recompute its figures. " +
        'A solution is judged by the rules and the objective that it records, unless flags give others.',
    )
    .argument('<problem>', 'the problem file')
    .argument(
      '[solution]',
      'a .json, .csv, .pl, .rpt, .floorplan, .flp or .iccad file; for a chip, a .tcl, .cfg, .def, .pl or .json',
    )
    .addOption(
      new Option('--orientations <O>', 'whose FE and FW a .pl has (default: def)').choices([
        'def',
        'parquet',
      ]),
    );
  withFlags(
    command,
    pluginFlag,
    strictFlag,
    constraintFlags,
    freedomsFlag,
    objectiveFlags,
    resultFlags,
    chipFlags,
    placingFlags,
  )
    .addHelpText(
      'after',
      examples(
        'check chip.json result.json',
        'check n100.hardblocks n100.floorplan --whitespace 0.1 --out n100.png',
        'check ev6.flp --out ev6.svg',
        'check design.def.gz macros.cfg --halo 5',
      ),
    )
    .action(run);
}

async function run(
  problemPath: string,
  given: string | undefined,
  flags: Flags,
  command: Command,
): Promise<void> {
  if (isChip(problemPath, command)) {
    const { checkChip } = await import('../chips/commands.js');
    const { withRecordedFlags } = await import('../chips/recorded.js');
    return checkChip(problemPath, given, withRecordedFlags(given, flags));
  }
  if (given === undefined && extensionOf(problemPath) !== '.flp') {
    throw new InputError('give a solution after the problem; only an .flp or a DEF is both');
  }
  const solutionPath = given ?? problemPath;
  const { problem, placement, objective, overrides, description, inputs } = loadSolution(
    problemPath,
    solutionPath,
    flags,
  );
  checkResultPaths(flags, inputs, problem);
  const extensions = await loadExtensions(flags.plugin ?? []);
  const result = check(problem, placement, { ...objective, extensions });
  inform(description);
  if (!result.legal && !overrides && UNRECORDING.includes(extensionOf(solutionPath))) {
    inform('This format records no constraint flags: if its search had any, give them again.');
  }
  await deliverResult(problem, { ...result, overrides }, flags);
}
