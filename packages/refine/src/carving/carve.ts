import { toPlacement } from '@floorplan/core';
import type { Candidate, Placement, Search, Task } from '@floorplan/core';
import { Carver } from './carver.js';
import { HEAT, ROUNDS } from './parameters.js';

/**
 * Lets the boxes of modules with `fill` overlap, and carves the ground that they share. It starts
 * from a floorplan of rectangles, legal or not, which it returns unless it finds a better one. Before
 * that, it tries the arrangement `sketch`, whose boxes may overlap already.
 */
export function* carve(task: Task, start: Candidate, sketch?: Placement): Search {
  const { circuit, budget, random } = task;
  const carver = new Carver(task, start);
  const count = carver.free.length;
  const rectangles = toPlacement(circuit, start.layout);

  // A brief strict round is a sure gain, and tells how many moves the budget holds.
  const trial = budget.portion(ROUNDS.trial.share, ROUNDS.trial.moves * count);
  yield* carver.tryRound(trial, 0, rectangles);
  const inAll = budget.moves / budget.progress || 0;
  if (start.legal && inAll < ROUNDS.leastToSoften * count)
    yield* carver.tryRound(budget.portion(1), 0, rectangles);

  // Few blocks gain most from many arrangements, and many from one that cools slowly.
  const parts = Math.max(1, (ROUNDS.blocksForOne * ROUNDS.blocksForOne) / (count * count));
  const least = ROUNDS.leastMoves * count;
  const moves = Math.ceil(Math.max(least, inAll / parts));
  for (const given of sketch ? [sketch, rectangles] : [rectangles])
    yield* carver.tryRound(budget.portion(1, least), HEAT.keep, given);

  for (let idle = 0; idle < ROUNDS.patience && !budget.exhausted; idle++) {
    const { best } = carver;
    const melts = count <= ROUNDS.mostToMelt && budget.progress < ROUNDS.meltingShare;
    const heat = melts ? HEAT.melt : random.chance(0.5) ? HEAT.stir : HEAT.keep;
    yield* carver.tryRound(budget.portion(1, moves), heat, toPlacement(circuit, best.layout));
    if (carver.best !== best) idle = 0;
  }
  return carver.best;
}
