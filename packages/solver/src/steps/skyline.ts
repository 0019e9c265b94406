import { packByRegions, packNear, packSkyline } from '@floorplan/skyline';
import { earlier, untilLegal, withAttempt, type Step } from './step.js';

/** Packs for the chip's size alone. */
export const skyline: Step = {
  name: 'skyline',
  *run(task, found) {
    return withAttempt(found, yield* packSkyline(task));
  },
};

/** Packs the blocks near their places in the global placement, again and again. */
export const guidedSkyline: Step = {
  name: 'guided-skyline',
  *run(task, found) {
    return withAttempt(found, yield* packNear(task, earlier(found, 'placement').layout));
  },
};

/** The same, until they fit. */
export const guidedFit: Step = {
  name: 'guided-skyline',
  *run(task, found) {
    return withAttempt(
      found,
      yield* untilLegal(packNear(task, earlier(found, 'placement').layout)),
    );
  },
};

/** The same, once, and region by region. */
export const skylineByRegions: Step = {
  name: 'skyline-by-regions',
  *run(task, found) {
    const { layout, settled } = earlier(found, 'placement');
    const packed = yield* packByRegions(task, layout, settled);
    yield packed;
    return withAttempt(found, packed);
  },
};
