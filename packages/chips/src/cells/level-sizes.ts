import { STEPS } from '../parameters.js';

export interface LevelSizes {
  readonly macros: number;
  /** By level, beginning with the cells themselves. */
  readonly clusters: readonly number[];
}

/** The finest level with at most this many clusters, or else the coarsest. */
export function levelWith({ clusters }: LevelSizes, most: number): number {
  const found = clusters.findIndex((count) => count <= most);
  return found < 0 ? clusters.length - 1 : found;
}

/** The moves that it takes to place the levels that are finer than this one, down to `last`. */
export function movesBelow({ macros, clusters }: LevelSizes, level: number, last = 0): number {
  return clusters
    .slice(last, level)
    .reduce((sum, count) => sum + STEPS.level * (macros + count), 0);
}
