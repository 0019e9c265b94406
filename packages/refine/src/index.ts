export { canRefine, legalize, refine } from './refine.js';

// For threads that share one refinement
export { tilesFor } from './annealing/crew.js';
export { assist } from './annealing/tile-annealer.js';
