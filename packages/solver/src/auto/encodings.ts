import { bStarTree } from '@floorplan/b-star-tree';
import { boundary } from '@floorplan/boundary-constraints';
import { gpe } from '@floorplan/gpe';
import { ngpe } from '@floorplan/ngpe';
import { polish } from '@floorplan/polish-expression';
import { sequencePair } from '@floorplan/sequence-pair';
import { declineReason, type Representation, type Search, type Task } from '@floorplan/core';
import { portion } from '../searches.js';
import { better, searchEncoding, type Attempt, type Stages } from '../strategies.js';
import { SMALL, TINY, type Traits } from './traits.js';

/** The encodings that suit a problem, the best first. The last one declines nothing. */
function suitableEncodings(task: Task, traits: Traits): Representation[] {
  const { size, demands, hasSides, hasObstacles, isMostlySoft } = traits;
  const isTinyAndRigid = size <= TINY && !isMostlySoft;
  const hasLShapes = task.circuit.blocks.some(({ variants }) => variants[0].notch);
  // An encoding that steps around obstacles as it packs does better than one that is pushed off.
  const isOpen = !hasObstacles;
  return [
    ...(hasLShapes && (size <= TINY || (isOpen && !hasSides)) ? [ngpe] : []),
    ...(hasSides && isOpen ? [boundary] : []),
    ...(isTinyAndRigid ? [...(isOpen ? [gpe] : []), sequencePair] : []),
    ...(isOpen ? [polish] : []),
    ...(demands.includes('wires') ? [] : [bStarTree]),
    sequencePair,
  ].filter((representation) => !declineReason(representation, task.circuit.problem));
}

export function* annealEncodings(
  task: Task,
  traits: Traits,
  stages: Stages,
): Search<Attempt | undefined> {
  const encodings = suitableEncodings(task, traits).slice(0, traits.size <= TINY ? 2 : 1);
  const start = stages.start && traits.size > SMALL;
  let best: Attempt | undefined;
  for (const [index, representation] of encodings.entries()) {
    if (best?.legal && task.budget.exhausted) break;
    const part = portion(task, 1 / (encodings.length - index));
    best = better(best, yield* searchEncoding(part, representation, { ...stages, start }));
  }
  return best;
}
