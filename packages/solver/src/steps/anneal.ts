import { annealState } from '@floorplan/annealer/internal';
import type { Representation } from '@floorplan/core';
import { placeGlobally } from '@floorplan/global-placement/internal';
import { packSkyline } from '@floorplan/skyline/internal';
import type { Method } from '../method.js';
import { unreported, withAttempt, type Step } from './step.js';

export const placementAsStart: Step = {
  name: 'global-placement',
  *run(task, found) {
    return { ...found, start: yield* placeGlobally(task) };
  },
};

export const skylineAsStart: Step = {
  name: 'skyline',
  *run(task, found) {
    return { ...found, start: (yield* unreported(packSkyline(task)))?.layout };
  },
};

/** Searches an encoding, from the start if there is one. */
export const anneal = (representation: Representation, method: Method): Step => ({
  name: `${method.optimizer.name} ${representation.name}`,
  *run(task, { start, ...found }) {
    const state = representation.create(task.circuit, task.random, task.objective);
    if (start) state.startFrom?.(start);
    const given = { start: start !== undefined, refine: false };
    const options = { ...method, representation, warmStart: given.start };
    const { moveStats, ...best } = yield* annealState(task, state, options);
    const encoded = { representation, state, refined: false, moveStats, given };
    return withAttempt(found, { ...best, encoded });
  },
});
