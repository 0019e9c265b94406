import type { Command } from 'commander';
import { chipFlags, isChip, type ChipFlags } from '../chips/flags.js';
import { loadProblem } from '../input.js';
import {
  constraintFlags,
  freedomsFlag,
  examples,
  withFlags,
  type ConstraintFlags,
} from '../options.js';
import { saveProblem } from '../showing/output.js';
import { repeated, wholeNumber } from '../values.js';

interface Flags extends ConstraintFlags, ChipFlags {
  out: string[];
  clusters?: number;
}

function clustersFlag(command: Command): void {
  command.option(
    '--clusters <N>',
    'about how many modules the cells become',
    wholeNumber(1, 10_000),
  );
}

export function define(program: Command): void {
  const command = program
    .command('convert')
    .description('write a problem in another format')
    .argument('<problem>', 'the problem file')
    .requiredOption('--out <FILE>', 'write .json, or .blocks and its siblings', repeated(String));
  withFlags(command, constraintFlags, freedomsFlag, chipFlags, clustersFlag)
    .addHelpText(
      'after',
      examples(
        'convert ami33.yal --out ami33.json',
        'convert modules.csv --spacing 2 --whitespace 0.2 --out chip.json',
        'convert design.def.gz --out clustered.json',
      ),
    )
    .action(run);
}

async function run(path: string, flags: Flags, command: Command): Promise<void> {
  if (!isChip(path, command)) return saveProblem(flags.out, loadProblem(path, flags));
  const { convertChip } = await import('../chips/commands.js');
  await convertChip(path, flags);
}
