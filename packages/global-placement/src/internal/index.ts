// What the project's own packages share. It carries no promise, and may change in any version.
export { coarsen, coarserLevels, type Level } from '../levels/coarsen.js';
export { EdgePins, nearestOnEdge, pinPlace } from '../levels/edge-pins.js';
export { HypergraphBuilder, type Hypergraph } from '../levels/hypergraph.js';
export { placeLevel, type Site } from '../levels/place-level.js';
export { layOutClusters, placeFinerLevels, type Arrangement } from '../levels/multilevel.js';
export { placeGlobally, spreadAround } from '../place-globally.js';
export { assistPlacement } from '../starts/shared-start.js';
