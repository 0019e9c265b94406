import type { Representation } from '@floorplan/core';
import { proveOptimum } from '@floorplan/exact/internal';
import { earlier, type Attempt, type Step } from './step.js';

/** Searches all floorplans, or all that an encoding can express, for one that beats the best. */
export const prove = (
  representation?: Representation,
  onBound?: (bound: number) => void,
): Step => ({
  name: 'exact',
  *run(task, found) {
    const known = earlier(found, 'best');
    const encoding = representation && known.encoded?.state.toText();
    const incumbent = { ...known, encoding };
    const { best, bound, optimal, notes } = yield* proveOptimum(task, {
      incumbent,
      representation,
      onBound,
    });
    const proof = { bound, optimal, notes };
    const isEncodedRight = !representation || known.encoded;
    const isBeaten = best?.legal && (!known.legal || best.cost < known.cost);
    if (!best || (isEncodedRight && !isBeaten)) return { ...found, proof };

    let encoded: Attempt['encoded'];
    if (representation && best.encoding !== undefined) {
      const state = representation.create(task.circuit, task.random, task.objective);
      state.fromText(best.encoding);
      encoded = { representation, state, refined: false };
    }
    return { ...found, proof, best: { ...best, encoded } };
  },
});
