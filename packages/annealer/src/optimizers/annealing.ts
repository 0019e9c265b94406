import { between } from '../heat.js';
import type { Optimizer, OptimizerContext } from '../optimizer.js';
import { coolings, type Cooling } from './cooling.js';
import { metropolis } from './metropolis.js';
import { Thermostat } from './thermostat.js';

/** After this many coolings in a row have gained nothing, quenches get as many moves as they do. */
const MOST_IDLE_COOLINGS = 8;
/** The two parts of a quench, in moves for each block. */
const QUENCH = { scrambling: 5, settling: 60 };

export interface AnnealingContext extends OptimizerContext {
  /** For a small packing: what takes over from cooling once there is a legal floorplan. */
  readonly roam?: () => Iterable<void>;
}

export const annealing: Optimizer = {
  name: 'anneal',
  description: 'Simulated annealing, which is cold just as the budget ends',
  *optimize(context: AnnealingContext) {
    const { best, roam } = context;
    let idleCoolings = 0;
    for (const cooling of coolings(context)) {
      if (roam && best.legal) return yield* roam();
      const { cost } = best;
      yield* cool(context, cooling);
      idleCoolings = best.cost === cost ? idleCoolings + 1 : 0;
      if (idleCoolings >= MOST_IDLE_COOLINGS) yield* quench(context, cooling.moves);
    }
  },
};

function* cool({ chain, random }: OptimizerContext, cooling: Cooling): Iterable<void> {
  const thermostat = new Thermostat();
  while (!cooling.isOver) {
    const { plan, batch } = cooling;
    const temperature = thermostat.temperatureFor(plan);
    const climbs = metropolis(chain, random, temperature, batch);
    yield;
    thermostat.observe(plan, batch, climbs, cooling.advance(chain));
  }
}

/**
 * Slow coolings keep ending in the widest valley. To find a narrow one that is deeper, this drops
 * the chain from many random states, each for a few moves.
 */
function* quench(
  { chain, random, budget, batch, blockCount, hot, cold }: OptimizerContext,
  moves: number,
): Iterable<void> {
  function* hold(temperature: number, movesPerBlock: number): Iterable<void> {
    for (let left = movesPerBlock * blockCount; left > 0; left -= batch) {
      metropolis(chain, random, temperature, Math.min(batch, left));
      yield;
    }
  }

  for (const end = budget.moves + moves; budget.moves < end;) {
    yield* hold(Infinity, QUENCH.scrambling);
    yield* hold(between(hot, cold, 0.5).temperature, QUENCH.settling);
  }
}
