import { isBetter, judge, type Search, type Task } from '@floorplan/core';
import { sequencePair } from '@floorplan/sequence-pair';
import { layOut } from '../pack.js';
import { portion } from '../searches.js';
import { better, improve, searchEncoding } from '../strategies.js';
import type { Attempt, EncodedAttempt, Stages } from '../strategies.js';
import { RULES } from './rules.js';
import { HUGE, traitsOf } from './traits.js';

/** Runs the steps of the rule that suits the problem, and keeps the best floorplan. */
export function* searchAutomatically(task: Task, stages: Stages): Search<EncodedAttempt> {
  const traits = traitsOf(task, stages);
  const [rule] = RULES.filter(({ applies }) => applies(traits));
  let best: Attempt | undefined;
  for (const [stage, share] of rule.steps) {
    if (best?.legal && task.budget.exhausted) break;
    const attempt = yield* stage.run(portion(task, share), traits, stages);
    if (attempt) best = better(best, attempt);
  }
  best ??= yield* searchEncoding(task, sequencePair, stages);
  if (stages.refine) best = yield* improve(task, best);
  const { encoded } = best;
  return { ...(encoded ? { ...best, encoded } : withEncoding(task, best)), rule: rule.name };
}

/** Gives a constructed floorplan the nearest sequence pair, and takes its packing if no worse. */
function withEncoding(task: Task, attempt: Attempt): EncodedAttempt {
  const state = sequencePair.create(task.circuit, task.random);
  state.startFrom?.(attempt.layout);
  // Among very many blocks, its packing gains too little to be worth another check.
  const packed = attempt.layout.count > HUGE ? undefined : judge(task, layOut(task.circuit, state));
  const refined = !packed?.legal || isBetter(attempt, packed);
  return {
    ...(packed && !refined ? packed : attempt),
    notes: [
      ...(attempt.notes ?? []),
      'found without an encoding, and then written as a sequence pair',
    ],
    encoded: { representation: sequencePair, state, refined },
  };
}
