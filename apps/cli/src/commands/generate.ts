import { Option, type Command } from 'commander';
import { defineProblem, toProblemInput } from '@floorplan/core';
import { LIMITS } from '@floorplan/formats';
import { generateProblem, type GenerateOptions } from '@floorplan/solver';
import { applyFlags } from '../input.js';
import { constraintFlags, examples, withFlags, type ConstraintFlags } from '../options.js';
import { saveProblem } from '../showing/output.js';
import { printJson } from '../showing/terminal.js';
import { repeated, share, wholeNumber } from '../values.js';

// Few enough for their pins to stay within the limit.
const MOST_NETS = 1_000_000;

interface Flags extends GenerateOptions, ConstraintFlags {
  out?: string[];
  json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('generate')
    .description('make a random problem: the same seed gives the same one')
    .option('--modules <N>', 'how many modules', wholeNumber(1, LIMITS.modules), 30)
    .option('--nets <N>', 'how many nets (default: three a module)', wholeNumber(0, MOST_NETS))
    .option('--pads <N>', 'how many pads (default: 2 × √modules)', wholeNumber(0, LIMITS.terminals))
    .option('--soft <SHARE>', 'the share of soft modules, from 0 to 1', share)
    .option('--l-shaped <SHARE>', 'the share of L-shaped modules, from 0 to 1', share)
    .addOption(
      new Option(
        '--perfect <KIND>',
        'cut a square into the modules, so that the optimum is known; no nets by default',
      )
        .choices(['slicing', 'wheels', 'l-shapes'])
        .conflicts(['soft', 'lShaped']),
    )
    .option('--seed <N>', 'the seed', wholeNumber(0), 1)
    .option('--out <FILE>', 'write .json or .blocks (default: print JSON)', repeated(String))
    .option('--json', 'print the problem JSON even with --out');
  withFlags(command, constraintFlags)
    .addHelpText(
      'after',
      examples(
        'generate --modules 3000 --whitespace 0.15 --out large.json',
        'generate --modules 40 --soft 0.5 --l-shaped 0.1 --seed 7 > mixed.json',
        'generate --modules 100 --perfect wheels --out wheels.json',
      ),
    )
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const problem = applyFlags(defineProblem(generateProblem(flags)), flags);
  if (flags.out) await saveProblem(flags.out, { problem, inputs: [] });
  if (flags.json || !flags.out) printJson(toProblemInput(problem));
}
