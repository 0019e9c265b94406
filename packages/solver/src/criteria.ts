import { chooseObjective, SIDES } from '@floorplan/core';
import type { Objective, ObjectiveOptions, Overrides, Problem, Result } from '@floorplan/core';
import { formatLength, formatNames, formatSize, hasFill } from '@floorplan/core/internal';
import { withConstraints } from './constraints.js';

/** What the user asks for. Each rule and each part of the objective outweighs the solution's. */
export interface CriteriaOptions extends ObjectiveOptions {
  readonly overrides?: Overrides;
  /** Whether to pass over all that the solution records. */
  readonly strict?: boolean;
}

/** What a solution is judged against. */
export interface Criteria {
  /** The problem with the overrides applied. */
  readonly problem: Problem;
  readonly objective: Objective;
  /** For the result to record, so that it is judged alike when it is read again. */
  readonly overrides?: Overrides;
  /** One sentence that tells the user all of this, and where each part comes from. */
  readonly description: string;
  /** The problem's own rules that gave way to what the solution records. */
  readonly warnings: readonly string[];
}

/**
 * Decides what a solution is judged against: the problem, under the rules and the objective that
 * the solution records (`claims`, the `result` of `readSolution`), under the options.
 */
export function chooseCriteria(
  problem: Problem,
  claims: Partial<Result> = {},
  options: CriteriaOptions = {},
): Criteria {
  const recorded = options.strict ? {} : claims;
  const given = definedOnly(options.overrides ?? {});
  const kept = Object.entries(recordedOverrides(problem, recorded)).filter(
    ([rule]) => !(rule in given || (rule === 'outline' && 'whitespace' in given)),
  );
  const inherited: Overrides = Object.fromEntries(kept);
  const overrides = { ...inherited, ...given };
  const judged = withConstraints(problem, overrides);
  const objective = chooseObjective(judged, mergeObjectives(recorded.objective ?? {}, options));

  const own = judged.outline ? `its outline of ${formatSize(judged.outline)}` : 'no outline';
  const rules = [
    'outline' in overrides || 'whitespace' in overrides ? '' : own,
    ...describeRules(judged, inherited).map((rule) => `${rule} (from the solution)`),
    ...describeRules(judged, given).map((rule) => `${rule} (as asked)`),
  ];
  return {
    problem: judged,
    objective,
    ...(Object.keys(overrides).length > 0 && { overrides }),
    description:
      `Judged against the problem with ${rules.filter(Boolean).join('; ')}. ` +
      `The cost is ${describeObjective(objective)} (${objectiveSource(recorded, options)}).`,
    warnings: replacementWarnings(problem, judged, inherited),
  };
}

function definedOnly<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Less what the problem has come to state itself, and the rules of modules that it has lost. */
function recordedOverrides(problem: Problem, claims: Partial<Result>): Overrides {
  const { whitespace, ...rules } = claims.overrides ?? {};
  const names = new Set(problem.modules.map(({ name }) => name));
  const some = <T>(list: readonly T[] = [], applies: (item: T) => boolean): T[] | undefined =>
    list.some(applies) ? list.filter(applies) : undefined;
  const outline = recordedOutline(problem, claims, { whitespace, outline: rules.outline });
  return definedOnly({
    ...rules,
    fill: problem.modules.some(({ kind }) => kind === 'soft') ? rules.fill : undefined,
    outline: isSame(outline, problem.outline ?? null) ? undefined : outline,
    keepouts: some(rules.keepouts, (rect) => !problem.keepouts.some((own) => isSame(own, rect))),
    fixed: some(rules.fixed, ({ name }) => names.has(name)),
    ...Object.fromEntries(SIDES.map((side) => [side, some(rules[side], (one) => names.has(one))])),
  });
}

function recordedOutline(
  problem: Problem,
  { outline, version, objective, legal }: Partial<Result>,
  overrides: Overrides,
): Overrides['outline'] {
  if (outline) return outline;
  if (overrides.whitespace !== undefined) return withConstraints(problem, overrides).outline;
  // A whole result has its outline if one applied. Another tool's list of modules says nothing.
  const isWhole = version !== undefined && objective !== undefined && legal !== undefined;
  return overrides.outline ?? (isWhole ? null : overrides.outline);
}

