import type { Candidate, Search, Task } from '@floorplan/core';
import { packByRegions, packNear, packSkyline } from '@floorplan/skyline/internal';
import { SKYLINE_PATIENCE } from '../plan/parameters.js';
import { earlier, until, untilLegal, withAttempt, type Found, type Step } from './step.js';

const packing = (
  name: string,
  search: (task: Task, found: Found) => Search<Candidate | undefined>,
): Step => ({
  name,
  *run(task, found) {
    const packed = yield* search(task, found);
    yield packed;
    return withAttempt(found, packed);
  },
});

const near = (task: Task, found: Found): Search<Candidate | undefined> =>
  packNear(task, earlier(found, 'placement').layout);
const isLate = ({ budget }: Task): boolean => budget.progress > SKYLINE_PATIENCE;

/** Packs for the chip's size alone. */
export const skyline = packing('skyline', packSkyline);

/** The same, but it gives up on constraints that it does not soon meet. */
export const skylineIfItServes = packing('skyline', (task) =>
  until(packSkyline(task), (best) => isLate(task) && (!best?.legal || Boolean(best.unmet))),
);

/** Packs the blocks near their places in the global placement, again and again. */
export const guidedSkyline = packing('guided-skyline', near);

/** The same, but it gives up if it does not soon meet the constraints. */
export const guidedSkylineIfItServes = packing('guided-skyline', (task, found) =>
  until(near(task, found), (best) => isLate(task) && !best),
);

/** The same, until they fit. */
export const guidedFit = packing('guided-skyline', (task, found) => untilLegal(near(task, found)));

/** The same, once, and region by region. */
export const skylineByRegions = packing('skyline-by-regions', (task, found) => {
  const { layout, settled } = earlier(found, 'placement');
  return packByRegions(task, layout, settled);
});
