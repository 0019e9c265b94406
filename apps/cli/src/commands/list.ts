import type { Command } from 'commander';
import {
  constraintForms,
  declineReason,
  defineProblem,
  type Feature,
  type MoveSet,
  type Representation,
} from '@floorplan/core';
import { generateProblem, listKnown, listMoves, withConstraints } from '@floorplan/solver';
import { loadExtensions } from '@floorplan/solver/node';
import { examples, pluginFlag, withFlags } from '../options.js';
import { columns, print, printJson } from '../showing/terminal.js';

/** Each feature's column, and what a representation does that lacks the feature. */
const FEATURES: Record<Feature, { heading: string; otherwise: string }> = {
  'soft-modules': { heading: 'Soft', otherwise: 'no' },
  'l-shapes': { heading: 'L-shapes', otherwise: 'as boxes' },
  boundaries: { heading: 'Boundaries', otherwise: 'by cost' },
  'fixed-modules': { heading: 'Fixed', otherwise: 'no' },
};

interface Flags {
  plugin?: string[];
  json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('list')
    .description(
      'show the representations, their moves, the optimizers, cost terms and constraints',
    )
    .option('--json', 'print the list as JSON');
  withFlags(command, pluginFlag)
    .addHelpText('after', examples('list', 'list --plugin ./my-encoding.js --json'))
    .action(run);
}

/** A mix may depend on the problem, so this asks for that of one with nets and an outline. */
function usualMoves(representation: Representation): Record<MoveSet, string[]> | undefined {
  const problem = withConstraints(defineProblem(generateProblem({ modules: 20 })), {
    whitespace: 0.2,
  });
  try {
    return declineReason(representation, problem) ? undefined : listMoves(representation, problem);
  } catch {
    // A plug-in that throws here is still listed, and says why in its runs.
    return undefined;
  }
}

async function run({ plugin = [], json }: Flags): Promise<void> {
  const extensions = await loadExtensions(plugin);
  const all = listKnown('representations', { extensions }).map((representation) => {
    const { name, description, supports } = representation;
    return { name, description, supports, moves: usualMoves(representation) };
  });
  const [optimizers, terms] = (['optimizers', 'terms'] as const).map((kind) =>
    listKnown(kind, { extensions }).map(({ name, description }) => ({ name, description })),
  );
  const constraints = constraintForms.map(({ kind, description }) => ({ name: kind, description }));
  if (json) return printJson({ version: 1, representations: all, optimizers, terms, constraints });

  const features = Object.keys(FEATURES) as Feature[];
  const headings = features.map((feature) => FEATURES[feature].heading);
  const rows = all.map(({ name, description, supports }) => [
    name,
    ...features.map((feature) =>
      supports.includes(feature) ? 'yes' : FEATURES[feature].otherwise,
    ),
    description,
  ]);
  print(columns([['Name', ...headings, 'Description'], ...rows]));
  print(
    '\n"Fixed" covers fixed modules and keep-outs. "auto", the default of solve, picks for you.',
  );
  const moveRows = all.flatMap(({ name, moves = {} }) =>
    Object.entries<string[]>(moves).map(([set, names]) => [
      name,
      set,
      names.join(', ') || '(none)',
    ]),
  );
  print(`\n${columns([['Name', 'Move set', 'Moves'], ...moveRows])}`);
  const lists = { Optimizer: optimizers, 'Cost term': terms, Constraint: constraints };
  for (const [heading, entries] of Object.entries(lists)) {
    const entryRows = entries.map(({ name, description }) => [name, description]);
    print(`\n${columns([[heading, 'Description'], ...entryRows])}`);
  }
}
