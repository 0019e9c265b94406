export { refine } from './refine.js';
export { refinePlacement } from './refine-placement.js';
export { canRefine } from './deprecated.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  assist,
  /** @deprecated */
  legalize,
  /** @deprecated */
  separateLargeBlocks,
  /** @deprecated */
  tilesFor,
  /** @deprecated */
  type PartlyLegal,
} from './internal/index.js';
