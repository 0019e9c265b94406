import type { Random } from '@floorplan/core';
import { log } from '@floorplan/core/internal';
import { COST_TOLERANCE } from '../incumbent.js';
import type { Chain } from '../optimizer.js';

/** Evenly spaced quantiles of the exponential distribution, as a logarithm costs much of a move. */
const QUANTILES = 4096;
const RISES = Float64Array.from({ length: QUANTILES }, (_, at) => -log((at + 0.5) / QUANTILES));

/** By how many temperatures a move may climb, under the Metropolis rule. */
export const drawRise = (random: Random): number => RISES[random.below(QUANTILES)];

/** Tries moves by the Metropolis rule, and returns how many of them climbed. */
export function metropolis(
  chain: Chain,
  random: Random,
  temperature: number,
  moves: number,
): number {
  let climbs = 0;
  for (let move = 0; move < moves; move++) {
    const { energy } = chain;
    // Drawing the threshold first lets each stage of the evaluation reject a move on its own.
    const threshold = energy + temperature * drawRise(random);
    if (chain.tryMove(threshold, temperature) && chain.energy > energy * (1 + COST_TOLERANCE)) {
      climbs++;
    }
  }
  return climbs;
}
