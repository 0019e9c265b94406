export { gpe } from './gpe.js';
export { packingToGpe } from './packing-to-gpe.js';

// For encodings that extend GPE
export { CornerFloorplan } from './corner-floorplan.js';
export { CornerState } from './corner-state.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  NAME_IN_BRACKETS,
  /** @deprecated */
  AREA_TOLERANCE,
  /** @deprecated */
  CORNER,
  /** @deprecated */
  Offset,
} from './internal/index.js';
