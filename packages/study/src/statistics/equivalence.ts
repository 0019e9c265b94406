import { log } from '@floorplan/core/internal';
import { mean, sampleVariance } from 'simple-statistics';
import { studentTail } from './distributions.js';
import { rankTest, sweepChance, type Samples } from './rank-test.js';
import { driftOfEffect } from './seeds.js';
import type { Test } from './verdicts.js';

/** A difference that rounding alone puts within the margin must count as beyond it. */
const ROUNDING = 1e-8;

/** Costs are compared by their ratios. Zero is taken as the least cost above it. */
export function logCost(cost: number): number {
  return log(Math.max(cost, Number.MIN_VALUE));
}

/** The margin, as a difference of `logCost`. */
export function logMargin(margin: number): number {
  return log(1 + margin) - ROUNDING;
}

/**
 * Two one-sided tests: each sample's costs, raised by the margin, must lie above the other's. Each
 * side must pass the rank test, which is exact for samples of one shape, and Welch's test, which
 * allows for unequal spreads.
 */
export function equivalenceTest([first, second]: Samples, margin: number): Test {
  const leastP = sweepChance(first.length, second.length);
  const isFinite = [...first, ...second].every(Number.isFinite);
  if (!isFinite || Math.min(first.length, second.length) < 2) return { p: 1, leastP };
  const [a, b] = [first.map(logCost), second.map(logCost)];
  const raised = (costs: number[]): number[] => costs.map((cost) => cost + logMargin(margin));
  const sides = [testAbove(raised(a), b), testAbove(raised(b), a)];
  return {
    p: Math.max(...sides.map(({ p }) => p)),
    leastP,
    drift: Math.min(...sides.map(({ drift }) => drift)),
  };
}

function testAbove(upper: number[], lower: number[]): { p: number; drift: number } {
  const { u, pGreater } = rankTest([[upper, lower]]);
  const { t, p } = welchTest(upper, lower);
  const seeds = Math.min(upper.length, lower.length);
  return {
    p: Math.max(pGreater, p),
    drift: Math.min(driftOfEffect(u / (upper.length * lower.length)), t / Math.sqrt(seeds)),
  };
}

/** One-sided, for a greater mean of `upper`. Its degrees of freedom are rounded down. */
function welchTest(upper: number[], lower: number[]): { t: number; p: number } {
  const [a, b] = [upper, lower].map((values) => sampleVariance(values) / values.length);
  const gap = mean(upper) - mean(lower);
  if (a + b === 0) return gap > 0 ? { t: Infinity, p: 0 } : { t: -Infinity, p: 1 };
  const share = a / (a + b);
  const degrees = 1 / (share ** 2 / (upper.length - 1) + (1 - share) ** 2 / (lower.length - 1));
  const t = gap / Math.sqrt(a + b);
  return { t, p: studentTail(t, Math.floor(degrees + ROUNDING)) };
}
