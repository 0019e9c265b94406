// This file uses only the public interface, so a plug-in can begin as a copy of it.
import type { Individual, Optimizer, PopulationContext } from '../optimizer.js';

/** An individual is improved for so many moves × its blocks squared, or this share of the budget. */
const UPBRINGING = { moves: 30, share: 0.1 };
/** The population is this share of the square root of the upbringings that the budget affords. */
const POPULATION = { share: 0.5, least: 2, most: 50 };
/** An upbringing has so many stages, each cooler by this factor. A child skips the hottest. */
const STAGES = { count: 24, cooling: 0.85, skippedByChildren: 6 };
/** After each stage that ends illegal, the penalty grows by this factor. */
const PRESSURE_GROWTH = 1.6;

/**
 * A steady-state genetic algorithm with local search. Two parents, each the better of two, have a
 * child. The encoding's moves mutate and improve it, and it replaces the worst individual if it is better.
 */
export const genetic: Optimizer = {
  name: 'genetic',
  description: 'A genetic algorithm: crosses the fitter of a population, and improves each child',
  *optimize(context: PopulationContext) {
    const { budget, blockCount, random, warmStart } = context;
    const affordable = Math.max(1, budget.affordableMoves);
    const moves = Math.min(UPBRINGING.moves * blockCount ** 2, UPBRINGING.share * affordable);
    const wanted = Math.round(POPULATION.share * Math.sqrt(affordable / moves));
    const size = Math.min(POPULATION.most, Math.max(POPULATION.least, wanted));

    const population = [context.chain];
    while (population.length < size) population.push(context.addChain());
    for (const founder of population) {
      yield* improve(context, founder, moves, warmStart ? STAGES.skippedByChildren : 0);
    }
    for (let child = context.addChain(); ;) {
      population.sort(byFitness);
      const first = Math.min(random.below(size), random.below(size));
      const second = Math.min(random.below(size - 1), random.below(size - 1));
      child.fromText(population[first].toText());
      child.crossWith(population[second < first ? second : second + 1]);
      yield* improve(context, child, moves, STAGES.skippedByChildren);
      // Twins would soon be the whole population.
      const isNew = population.every((other) => byFitness(child, other) !== 0);
      if (isNew && byFitness(child, population[size - 1]) < 0) {
        [population[size - 1], child] = [child, population[size - 1]];
      }
    }
  },
};

/** The legal ones come first, by their cost, and then the others by their miss. */
function byFitness(a: Individual, b: Individual): number {
  if (a.isLegal !== b.isLegal) return a.isLegal ? -1 : 1;
  return a.miss - b.miss || a.cost - b.cost;
}

/** Threshold accepting, with a margin that falls from stage to stage. */
function* improve(
  context: PopulationContext,
  individual: Individual,
  moves: number,
  firstStage: number,
): Iterable<void> {
  const { hot, batch, random } = context;
  const stageMoves = Math.ceil(moves / (STAGES.count - firstStage));
  let [margin, pressure] = [hot.temperature, 1];
  for (let stage = 0; stage < STAGES.count; stage++, margin *= STAGES.cooling) {
    if (stage < firstStage) continue;
    context.resetPenalty(pressure, Infinity);
    for (let left = stageMoves; left > 0; left -= batch) {
      for (let move = Math.min(left, batch); move > 0; move--) {
        individual.tryMove(individual.energy + 2 * margin * random.next(), margin);
      }
      yield;
    }
    if (!individual.isLegal) pressure *= PRESSURE_GROWTH;
  }
}
