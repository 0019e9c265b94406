export { anneal } from './anneal.js';
export type { AnnealOptions } from './anneal.js';
export type { Progress, RunHooks } from './drive.js';
export type { MoveOptions } from './moves/move-set.js';
export { optimizers } from './optimizers/index.js';

// For driving an encoding by hand
export { createStepper } from './stepper.js';
export type { Stepper } from './stepper.js';
export type { StepperOptions } from './setting.js';

// For writing an optimizer
export type { Heat, HeatRange } from './heat.js';
export type {
  Chain,
  Individual,
  Optimizer,
  OptimizerContext,
  PopulationContext,
} from './optimizer.js';

// For putting the annealer together with other steps
export type { AnnealStateOptions, Optimized } from './anneal-state.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  chooseMoves,
  /** @deprecated */
  MOVE_SETS,
  /** @deprecated */
  movesOf,
  /** @deprecated */
  annealState,
  /** @deprecated */
  drive,
} from './internal/index.js';
