// What the project's own packages share. It carries no promise, and may change in any version.
export { tilesFor } from '../annealing/shared-kernel.js';
export { assist } from '../annealing/tile-annealer.js';
export { separateLargeBlocks, type PartlyLegal } from '../legalization/large-blocks.js';
export { legalize, refineWithFallback, repair } from '../refine.js';
export { carve } from '../carving/carve.js';
export { freeBlocks } from '../carving/site.js';
