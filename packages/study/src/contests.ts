import type { Limits, Objective } from '@floorplan/core';
import type { CellSummary, ComparedRun } from '@floorplan/solver';
import { contestantNamer, summaryKey } from '@floorplan/solver/internal';

/** Costs that agree in this many digits differ by rounding alone. */
const COST_DIGITS = 10;

export interface Entry<Summary extends CellSummary = CellSummary> {
  /** What the report calls this contestant, on every problem. */
  readonly name: string;
  readonly cell: Summary;
  readonly runs: readonly ComparedRun[];
}

/** All contestants on one problem, under one objective and budget: the costs that can be compared. */
export interface Contest<Summary extends CellSummary = CellSummary> {
  readonly problem: string;
  readonly objective: Objective;
  readonly budget?: Limits;
  /** Best first. */
  readonly entries: readonly Entry<Summary>[];
}

type Terms = Omit<Contest, 'entries'>;

export function contestKey(terms: Terms): string {
  return courseKey(terms) + budgetKey(terms);
}

/** A course is one problem under one objective, at whatever budget. */
export function courseKey({ problem, objective }: Terms): string {
  return JSON.stringify([problem, objective.lambda]);
}

export function budgetKey({ budget }: Pick<Terms, 'budget'>): string {
  return JSON.stringify([budget?.time, budget?.moves]);
}

/** The contests of each budget, from the shortest. */
export function byBudget<Item extends Terms>(contests: readonly Item[]): Item[][] {
  return [...groupBy(contests, budgetKey).values()];
}

export function byCourse<Item extends Terms>(contests: readonly Item[]): Item[][] {
  return [...groupBy(contests, courseKey).values()];
}

/** The contests of each problem and budget that has several values of λ. */
export function listSweeps<Item extends Terms>(contests: readonly Item[]): Item[][] {
  const groups = groupBy(contests, (contest) => contest.problem + budgetKey(contest));
  return [...groups.values()].filter((sweep) => sweep.length > 1);
}

/** Without the items that repeat an earlier one, by their contents. */
export function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export function groupBy<Item>(
  items: readonly Item[],
  key: (item: Item) => string,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return groups;
}

export function toContests<Summary extends CellSummary>(comparison: {
  readonly summary: readonly Summary[];
  readonly runs: readonly ComparedRun[];
}): Contest<Summary>[] {
  const runsByCell = groupBy(comparison.runs, summaryKey);
  const nameOf = contestantNamer(comparison.summary);
  return Array.from(groupBy(comparison.summary, contestKey).values(), (cells) => {
    const entries = cells
      .sort((a, b) => compareInOrder(placing(a), placing(b)))
      .map((cell) => ({ name: nameOf(cell), cell, runs: runsByCell.get(summaryKey(cell)) ?? [] }));
    const [{ problem, objective, budget }] = cells;
    return { problem, objective, budget, entries };
  });
}

/** In alphabetical order, which does not depend on the results. */
export function listContestants(contests: readonly Contest[]): string[] {
  return [...new Set(contests.flatMap(({ entries }) => entries.map(({ name }) => name)))].sort();
}

/** The cells in which a contestant took part, or declined to. */
export function cellsOf<Summary extends CellSummary>(
  name: string,
  contests: readonly Contest<Summary>[],
): Summary[] {
  return contests.flatMap(
    ({ entries }) => entries.find((entry) => entry.name === name)?.cell ?? [],
  );
}

/** Less is better, and earlier figures come first. */
export type Standing = readonly number[];

export function compareInOrder(ours: Standing, theirs: Standing): number {
  const deciding = ours.findIndex((figure, index) => figure !== theirs[index]);
  return deciding < 0 ? 0 : ours[deciding] - theirs[deciding];
}

/** Illegal and failed runs tie for last place. */
export function costOf(run: ComparedRun): number {
  return rounded(run.legal ? run.cost : null);
}

export function medianCostOf({ median }: CellSummary): number {
  return rounded(median);
}

function rounded(cost: number | null): number {
  return cost === null ? Infinity : Number(cost.toPrecision(COST_DIGITS));
}

/** The count of unmet preferences, in which illegal and failed runs are last too. */
export function unmetOf(run: ComparedRun): number {
  return run.legal ? (run.unmet?.length ?? 0) : Infinity;
}

export function standingOfRun(run: ComparedRun): Standing {
  return [unmetOf(run), costOf(run)];
}

export function standingOfCell(cell: CellSummary): Standing {
  const { median, unmet, legal, runs } = cell;
  return [median === null ? Infinity : (unmet ?? 0), medianCostOf(cell), -legal / runs];
}

/** The order of a table, which leaves fewer ties than a rank does. */
function placing(cell: CellSummary): Standing {
  const { runs, best, worst, failed } = cell;
  if (runs === 0) return [1];
  return [0, ...standingOfCell(cell), best ?? Infinity, worst ?? Infinity, failed];
}

/** Numbers that sort and tie as the standings do. */
export function toOrdinals(standings: readonly Standing[]): number[] {
  const order = [...standings.keys()].sort((a, b) => compareInOrder(standings[a], standings[b]));
  const ordinals = new Array<number>(standings.length);
  order.forEach((index, place) => {
    const before = order[place - 1];
    const ties = place > 0 && compareInOrder(standings[before], standings[index]) === 0;
    ordinals[index] = ties ? ordinals[before] : place;
  });
  return ordinals;
}
