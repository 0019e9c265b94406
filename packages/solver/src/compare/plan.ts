import {
  chooseObjective,
  declineReason,
  defineProblem,
  findImpossibility,
  InputError,
  type Limits,
  type MoveSet,
  type Objective,
  type ObjectiveOptions,
  type Problem,
  type ProblemInput,
} from '@floorplan/core';
import { findKnown, listKnown, type PluginOptions } from '../catalogue.js';
import { ImpossibleError } from '../impossibility.js';
import { chooseMethod, whyNoMoves } from '../method.js';
import { AUTO } from '../representations.js';
import { planBudgets } from './budgets.js';
import { contestantOf, type Cell, type Contestant } from './cell.js';

const DEFAULT_SECONDS = 1;
/** With fewer, a rank test among all encodings on a few problems could never decide. */
const DEFAULT_SEEDS = 8;
const DEFAULT_PROOF_SECONDS = 60;
const MAX_SEEDS = 100_000;

/** What to compare. `time` and `moves` are the budget of each run: 1 s if neither is given. */
export interface PlanOptions extends ObjectiveOptions, Limits, PluginOptions {
  /** Names, among which may be `auto`. Default: every built-in one and every plug-in. */
  readonly representations?: readonly string[];
  /** Every representation runs with each of these. Default: `tuned`. */
  readonly moveSets?: readonly MoveSet[];
  /** Every representation is searched by each of these. Default: `anneal`. */
  readonly optimizers?: readonly string[];
  /** Kinds of move to leave out of every run. A representation that lacks one declines. */
  readonly withoutMoves?: readonly string[];
  /** Every cell is run at each of these, in place of `time` and `moves`. They differ in one limit. */
  readonly budgets?: readonly Limits[];
  /** The first seed. Default: 1. */
  readonly seed?: number;
  /** The runs in each cell. Default: 8. */
  readonly seeds?: number;
  /** A sweep: every problem is run once for each of these values of λ. */
  readonly lambdas?: readonly number[];
  /** A constructive start, and refinement afterwards, for all alike. Default: neither. */
  readonly start?: boolean;
  readonly refine?: boolean;
  /** Whether to prove each problem's optimum, and the best that each encoding can express. */
  readonly exact?: boolean;
  /** The budget of each proof. Default: 60 s. */
  readonly exactLimits?: Limits;
}

/** A comparison with nothing left open: each cell is run once with each budget and seed. */
export interface Plan {
  readonly problems: readonly Problem[];
  readonly cells: readonly Cell[];
  readonly seeds: readonly number[];
  /** The budget, or the longest of several. */
  readonly limits: Limits;
  /** Only where there are several: from the shortest to the longest. */
  readonly budgets?: readonly Limits[];
  readonly start: boolean;
  readonly refine: boolean;
  /** The budget of each proof, where they are asked for. */
  readonly exact?: Limits;
}

/** Checks the options and fills in the defaults, so that bad input is reported before any run. */
export function planComparison(
  inputs: readonly (Problem | ProblemInput)[],
  options: PlanOptions = {},
): Plan {
  const { start = false, refine = false } = options;
  const problems = namedApart(inputs.map((input) => defineProblem(input)));
  if (problems.length === 0) throw new InputError('there is no problem to compare on');
  const contestants = listContestants(options);
  const budgets = planBudgets(listBudgets(options));
  const seeds = listSeeds(options);
  for (const name of Object.keys(options.terms ?? {})) findKnown('terms', name, options);

  const cells = problems.flatMap((problem) =>
    listObjectives(problem, options).flatMap((objective) =>
      contestants.map((contestant): Cell => {
        const declined = whyDeclined(contestant, problem, objective, options);
        return { problem: problem.name, ...contestant, objective, ...(declined && { declined }) };
      }),
    ),
  );
  if (cells.every((cell) => cell.declined)) {
    const reasons = new Set(cells.map((cell) => `${cell.problem}: ${cell.declined}`));
    throw new InputError([...reasons].join('\n'));
  }
  for (const problem of problems) {
    const reason = findImpossibility(problem);
    if (reason) throw new ImpossibleError(`${problem.name}: ${reason}`);
  }
  return { problems, cells, seeds, ...budgets, start, refine, ...planProofs(options) };
}

function planProofs({ exact, exactLimits }: PlanOptions): Pick<Plan, 'exact'> {
  if (exactLimits && !exact) throw new InputError('a budget for proofs needs the option exact');
  return exact
    ? { exact: planBudgets([exactLimits ?? { time: DEFAULT_PROOF_SECONDS }]).limits }
    : {};
}

function listBudgets({ time, moves, budgets }: PlanOptions): readonly Limits[] {
  const isGiven = time !== undefined || moves !== undefined;
  if (!budgets?.length) return [isGiven ? { time, moves } : { time: DEFAULT_SECONDS }];
  if (isGiven) throw new InputError('give budgets, or time and moves, not both');
  return budgets;
}

/** A result knows its problem by name alone, so namesakes are numbered. */
function namedApart(problems: readonly Problem[]): Problem[] {
  const taken = new Set<string>();
  return problems.map((problem) => {
    let { name } = problem;
    for (let copy = 2; taken.has(name); copy++) name = `${problem.name} (${copy})`;
    taken.add(name);
    return name === problem.name ? problem : { ...problem, name };
  });
}

/** Every representation, with every move set and every optimizer. */
function listContestants(options: PlanOptions): Contestant[] {
  const { withoutMoves } = options;
  const everyName = listKnown('representations', options).map(({ name }) => name);
  const names = [...new Set(options.representations ?? everyName)];
  if (names.length === 0) throw new InputError('there is no representation to compare');
  const orDefault = <Item>(items: readonly Item[] = []): (Item | undefined)[] =>
    items.length > 0 ? [...new Set(items)] : [undefined];
  const contestants = names.flatMap((representation) =>
    orDefault(options.moveSets).flatMap((moveSet) =>
      orDefault(options.optimizers).map((optimizer) =>
        contestantOf({ representation, moveSet, optimizer, withoutMoves }),
      ),
    ),
  );
  for (const contestant of contestants) chooseMethod(contestant, options);
  return contestants;
}

function listSeeds({ seed = 1, seeds = DEFAULT_SEEDS }: PlanOptions): number[] {
  if (!Number.isInteger(seeds) || seeds < 1 || seeds > MAX_SEEDS) {
    throw new InputError(`seeds must be a whole number from 1 to ${MAX_SEEDS}, not ${seeds}`);
  }
  if (!Number.isSafeInteger(seed) || !Number.isSafeInteger(seed + seeds)) {
    throw new InputError(`seed must be a whole number, not ${seed}`);
  }
  return Array.from({ length: seeds }, (_, index) => seed + index);
}

function listObjectives(problem: Problem, options: PlanOptions): Objective[] {
  if (!options.lambdas?.length) return [chooseObjective(problem, options)];
  if (options.lambda !== undefined) throw new InputError('give lambda or lambdas, not both');
  return [...new Set(options.lambdas)]
    .sort((a, b) => a - b)
    .map((lambda) => chooseObjective(problem, { ...options, lambda }));
}

function whyDeclined(
  contestant: Contestant,
  problem: Problem,
  objective: Objective,
  plugins: PluginOptions,
): string | undefined {
  if (contestant.representation === AUTO) return undefined;
  const representation = findKnown('representations', contestant.representation, plugins);
  try {
    return (
      declineReason(representation, problem) ??
      whyNoMoves(representation, contestant, problem, objective)
    );
  } catch {
    // A plug-in that throws here throws again in its runs, and fails those alone.
    return undefined;
  }
}
