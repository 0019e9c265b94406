export { anneal } from './anneal.js';
export type { AnnealOptions } from './anneal.js';
export type { Progress, RunHooks } from './drive.js';
export { chooseMoves, MOVE_SETS, movesOf } from './moves/move-set.js';
export type { MoveOptions } from './moves/move-set.js';
export { optimizers } from './optimizers/index.js';

// For writing an optimizer
export type { Heat, HeatRange } from './heat.js';
export type { Chain, Optimizer, OptimizerContext } from './optimizer.js';

// For putting the annealer together with other stages
export { annealState } from './anneal-state.js';
export type { AnnealStateOptions, Optimized } from './anneal-state.js';
export { drive } from './drive.js';
