export { packForArea } from './pack-for-area.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  packNear,
  /** @deprecated */
  packSkyline,
  /** @deprecated */
  packByRegions,
} from './internal/index.js';
