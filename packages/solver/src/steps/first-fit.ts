import type { Candidate, Objective, Search, Task } from '@floorplan/core';
import { costWeights, executePlan, judge, toNetlist, type Budget } from '@floorplan/core/internal';
import { placeGlobally } from '@floorplan/global-placement/internal';
import { refine } from '@floorplan/refine';
import { packSkyline } from '@floorplan/skyline/internal';
import { PLACEMENT_IN_TURN, SKYLINE_TURN, TURN } from '../plan/parameters.js';
import { forFitting } from './fitting-circuit.js';
import { portion, unreported, untilLegal, withAttempt } from './step.js';
import type { Found, Step, Steps } from './step.js';

/** A step that looks for any legal floorplan, whatever it costs, and ends with the first or else with a near miss. */
const fitBy = (search: (task: Task) => Search<Candidate | undefined>): Step => ({
  name: 'first-fit',
  *run(task, found) {
    const fitted = yield* unreported(search(task));
    if (!fitted) return found;
    const hasWires = costWeights(task.objective).wire > 0 && task.netlist.netCount > 0;
    const attempt = { ...judge(task, fitted.layout), ignoresWires: hasWires };
    yield attempt;
    return withAttempt(found, attempt);
  },
});

export const firstFit = fitBy((task) => untilLegal(packSkyline(aimedAt('area', task))));

/** Which method fits few blocks soonest cannot be told from the problem, so they take turns. */
export const firstFitInTurns = (annealing: Steps, refines: boolean): Step =>
  fitBy((task) => takeTurns(task, annealing, refines));

function* takeTurns(task: Task, annealing: Steps, refines: boolean): Search<Candidate | undefined> {
  const { circuit, budget } = task;
  // With no nets, wirelength is no aim at all, and the modules take all the room that there is.
  const [packing, spreading] = [aimedAt('area', task), aimedAt('wirelength', task)];
  const skyline = untilLegal(packSkyline(portion(packing, 1)));
  const hasChoices = circuit.requirements?.some(({ fixedClauses }) => !fixedClauses);
  const skylineTurn = hasChoices ? SKYLINE_TURN.withChoices : SKYLINE_TURN.usual;
  const others = [
    ...(refines ? [(share: number) => spreadAndRefine(portion(spreading, share))] : []),
    (share: number) => bestOf(executePlan(annealing, portion(packing, share), {})),
  ];
  let miss: Candidate | undefined;
  let share: number = TURN.share;
  do {
    miss = (yield* resume(skyline, budget, skylineTurn * share)) ?? miss;
    if (miss?.legal) return miss;
    for (const other of others) {
      const found = budget.exhausted ? undefined : yield* untilLegal(other(share));
      if (found?.legal) return found;
    }
    share = Math.min(TURN.most, share * TURN.growth);
  } while (!budget.exhausted);
  return miss;
}

/** The same task without its nets and terms. */
function aimedAt(aim: Objective['objective'], task: Task): Task {
  const circuit = forFitting(task.circuit);
  const objective = { objective: aim, wirelength: 'hpwl', pins: 'center' } as const;
  const netlist = toNetlist({ ...circuit, problem: { ...circuit.problem, nets: [] } }, objective);
  return { ...task, circuit, objective, netlist };
}

/** Goes on with a search for a share of the budget that is left, and returns its best so far. */
function* resume(
  search: Search<Candidate | undefined>,
  budget: Budget,
  share: number,
): Search<Candidate | undefined> {
  const until = Math.min(1, budget.progress + share * (1 - budget.progress));
  for (;;) {
    const { done, value } = search.next();
    if (done || budget.progress >= until) return value;
    yield value;
  }
}

function* spreadAndRefine(task: Task): Search {
  return yield* refine(task, yield* placeGlobally(portion(task, PLACEMENT_IN_TURN)));
}

function* bestOf(search: Search<Found>): Search<Candidate | undefined> {
  return (yield* search).best;
}
