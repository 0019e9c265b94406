import { InputError, type Limits, type Problem } from '@floorplan/core';
import type { Cell, Plan } from '@floorplan/solver';
import { budgetsOf, cellKey, planBudgets } from '@floorplan/solver/internal';
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../contests.js';
import { listSome } from '../formats/lists.js';
import { describeCost, describeLimits } from '../formats/wording.js';
import type { InputHash, Origin } from '../report.js';
import { hashProblem } from './hashes.js';
import { FORMAT_VERSION, type Manifest } from './schemas.js';

const inputKey = ({ kind, name }: InputHash): string => `${kind} ${name}`;

/** Later items replace earlier ones with the same key, in their place. */
function union<Item>(items: readonly Item[], key: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [key(item), item])).values()];
}

export function toManifest(plan: Plan, { version, command, inputs }: Origin): Manifest {
  const { problems, cells, seeds, limits, budgets, start, refine, exact } = plan;
  return {
    version: FORMAT_VERSION,
    id: randomUUID(),
    floorplan: version,
    commands: [command],
    settings: { ...limits, start, refine },
    ...(budgets && { budgets: [...budgets] }),
    ...(exact && { exact }),
    inputs: union([...inputs, ...problems.map(hashProblem)], inputKey),
    cells: [...cells],
    seeds: [...seeds],
  };
}

export function toPlan(manifest: Manifest, problems: readonly Problem[]): Plan {
  const { cells, seeds, settings, exact } = manifest;
  const { start, refine } = settings;
  return {
    problems,
    cells,
    seeds,
    ...planBudgets(budgetsIn(manifest)),
    start,
    refine,
    ...(exact && { exact }),
  };
}

/** The budget of the runs that record none. */
export function firstBudget({ settings: { time, moves } }: Manifest): Limits {
  return planBudgets([{ time, moves }]).limits;
}

export function budgetsIn(manifest: Manifest): readonly Limits[] {
  return manifest.budgets ?? [firstBudget(manifest)];
}

function joinBudgets(...manifests: Manifest[]): readonly Limits[] {
  return budgetsOf(planBudgets(manifests.flatMap(budgetsIn)));
}

export function toOrigin({ floorplan, commands, inputs }: Manifest): Origin {
  return { version: floorplan, command: commands.join(' && '), inputs };
}

/** The saved study with what is now asked for added. */
export function extend(saved: Manifest, asked: Manifest): Manifest {
  const cells = union([...saved.cells, ...asked.cells], cellKey);
  const seeds = [...new Set([...saved.seeds, ...asked.seeds])].sort((a, b) => a - b);
  const budgets = [...joinBudgets(saved, asked)];
  const exact = asked.exact ?? saved.exact;
  const coversAll = (part: Manifest): boolean =>
    isDeepStrictEqual(part.exact, exact) &&
    part.cells.length === cells.length &&
    part.seeds.length === seeds.length &&
    budgetsIn(part).length === budgets.length;
  const earlierCommands = coversAll(asked) ? [] : saved.commands;
  return {
    ...saved,
    ...(budgets.length > 1 && { budgets }),
    ...(exact && { exact }),
    commands: coversAll(saved) ? saved.commands : [...earlierCommands, ...asked.commands],
    inputs: union([...saved.inputs, ...asked.inputs], inputKey),
    cells,
    seeds,
  };
}

/** Why the runs that are asked for could not be compared with the saved ones. */
export function listChanges(saved: Manifest, asked: Manifest): string[] {
  const change = (what: string, before: unknown, now: unknown): string[] =>
    before === now ? [] : [`${what} was ${before ?? 'not set'}, and is now ${now ?? 'not set'}`];
  const settings = (['start', 'refine'] as const).flatMap((name) =>
    change(name, saved.settings[name], asked.settings[name]),
  );
  const savedHashes = new Map(saved.inputs.map((input) => [inputKey(input), input.sha256]));
  // A file's own hash also changes with its comments. Its problem's does not.
  const inputs = asked.inputs
    .filter((input) => input.kind !== 'file' && savedHashes.has(inputKey(input)))
    .filter((input) => savedHashes.get(inputKey(input)) !== input.sha256)
    .map(({ kind, name }) =>
      kind === 'plugin'
        ? `the code of the plug-in ${name} has changed`
        : `the problem ${name} has changed, in its files, its constraints or its attributes`,
    );
  const savedCosts = describeCosts(saved);
  // A new problem may have a cost of its own, as the default depends on the problem.
  const costs = Array.from(describeCosts(asked), ([problem, cost]) =>
    change(`the cost on ${problem}`, savedCosts.get(problem) ?? cost, cost),
  );
  return [...listBudgetChanges(saved, asked), ...settings, ...inputs, ...costs.flat()];
}

function listBudgetChanges(saved: Manifest, asked: Manifest): string[] {
  try {
    joinBudgets(saved, asked);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [before, now] = [saved, asked].map((it) => listSome(budgetsIn(it).map(describeLimits)));
    return [`the budget was ${before}, and is now ${now}, but ${error.reason}`];
  }
}

function describeCosts({ cells }: Manifest): Map<string, string> {
  const describe = ({ objective }: Cell): string =>
    `${describeCost(objective)} (${objective.wirelength}, ${objective.pins} pins)`;
  return new Map(
    Array.from(
      groupBy(cells, (cell) => cell.problem),
      ([problem, own]) => [problem, [...new Set(own.map(describe))].join(' and ')],
    ),
  );
}
