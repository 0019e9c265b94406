export { placeGlobally, spreadAround } from './place-globally.js';
export { assistPlacement } from './starts/shared-start.js';

// For netlists with far more cells than macros
export { coarsen } from './levels/coarsen.js';
export type { Level } from './levels/coarsen.js';
export { EdgePins } from './levels/edge-pins.js';
export { HypergraphBuilder } from './levels/hypergraph.js';
export type { Hypergraph } from './levels/hypergraph.js';
export { layOutClusters, spread, uncluster } from './levels/spread.js';
export type { Site, Spread } from './levels/spread.js';
