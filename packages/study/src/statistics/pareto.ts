import type { Limits } from '@floorplan/core';
import { unmetOf, type Contest } from '../contests.js';

export interface ParetoPoint {
  readonly contestant: string;
  readonly lambda?: number;
  readonly seed: number;
  readonly area: number;
  readonly wirelength: number;
}

/** The legal floorplans of a sweep that no other beats in area and wirelength at once. */
export interface ParetoSet {
  readonly problem: string;
  readonly budget?: Limits;
  /** From the shortest wires. Where runs tie, each contestant's first stands for its others. */
  readonly points: readonly ParetoPoint[];
}

/** Only floorplans that meet as many preferences as the best run did can belong. */
export function findParetoSet(sweep: readonly Contest[]): ParetoSet {
  const found = sweep.flatMap(({ entries, objective: { lambda } }) =>
    entries.flatMap(({ name: contestant, runs }) =>
      runs.flatMap((run) => {
        if (!run.legal) return [];
        const { seed, area, wirelength } = run;
        return { unmet: unmetOf(run), point: { contestant, lambda, seed, area, wirelength } };
      }),
    ),
  );
  const fewest = found.reduce((least, { unmet }) => Math.min(least, unmet), Infinity);
  const candidates = found
    .flatMap(({ unmet, point }) => (unmet === fewest ? point : []))
    .sort((a, b) => a.wirelength - b.wirelength || a.area - b.area);
  const points: ParetoPoint[] = [];
  for (const point of candidates) {
    const equals = points.filter(
      (it) => it.area === point.area && it.wirelength === point.wirelength,
    );
    const belongs = equals.length > 0 || point.area < (points.at(-1)?.area ?? Infinity);
    if (belongs && equals.every(({ contestant }) => contestant !== point.contestant)) {
      points.push(point);
    }
  }
  const [{ problem, budget }] = sweep;
  return { problem, ...(budget && { budget }), points };
}
