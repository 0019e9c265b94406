export { canRefine, legalize, refine } from './refine.js';
export { separateLargeBlocks } from './legalization/large-blocks.js';
export type { PartlyLegal } from './legalization/large-blocks.js';

// For threads that share one refinement
export { tilesFor } from './annealing/crew.js';
export { assist } from './annealing/tile-annealer.js';
