import { isBetter, judge } from '@floorplan/core/internal';
import { sequencePair } from '@floorplan/sequence-pair';
import { layOut } from '../pack.js';
import { SIZES } from '../plan/parameters.js';
import { earlier, type Step } from './step.js';

const NOTE = 'found without an encoding, and then written as a sequence pair';

/** Gives a constructed floorplan the nearest sequence pair, and takes its packing if no worse. */
export const asSequencePair: Step = {
  name: 'encoding',
  *run(task, found) {
    const best = earlier(found, 'best');
    if (best.encoded) return found;
    const state = sequencePair.create(task.circuit, task.random);
    state.startFrom?.(best.layout);
    yield best;
    // Among very many blocks, its packing gains too little to be worth another check.
    const packed =
      best.layout.count > SIZES.huge ? undefined : judge(task, layOut(task.circuit, state));
    const refined = !packed?.legal || isBetter(best, packed);
    const encoded = { representation: sequencePair, state, refined };
    const notes = [...(best.notes ?? []), NOTE];
    return {
      ...found,
      best: { ...best, ...(!refined && packed && { unmet: undefined, ...packed }), notes, encoded },
    };
  },
};
