export { packNear } from './pack-near.js';
export { packSkyline } from './pack-skyline.js';
export { packByRegions } from './pack-by-regions.js';