function mergeObjectives(recorded: ObjectiveOptions, given: ObjectiveOptions): ObjectiveOptions {
  const isCostGiven = given.objective !== undefined || given.lambda !== undefined;
  const { objective, lambda } = isCostGiven ? given : recorded;
  return {
    objective,
    lambda,
    wirelength: given.wirelength ?? recorded.wirelength,
    pins: given.pins ?? recorded.pins,
    terms: { ...(!isCostGiven && recorded.terms), ...given.terms },
    anchors: given.anchors ?? recorded.anchors,
  };
}

function objectiveSource(recorded: Partial<Result>, given: ObjectiveOptions): string {
  if (given.objective !== undefined || given.lambda !== undefined) return 'as asked';
  const base = recorded.objective ? 'from the solution' : 'the default';
  return (given.wirelength ?? given.pins ?? given.terms) ? `${base}, changed as asked` : base;
}

function describeObjective({ objective, lambda, wirelength, pins, terms = {} }: Objective): string {
  const wires = `wirelength by ${wirelength}${pins === 'center' ? ' between centres' : ''}`;
  const bases: Partial<Record<string, string>> = {
    wirelength: wires,
    balanced: `area + ${lambda} × ${wires}`,
  };
  const weighted = Object.entries(terms).map(([name, weight]) => `${weight} × ${name}`);
  return [bases[objective] ?? objective, ...weighted].join(' + ');
}

/** Those of a problem's rules that these overrides are about. */
function describeRules(problem: Problem, overrides: Overrides): string[] {
  const { outline, aspect = [], spacing = { x: 0, y: 0 }, grid } = problem;
  const { keepouts, fixed } = overrides;
  const lengths = (values: readonly number[]): string[] => values.map(formatLength);
  return [
    ('outline' in overrides || 'whitespace' in overrides) &&
      (outline ? `an outline of ${formatSize(outline)}` : 'no outline'),
    overrides.aspect && `an aspect of ${lengths(aspect).join(' to ')}`,
    overrides.spacing && `a spacing of ${lengths([spacing.x, spacing.y]).join(' × ')}`,
    overrides.grid && grid && `a grid of ${lengths([grid.x, grid.y]).join(' × ')}`,
    overrides.fill && `a fill of ${overrides.fill}`,
    overrides.rotate === false && 'no turns',
    keepouts && `${keepouts.length} more keep-out${keepouts.length === 1 ? '' : 's'}`,
    fixed && `${formatNames(fixed.map(({ name }) => name))} fixed`,
    ...SIDES.map(
      (side) => overrides[side] && `${formatNames(overrides[side])} on the ${side} side`,
    ),
  ].filter((rule) => typeof rule === 'string');
}

/** Only a rule that replaces one of the problem's can make legal what the problem forbids. */
function replacementWarnings(problem: Problem, judged: Problem, inherited: Overrides): string[] {
  const replaced = (['outline', 'aspect', 'spacing', 'grid'] as const)
    .filter((rule) => rule in inherited && problem[rule] && !isSame(problem[rule], judged[rule]))
    .flatMap((rule) => describeRules(problem, { [rule]: problem[rule] }));
  const refixed = new Set(inherited.fixed?.map(({ name }) => name));
  const moved = problem.modules
    .filter(
      ({ name, fixed }, at) =>
        refixed.has(name) && fixed && !isSame(fixed, judged.modules[at].fixed),
    )
    .map(({ name }) => `${JSON.stringify(name)} fixed elsewhere`);
  const refilled = problem.modules
    .filter(hasFill)
    .filter(({ fill }) => fill !== (inherited.fill ?? fill));
  if (refilled.length > 0)
    replaced.push(`another fill for ${formatNames(refilled.map(({ name }) => name))}`);
  return [...replaced, ...moved].map(
    (rule) => `the problem has ${rule}, which gives way to what the solution records`,
  );
}
