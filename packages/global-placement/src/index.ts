export { placeForWires } from './place-globally.js';
export {
  coarsen,
  EdgePins,
  HypergraphBuilder,
  layOutClusters,
  spread,
  uncluster,
} from './levels/deprecated.js';
export type { Hypergraph, Level, Site, Spread } from './levels/deprecated.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  placeGlobally,
  /** @deprecated */
  spreadAround,
  /** @deprecated */
  assistPlacement,
} from './internal/index.js';
