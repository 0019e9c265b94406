import type { Random } from '@floorplan/core';
import { exp } from '@floorplan/core/internal';
import type { Chain, Optimizer } from '../optimizer.js';
import { coolings } from './cooling.js';
import { metropolis } from './metropolis.js';
import { Thermostat } from './thermostat.js';

const RUNGS = 4;
/** The rungs move apart or together until neighbours trade this often. */
const TRADING_RATE = 0.3;
const SPACING_GAIN = 0.05;
/** The logarithm of the ratio of neighbouring temperatures. */
const SPACING = { first: 0.2, least: 0.02, most: 0.5 };

/**
 * Parallel tempering: chains at a ladder of temperatures, of which neighbours trade places by the
 * Metropolis rule. Rungs that trade lie too close for a few to reach from hot to cold, so the whole
 * ladder descends, with its lowest rung where annealing would be.
 */
export const tempering: Optimizer = {
  name: 'tempering',
  description: 'Parallel tempering: chains at several temperatures, which trade places',
  *optimize(context) {
    const { random } = context;
    const chains = [context.chain];
    while (chains.length < RUNGS) chains.push(context.addChain());
    let spacing = SPACING.first;
    for (const cooling of coolings(context, RUNGS)) {
      const thermostat = new Thermostat();
      while (!cooling.isOver) {
        const { plan, batch } = cooling;
        const lowest = thermostat.temperatureFor(plan);
        const ladder = chains.map((_, rung) => lowest * exp(spacing * rung));
        const climbs: number[] = [];
        for (const [rung, chain] of chains.entries()) {
          climbs.push(metropolis(chain, random, ladder[rung], batch));
          yield;
        }
        thermostat.observe(plan, batch, climbs[0], cooling.advance(chains[0]));
        spacing *= exp(SPACING_GAIN * (trade(chains, ladder, random) - TRADING_RATE));
        spacing = Math.min(SPACING.most, Math.max(SPACING.least, spacing));
      }
    }
  },
};

/** The chains trade temperatures and not states, so nothing is copied. Returns the share that did. */
function trade(chains: Chain[], ladder: readonly number[], random: Random): number {
  let trades = 0;
  for (let rung = RUNGS - 1; rung > 0; rung--) {
    const [colder, hotter] = [chains[rung - 1], chains[rung]];
    const coldness = 1 / ladder[rung - 1] - 1 / ladder[rung];
    if (!random.chance(exp(coldness * (colder.energy - hotter.energy)))) continue;
    [chains[rung - 1], chains[rung]] = [hotter, colder];
    trades++;
  }
  return trades / (RUNGS - 1);
}
