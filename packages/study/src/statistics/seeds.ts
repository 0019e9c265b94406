import { normalQuantile } from './distributions.js';
import { sweepChance } from './rank-test.js';

/** The chance of a verdict that an estimate of the seeds aims at. */
const POWER = 0.8;
/** Beyond this, an estimate only says that the runs show nothing to go by. */
const MOST_SEEDS = 10_000;

/** How fast the rank test's z grows with the root of the seeds, by Noether's formula. */
export function driftOfEffect(effectSize: number, strata = 1): number {
  return (effectSize - 0.5) * Math.sqrt(6 * strata);
}

/** The seeds with which a one-sided test is likely to get below `threshold`, or infinity. */
export function seedsForDrift(drift: number, threshold: number): number {
  if (drift <= 0) return Infinity;
  const seeds = ((normalQuantile(threshold) + normalQuantile(1 - POWER)) / drift) ** 2;
  return seeds > MOST_SEEDS ? Infinity : Math.ceil(seeds);
}

/** The fewest seeds with which even a clean sweep can be decided, among so many tests. */
export function seedsToDecide(tests: number, level: number): number {
  let seeds = 1;
  while (2 * tests * sweepChance(seeds, seeds) > level) seeds++;
  return seeds;
}
