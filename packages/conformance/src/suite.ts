import {
  declineReason,
  defineProblem,
  toProblemInput,
  type Feature,
  type Problem,
  type Representation,
  type SearchState,
} from '@floorplan/core';
import { CASES, PLAIN } from './cases.js';
import { LISTED_PROBLEM, listsWhatMovesReach } from './exhaustive.js';
import { FLOORPLAN_CLASSES, KNOWN_OPTIMA, reachesOptimum, type FloorplanClass } from './optima.js';
import { RULES, type Rule } from './rules.js';
import { Breach, ensure, ensureTypable, Trial } from './trial.js';

/** The `test` of vitest, node:test or any runner in which a test fails by throwing. */
export type RegisterTest = (name: string, body: () => void) => unknown;

export interface SuiteOptions {
  /** Every rule is checked on every problem with each of these seeds. The default is 1 and 2. */
  readonly seeds?: readonly number[];
  /**
   * The widest class of floorplans that the encoding can express. Its moves must find the optimum
   * of a tiny problem of each class up to that one, and so must its `namedMoves` alone. By default
   * only a row is asked for, and not of the `namedMoves`.
   */
  readonly reaches?: FloorplanClass;
}

interface Failure {
  readonly problem: Problem;
  readonly seed: number;
  readonly error: unknown;
  readonly encoding?: string;
}

const OPTIMUM_RULE = 'has moves that reach the optimum of tiny problems';
const LIST_RULE: Rule = { name: 'lists all that its moves reach', check: listsWhatMovesReach };
const FEATURES: readonly Feature[] = ['soft-modules', 'fixed-modules', 'l-shapes', 'boundaries'];

/** Registers one test for each rule of the contract that concerns this representation. */
export function conformanceSuite(
  representation: Representation,
  test: RegisterTest,
  { seeds = [1, 2], reaches }: SuiteOptions = {},
): void {
  const { name } = representation;
  test(`${name} describes itself`, () => describesItself(representation));
  test(`${name} takes what it supports, and declines with a reason`, () =>
    declinesHonestly(representation));

  const sample = sampleState(representation);
  for (const rule of RULES) {
    if (rule.appliesTo?.(representation, sample) === false) continue;
    test(`${name} ${rule.name}`, () => enforce(rule, representation, seeds));
  }
  test(`${name} ${OPTIMUM_RULE}`, () => findsOptima(representation, seeds, reaches));
  if (!representation.exhaustive) return;
  test(`${name} ${LIST_RULE.name}`, () => {
    const failure = findFailure(LIST_RULE, representation, LISTED_PROBLEM, seeds);
    if (failure) throw report(LIST_RULE, representation, failure);
  });
}

function findsOptima(
  representation: Representation,
  seeds: readonly number[],
  reaches?: FloorplanClass,
): void {
  const widest = FLOORPLAN_CLASSES.indexOf(reaches ?? 'row');
  ensure(widest >= 0, `"${reaches}" is not one of ${FLOORPLAN_CLASSES.join(', ')}`);
  for (const floorplans of FLOORPLAN_CLASSES.slice(0, widest + 1)) {
    const optimum = KNOWN_OPTIMA[floorplans];
    const check = (trial: Trial): void => reachesOptimum(trial, optimum, reaches !== undefined);
    const rule = { name: OPTIMUM_RULE, check };
    const failure = findFailure(rule, representation, optimum.problem, seeds);
    if (failure) throw report(rule, representation, failure);
  }
}

function describesItself({ name, description, supports }: Representation): void {
  ensureTypable(name);
  ensure(/^.+$/.test(description ?? ''), 'the description should be one line');
  for (const feature of supports) {
    ensure(FEATURES.includes(feature), `"${feature}" is not one of ${FEATURES.join(', ')}`);
  }
}

function declinesHonestly(representation: Representation): void {
  const taken = CASES.filter(({ input }) => {
    const reason: unknown = declineReason(representation, defineProblem(input));
    ensure(
      reason === undefined || (typeof reason === 'string' && reason !== ''),
      `declines() should give a reason or undefined for "${input.name}", not ${JSON.stringify(reason)}`,
    );
    return reason === undefined;
  });
  ensure(taken.includes(PLAIN), 'it declines a problem of plain rectangles');
  for (const feature of representation.supports) {
    ensure(
      taken.some((problem) => problem.feature === feature),
      `it claims ${feature}, but declines every such problem`,
    );
  }
}

/** A state to find the optional members on. If there is none, the rules will say why. */
function sampleState(representation: Representation): SearchState | undefined {
  try {
    return new Trial(representation, defineProblem(PLAIN.input), 1).state;
  } catch {
    return undefined;
  }
}

function enforce(rule: Rule, representation: Representation, seeds: readonly number[]): void {
  const attempt = (problem: Problem): Failure | undefined =>
    findFailure(rule, representation, problem, seeds);
  for (const { input, feature } of CASES) {
    if (feature && !representation.supports.includes(feature)) continue;
    const failure = attempt(defineProblem(input));
    if (failure) throw report(rule, representation, shrink(failure, attempt));
  }
}

function findFailure(
  rule: Rule,
  representation: Representation,
  problem: Problem,
  seeds: readonly number[],
): Failure | undefined {
  const hasBlocks = problem.modules.some((module) => !module.fixed);
  if (!hasBlocks || declineReason(representation, problem)) return undefined;
  for (const seed of seeds) {
    let trial: Trial | undefined;
    try {
      trial = new Trial(representation, problem, seed);
      rule.check(trial);
    } catch (error) {
      return { problem, seed, error, encoding: textOf(trial) };
    }
  }
  return undefined;
}

function textOf(trial: Trial | undefined): string | undefined {
  try {
    return trial?.state.toText();
  } catch {
    return undefined;
  }
}

/** Drops modules for as long as the rule is still broken. */
function shrink(failure: Failure, attempt: (problem: Problem) => Failure | undefined): Failure {
  const { problem } = failure;
  for (const dropped of problem.modules.keys()) {
    const smaller = attempt({ ...problem, modules: problem.modules.toSpliced(dropped, 1) });
    if (smaller) return shrink(smaller, attempt);
  }
  return failure;
}

function report(rule: Rule, { name }: Representation, failure: Failure): Error {
  const { problem, seed, error, encoding } = failure;
  const isBreach = error instanceof Breach;
  const lines = [
    `${name} breaks the rule "${rule.name}":`,
    isBreach ? error.message : `it threw ${String(error)}`,
    `seed: ${seed}`,
    `problem: ${JSON.stringify(toProblemInput(problem))}`,
    ...(encoding === undefined ? [] : [`encoding: ${encoding}`]),
  ];
  return new Error(lines.join('\n  '), isBreach ? undefined : { cause: error });
}
