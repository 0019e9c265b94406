import { judge, toNetlist } from '@floorplan/core';
import type { Budget, Candidate, Objective, Search, Task } from '@floorplan/core';
import { placeGlobally } from '@floorplan/global-placement';
import { refine } from '@floorplan/refine';
import { packSkyline } from '@floorplan/skyline';
import { portion, unreported, untilLegal } from '../searches.js';
import { wiresMatter, type Attempt, type Stages } from '../strategies.js';
import { annealEncodings } from './encodings.js';
import { forFitting } from './fitting-circuit.js';
import { SMALL, type Traits } from './traits.js';

/** The share of what is left that each method gets in its first turn, and how that grows. */
const TURN = { share: 0.02, growth: 1.6, most: 0.5 };
/** A skyline's turns are this many times as long. It is by far the likeliest to fit, but heeds no relation. */
const SKYLINE_TURN = { usual: 6, withRelations: 0.3 };
/** Many modules get only a skyline, and this share: short turns are of no use to the other methods. */
const SHARE_FOR_MANY = 0.08;
const SHARE_OF_PLACEMENT = 0.05;

const WIRES_IGNORED =
  'this comes from a packing that ignores the wires; a larger budget or outline may shorten them';

/**
 * Looks for any legal floorplan, with no regard to its cost, and ends with the first or else with a
 * near miss. Which method finds one soonest cannot be told from the problem, so they take turns.
 */
export function* findFirstFit(
  task: Task,
  traits: Traits,
  stages: Stages,
): Search<Attempt | undefined> {
  const found = yield* unreported(
    traits.size > SMALL
      ? untilLegal(packSkyline(portion(aimedAt('area', task), SHARE_FOR_MANY)))
      : takeTurns(task, traits, stages),
  );
  if (!found) return undefined;
  const attempt = { ...judge(task, found.layout), notes: wiresMatter(task) ? [WIRES_IGNORED] : [] };
  yield attempt;
  return attempt;
}

function* takeTurns(task: Task, traits: Traits, stages: Stages): Search<Candidate | undefined> {
  const { circuit, budget } = task;
  // With no nets, wirelength is no aim at all, and the modules take all the room that there is.
  const [packing, spreading] = [aimedAt('area', task), aimedAt('wirelength', task)];
  const skyline = untilLegal(packSkyline(portion(packing, 1)));
  const skylineTurn = circuit.requirements ? SKYLINE_TURN.withRelations : SKYLINE_TURN.usual;
  const others = [
    ...(stages.refine ? [(share: number) => spreadAndRefine(portion(spreading, share))] : []),
    (share: number) =>
      annealEncodings(portion(packing, share), traits, { ...stages, refine: false }),
  ];
  let miss: Candidate | undefined;
  let { share } = TURN;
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
  return yield* refine(task, yield* placeGlobally(portion(task, SHARE_OF_PLACEMENT)));
}
