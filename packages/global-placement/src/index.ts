export { placeGlobally, spreadAround } from './place-globally.js';
export { assistPlacement } from './starts/shared-start.js';
export {
  coarsen,
  EdgePins,
  HypergraphBuilder,
  layOutClusters,
  spread,
  uncluster,
} from './levels/deprecated.js';
export type { Hypergraph, Level, Site, Spread } from './levels/deprecated.js';
