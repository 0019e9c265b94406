export type { Optimizer, Progress, RunHooks } from '@floorplan/annealer';
export { defineProblem, EncodingError, InputError, ProblemError } from '@floorplan/core';
export type {
  Constraint,
  CostTerm,
  Limits,
  MoveSet,
  Objective,
  ObjectiveOptions,
  PlacedModule,
  Placement,
  Problem,
  ProblemInput,
  Representation,
  Result,
  TermMeter,
  Violation,
} from '@floorplan/core';
export { findImpossibility } from '@floorplan/core';
export { ImpossibleError } from './impossibility.js';
export { check, pack } from './pack.js';
export type { PackOptions } from './pack.js';
export { encode } from './encode/encode.js';
export type { Encoded, EncodeOptions } from './encode/encode.js';
export { AUTO, representations } from './representations.js';
export { findRepresentation, listKnown } from './catalogue.js';
export type { Extensions, PluginOptions } from './catalogue.js';
export { listMoves } from './method.js';
export type { MethodOptions } from './method.js';
export { executeRun, localRunner } from './run.js';
export type { Run, Runner } from './run.js';
export { solve } from './solve.js';
export type { SolveOptions } from './solve.js';
export { withConstraints } from './constraints.js';
export type { Constraints, FixedPlace } from './constraints.js';
export { chooseCriteria } from './criteria.js';
export type { Criteria, CriteriaOptions } from './criteria.js';
export { generateProblem } from './generate.js';
export type { GenerateOptions } from './generate.js';
export type { PerfectKind } from './perfect.js';
export { collectComparison, compare, runComparison, RunnerError } from './compare/compare.js';
export type { CompareHooks, CompareOptions, Comparison, Tally } from './compare/compare.js';
export { planComparison } from './compare/plan.js';
export type { Plan, PlanOptions } from './compare/plan.js';
export type { BudgetedCell, Cell, Contestant } from './compare/cell.js';
export type { ComparedRun, FailedRun, FinishedRun } from './compare/compared-run.js';
export type { OptimumFigures } from './compare/optimum.js';
export type { Proof } from './compare/proof.js';
export type { ProofHooks } from './compare/prove.js';
export type { CellSummary } from './compare/summary.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  cellKey,
  /** @deprecated */
  contestantNamer,
  /** @deprecated */
  contestantOf,
} from './internal/index.js';
