export { packForArea } from './pack-for-area.js';
export { packNear } from './guided/pack-near.js';
export { packSkyline } from './pack-skyline.js';
export { packByRegions } from './guided/pack-by-regions.js';
