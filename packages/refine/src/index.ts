export { refine } from './refine.js';
export { refinePlacement } from './refine-placement.js';
export { assist, canRefine, legalize, separateLargeBlocks, tilesFor } from './deprecated.js';
export type { PartlyLegal } from './deprecated.js';
