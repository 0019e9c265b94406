import type { MoveStats, Treatment } from '@floorplan/core';
import { contestantOf, summaryKey, type BudgetedCell } from './cell.js';
import type { ComparedRun, FinishedRun } from './compared-run.js';
import { measureOptimum, type OptimumFigures } from './optimum.js';
import type { Proof } from './proof.js';

/**
 * The runs of one cell at one budget, in figures. An illegal or failed run counts as worse than every legal one,
 * and a figure is null where it falls on such a run.
 */
export interface CellSummary extends BudgetedCell, OptimumFigures {
  readonly runs: number;
  readonly legal: number;
  readonly failed: number;
  /** These five are costs, of the runs in order: by their unmet preferences, and then by cost. */
  readonly best: number | null;
  readonly lowerQuartile: number | null;
  readonly median: number | null;
  readonly upperQuartile: number | null;
  readonly worst: number | null;
  /** These three are medians. */
  readonly area: number | null;
  readonly whitespace: number | null;
  readonly wirelength: number | null;
  /** The median value of each term of the cost, before its weight. */
  readonly terms?: Readonly<Record<string, number | null>>;
  /** The median count of unmet preferences, if any run has some. */
  readonly unmet?: number | null;
  /** The seed of the best floorplan, which is illegal only if they all are. */
  readonly bestSeed: number | null;
  /** The mean of the runs that did not fail. */
  readonly seconds: number | null;
  readonly movesPerSecond: number | null;
  /** Summed over the runs. */
  readonly counters: Readonly<Record<string, number>>;
  /** Over the runs that kept count: sums, and the mean share of the time. */
  readonly moveStats?: Readonly<Record<string, MoveStats>>;
  /** What the runs were really given, if they tell. */
  readonly treatment?: Treatment;
  /** The runs' distinct notes, and their distinct errors. */
  readonly notes: readonly string[];
  readonly errors: readonly string[];
}

/** Each cell's figures, in the order of the cells. */
export function summarize(
  cells: readonly BudgetedCell[],
  runs: readonly ComparedRun[],
  proofs: readonly Proof[],
): CellSummary[] {
  const runsByCell = new Map(cells.map((cell) => [summaryKey(cell), [] as ComparedRun[]]));
  for (const run of runs) runsByCell.get(summaryKey(run))?.push(run);
  return cells.map((cell) => {
    const own = runsByCell.get(summaryKey(cell)) ?? [];
    return { ...summarizeCell(cell, own), ...measureOptimum(cell, own, runs, proofs) };
  });
}

const countUnmet = ({ unmet = [] }: FinishedRun): number => unmet.length;

function summarizeCell(cell: BudgetedCell, runs: readonly ComparedRun[]): CellSummary {
  const finished = runs.filter((run) => run.error === undefined);
  const ranked = finished.toSorted(
    (a, b) =>
      a.violations.length - b.violations.length || countUnmet(a) - countUnmet(b) || a.cost - b.cost,
  );
  const legal = ranked.filter((run) => run.legal);
  const costAt = (share: number): number | null =>
    quantileOfLeading(
      legal.map(({ cost }) => cost),
      runs.length,
      share,
    );
  const medianOf = (figure: (run: FinishedRun) => number): number | null =>
    quantileOfLeading(
      legal.map(figure).sort((a, b) => a - b),
      runs.length,
      0.5,
    );
  const terms = Object.keys(finished[0]?.terms ?? {}).map(
    (name) => [name, medianOf((run) => run.terms?.[name] ?? NaN)] as const,
  );
  const total = (figure: 'moves' | 'seconds'): number =>
    finished.reduce((sum, run) => sum + run[figure], 0);
  const moveStats = sumMoveStats(finished.filter((run) => run.moveStats));
  const treatment = commonTreatment(finished.flatMap((run) => run.treatment ?? []));

  return {
    ...cell,
    ...contestantOf(cell),
    runs: runs.length,
    legal: legal.length,
    failed: runs.length - finished.length,
    best: costAt(0),
    lowerQuartile: costAt(0.25),
    median: costAt(0.5),
    upperQuartile: costAt(0.75),
    worst: costAt(1),
    area: medianOf((run) => run.area),
    whitespace: medianOf((run) => run.whitespace),
    wirelength: medianOf((run) => run.wirelength),
    ...(terms.length > 0 && { terms: Object.fromEntries(terms) }),
    ...(finished.some(countUnmet) && { unmet: medianOf(countUnmet) }),
    bestSeed: ranked[0]?.seed ?? null,
    seconds: finished.length > 0 ? total('seconds') / finished.length : null,
    movesPerSecond: total('seconds') > 0 ? total('moves') / total('seconds') : null,
    counters: sumCounters(finished),
    ...(moveStats && { moveStats }),
    ...(treatment && { treatment }),
    notes: [...new Set(finished.flatMap((run) => run.notes))],
    errors: [...new Set(runs.flatMap((run) => run.error ?? []))],
  };
}

/** The interpolated quantile of `count` values, of which only the first are known. */
function quantileOfLeading(known: number[], count: number, share: number): number | null {
  const position = (count - 1) * share;
  if (count === 0 || Math.ceil(position) >= known.length) return null;
  const below = known[Math.floor(position)];
  return below + (known[Math.ceil(position)] - below) * (position % 1);
}

function sumCounters(runs: readonly FinishedRun[]): Record<string, number> {
  const sums = new Map<string, number>();
  for (const [name, count] of runs.flatMap((run) => Object.entries(run.counters ?? {}))) {
    sums.set(name, (sums.get(name) ?? 0) + count);
  }
  return Object.fromEntries(sums);
}

function sumMoveStats(runs: readonly FinishedRun[]): Record<string, MoveStats> | undefined {
  if (runs.length === 0) return undefined;
  const sums = new Map<string, MoveStats>();
  for (const [name, stats] of runs.flatMap((run) => Object.entries(run.moveStats ?? {}))) {
    const sum = sums.get(name);
    sums.set(name, {
      proposed: (sum?.proposed ?? 0) + stats.proposed,
      accepted: (sum?.accepted ?? 0) + stats.accepted,
      improving: (sum?.improving ?? 0) + stats.improving,
      timeShare: (sum?.timeShare ?? 0) + stats.timeShare / runs.length,
    });
  }
  return Object.fromEntries(sums);
}

/** A stage counts as given if most runs had it, as a pause of the machine may cost one run its last. */
function commonTreatment(given: readonly Treatment[]): Treatment | undefined {
  if (given.length === 0) return undefined;
  const mostHad = (stage: 'start' | 'refine'): boolean =>
    given.filter((treatment) => treatment[stage]).length > given.length / 2;
  return {
    start: mostHad('start'),
    refine: mostHad('refine'),
    boxedModules: [...new Set(given.flatMap(({ boxedModules }) => boxedModules))],
    metByCost: [...new Set(given.flatMap(({ metByCost }) => metByCost))],
  };
}
