import { AUTO } from '../representations.js';
import type { Cell } from './cell.js';
import { proofKey, reaches, type Proof } from './proof.js';
import type { ComparedRun, FinishedRun } from './compared-run.js';

/** How a cell stands to the least cost that there is. It has these only where something is proven. */
export interface OptimumFigures {
  /** The least cost of any legal floorplan. Null where it is only known to lie between its limits. */
  readonly optimum?: number | null;
  readonly optimumAtLeast?: number;
  /** Null while no legal floorplan is known. */
  readonly optimumAtMost?: number | null;
  /** The same three for the floorplans that the encoding can express. All are null if none is legal. */
  readonly bestExpressible?: number | null;
  readonly bestExpressibleAtLeast?: number | null;
  readonly bestExpressibleAtMost?: number | null;
  /** The shares of the runs that reach `optimum` and `bestExpressible`, where those are known. */
  readonly shareAtOptimum?: number | null;
  readonly shareAtBestExpressible?: number | null;
}

interface Interval {
  readonly least: number;
  readonly most: number;
}

const isClosed = ({ least, most }: Interval): boolean => reaches(most, least);
const orNull = (cost: number): number | null => (cost < Infinity ? cost : null);

/** The runs on a cell's problem whose floorplans count as an answer to it. */
export function answersTo(
  cell: Omit<Cell, 'representation'>,
  runs: readonly ComparedRun[],
): FinishedRun[] {
  return runs
    .filter((run) => run.error === undefined)
    .filter(
      ({ problem, objective }) =>
        problem === cell.problem && objective.lambda === cell.objective.lambda,
    )
    .filter(({ legal, unmet }) => legal && !unmet?.length);
}

/** Every floorplan that anyone has found narrows what a proof has left open. */
export function measureOptimum(
  cell: Cell,
  ownRuns: readonly ComparedRun[],
  allRuns: readonly ComparedRun[],
  proofs: readonly Proof[],
): OptimumFigures {
  const { problem, objective, representation } = cell;
  const related = proofs.filter(
    (it) => it.problem === problem && it.objective.lambda === objective.lambda,
  );
  const [general, own] = [undefined, representation].map((name) =>
    related.find((proof) => proofKey(proof) === proofKey({ ...cell, representation: name })),
  );
  if (!general?.bound || cell.declined) return {};

  const runs = answersTo(cell, allRuns);
  const between = (least: number, found: readonly ({ cost: number } | undefined)[]): Interval => {
    const most = found.reduce((low, one) => Math.min(low, one?.cost ?? Infinity), Infinity);
    return { least: reaches(most, least) ? most : least, most };
  };
  const optimum = between(general.bound, [...runs, ...related.map(({ best }) => best)]);
  const packed = runs.filter((run) => run.representation === representation && !run.refined);
  const ownBound = own ? (own.bound ?? Infinity) : 0;
  const expressible =
    representation === AUTO
      ? optimum
      : between(Math.max(optimum.least, ownBound), [...packed, own?.best]);

  const exactly = (interval: Interval): number | null =>
    isClosed(interval) ? orNull(interval.most) : null;
  const shareAt = (goal: number | null): number | null =>
    goal === null || ownRuns.length === 0
      ? null
      : answersTo(cell, ownRuns).filter(({ cost }) => reaches(cost, goal)).length / ownRuns.length;
  return {
    optimum: exactly(optimum),
    optimumAtLeast: optimum.least,
    optimumAtMost: orNull(optimum.most),
    bestExpressible: exactly(expressible),
    bestExpressibleAtLeast: orNull(expressible.least),
    bestExpressibleAtMost: orNull(expressible.most),
    shareAtOptimum: shareAt(exactly(optimum)),
    shareAtBestExpressible: shareAt(exactly(expressible)),
  };
}
