import type { Command } from 'commander';
import type { ObjectiveOptions } from '@floorplan/core';
import { pack } from '@floorplan/solver';
import { loadExtensions } from '@floorplan/solver/node';
import { pointingAtToken } from '../encoding-errors.js';
import { loadProblem } from '../input.js';
import {
  constraintFlags,
  examples,
  objectiveFlags,
  objectiveOptions,
  pluginFlag,
  resultFlags,
  withFlags,
} from '../options.js';
import type { ConstraintFlags, ResultFlags } from '../options.js';
import { checkResultPaths, deliverResult } from '../showing/output.js';

interface Flags extends ConstraintFlags, ObjectiveOptions, ResultFlags {
  representation: string;
  encoding: string;
  plugin?: string[];
}

export function define(program: Command): void {
  const command = program
    .command('pack')
    .description('lay out one given encoding, without a search')
    .argument('<problem>', 'the problem file')
    .requiredOption('--representation <R>', 'how to read the encoding: see "floorplan list"')
    .requiredOption('--encoding <TEXT>', 'the encoding');
  withFlags(command, pluginFlag, constraintFlags, objectiveFlags, resultFlags)
    .addHelpText(
      'after',
      examples(
        "pack abc.json --representation polish --encoding 'a b + c *' --out abc.svg",
        "pack abc.json --representation gpe --encoding 'a b + c @' --json",
      ),
    )
    .action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  const { representation, encoding } = flags;
  const { problem, inputs } = loadProblem(path, flags);
  checkResultPaths(flags, inputs, problem);
  const options = {
    ...objectiveOptions(flags),
    extensions: await loadExtensions(flags.plugin ?? []),
  };
  const result = pointingAtToken(encoding, () => pack(problem, representation, encoding, options));
  await deliverResult(problem, result, flags);
}
