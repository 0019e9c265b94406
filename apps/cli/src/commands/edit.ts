import { InvalidArgumentError, Option, type Command } from 'commander';
import { defineProblem, InputError, toProblemInput } from '@floorplan/core';
import type { Edit, ModuleInput, ObjectiveOptions, Problem } from '@floorplan/core';
import { findRepresentation, pack } from '@floorplan/solver';
import { loadPlugins } from '@floorplan/solver/node';
import { requireAbility } from '../abilities.js';
import { splitNames } from '../input.js';
import {
  constraintFlags,
  examples,
  objectiveFlags,
  pluginFlag,
  resultFlags,
  strictFlag,
  withFlags,
} from '../options.js';
import type { ConstraintFlags, ResultFlags, StrictFlag } from '../options.js';
import { checkResultPaths, deliverResult, saveProblem } from '../showing/output.js';
import { inform } from '../showing/terminal.js';
import { loadSolution } from '../solution.js';
import { repeated, size } from '../values.js';

interface Flags extends StrictFlag, ConstraintFlags, ObjectiveOptions, ResultFlags {
  add?: string;
  operator: string;
  at?: string[];
  reversed?: boolean;
  module?: ModuleInput[];
  delete?: string[];
  outProblem?: string[];
  plugin?: string[];
}

function rectangle(text: string): ModuleInput {
  const split = text.lastIndexOf('=');
  if (split < 1) throw new InvalidArgumentError('Expected NAME=WxH, such as pll=8x6.');
  return { name: text.slice(0, split), ...size(text.slice(split + 1)) };
}

export function define(program: Command): void {
  const deletion = new Option('--delete <A,B>', 'the modules to take out (repeatable)')
    .argParser(repeated(String))
    .conflicts(['add', 'operator', 'at', 'reversed', 'module']);
  const command = program
    .command('edit')
    .summary('add modules to a saved floorplan or delete some, and lay it out again')
    .description(
      'Add a module or a subtree to a saved floorplan, or delete some, and lay it out again ' +
        'without a search. The result has only the modules of its new encoding.',
    )
    .argument('<problem>', 'the problem file, which may have more modules than the floorplan')
    .argument('<result>', 'a result JSON with an encoding')
    .optionsGroup('Edit:')
    .option('--add <TEXT>', 'a module, or an encoding of several, to put in')
    .option(
      '--at <A,B>',
      'join it to the least part that holds these (default: all)',
      repeated(String),
    )
    .option('--operator <OP>', 'how to join it: + is above, * is to the right', '*')
    .option('--reversed', 'place the old part against the new one instead')
    .option(
      '--module <NAME=WxH>',
      'a rectangle that the problem lacks (repeatable)',
      repeated(rectangle),
    )
    .addOption(deletion)
    .option(
      '--out-problem <FILE>',
      'write the problem that goes with the result',
      repeated(String),
    );
  withFlags(command, pluginFlag, strictFlag, constraintFlags, objectiveFlags, resultFlags)
    .addHelpText(
      'after',
      examples(
        'edit chip.json plan.json --delete dsp,rom --out smaller.json --out smaller.svg',
        'edit chip.json plan.json --module pll=8x6 --add pll --at cpu --operator + --json',
        "edit chip.json smaller.json --add 'dsp rom *' --at cache --operator @1",
      ),
    )
    .action(run);
}

function toEdit(flags: Flags, names: ReadonlySet<string>): Edit {
  const { add, operator, at = [], reversed } = flags;
  if (flags.delete) return { delete: splitNames(flags.delete, names) };
  if (add === undefined) throw new InputError('give either --add or --delete');
  return { add, operator, at: splitNames(at, names), reversed };
}

function withModules(problem: Problem, modules: readonly ModuleInput[]): Problem {
  const input = toProblemInput(problem);
  return defineProblem({ ...input, modules: [...input.modules, ...modules] });
}

async function run(problemPath: string, resultPath: string, flags: Flags): Promise<void> {
  const { problem, placement, objective, overrides, description, inputs, claims } = loadSolution(
    problemPath,
    resultPath,
    flags,
  );
  if (!claims.representation || !claims.encoding) {
    throw new InputError('this floorplan has no encoding to edit', { file: resultPath });
  }
  const plugins = await loadPlugins(flags.plugin ?? []);
  const representation = findRepresentation(claims.representation, plugins);
  requireAbility(representation, 'edit', 'edit a floorplan');

  const whole = flags.module ? withModules(problem, flags.module) : problem;
  const edit = toEdit(flags, new Set(placement.map(({ name }) => name)));
  const edited = representation.edit(claims.encoding, whole, edit);
  checkResultPaths(flags, inputs, edited.problem);
  const result = pack(edited.problem, representation.name, edited.encoding, {
    ...objective,
    plugins,
  });

  const notes = [...result.notes, ...edited.notes];
  if (claims.refined) notes.push('the saved floorplan was refined, and this one is not');
  inform(description);
  await saveProblem(flags.outProblem ?? [], { problem: edited.problem, inputs });
  await deliverResult(edited.problem, { ...result, overrides, notes }, flags);
}
