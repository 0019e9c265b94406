// What the project's own packages share. It carries no promise, and may change in any version.
export { packNear } from '../guided/pack-near.js';
export { packSkyline } from '../pack-skyline.js';
export { packByRegions } from '../guided/pack-by-regions.js';
