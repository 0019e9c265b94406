// Problems
export { defineProblem } from './model/define-problem.js';
export { EncodingError, InputError, ProblemError, UndecidedError } from './model/errors.js';
export type { SourceLocation, ValuePath } from './model/errors.js';
export { SIDE_BITS, SIDES } from './geometry/geometry.js';
export type { AspectRange, Halo, Point, Rect, Side, Size } from './geometry/geometry.js';
export { orientShape, shapePolygon, shapeRects, shapeType } from './geometry/shape.js';
export type { Corner, Notch, Shape } from './geometry/shape.js';
export type { Vertex } from './geometry/polygon.js';
export { ORIENTATIONS, orientSize } from './geometry/orientation.js';
export type { Orientation } from './geometry/orientation.js';
export { allowedOrientations } from './model/module-shapes.js';
export { toProblemInput } from './model/problem-input.js';
export { isLShaped, isPolygonal, moduleArea } from './model/bare-problem.js';
export { totalModuleArea } from './model/problem.js';
export type {
  Attributes,
  HardModule,
  Module,
  Net,
  Pin,
  SoftModule,
  Terminal,
} from './model/bare-problem.js';
export type { Problem } from './model/problem.js';
export type { ModuleInput, NetInput, ProblemInput } from './model/problem.js';

// Constraints
export { checkPlacement, constraintStatuses } from './constraints/check.js';
export type { ConstraintStatus, Violation } from './constraints/check.js';
export type { ConstraintForm, Mark, Parameter } from './constraints/constraint-kind.js';
export {
  constraintForms,
  constraintMembers,
  describeConstraint,
  listConstraints,
} from './constraints/constraints.js';
export { findImpossibility } from './constraints/impossibility.js';
export type { Constraint } from './constraints/kinds/index.js';

// Costs
export { costTerms } from './costs/cost.js';
export type { CostWeights } from './costs/cost.js';
export type { CostTerm, TermMeter } from './costs/cost-term.js';
export { chooseObjective } from './costs/objective.js';
export type { Objective, ObjectiveOptions } from './costs/objective.js';
export { congestionMap } from './costs/terms/congestion.js';
export type { CongestionMap } from './costs/terms/congestion.js';
export { ModuleBoxes } from './model/module-boxes.js';

// Floorplans
export { pinPosition, placeModule } from './model/placement.js';
export type { PlacedModule, Placement } from './model/placement.js';
export type { FixedPlace, Overrides } from './model/overrides.js';
export { toResult } from './model/result.js';
export type {
  MoveSet,
  MoveStats,
  Provenance,
  Result,
  StepReport,
  TracePoint,
  Treatment,
} from './model/result.js';

// For writing a representation
export type { Block, SoftRange, Variant } from './search/block.js';
export { avoidingObstacles } from './encoding/obstacles/avoid-obstacles.js';
export { BlockShapes } from './encoding/block-shapes.js';
export { Checkpoints } from './encoding/checkpoints.js';
export type {
  Diagram,
  DiagramBox,
  DiagramEdge,
  DiagramLabel,
  DiagramLine,
  DiagramNode,
  DiagramPart,
} from './encoding/diagram.js';
export { Dodger } from './encoding/obstacles/dodger.js';
export { toCircuit } from './search/circuit.js';
export type { Circuit } from './search/circuit.js';
export {
  blockToText,
  EncodingReader,
  nameToText,
  resolveBlocks,
} from './encoding/encoding-text.js';
export type { BlockToken, NameToken, Span } from './encoding/encoding-text.js';
export { Frame } from './search/frame.js';
export { Layout, toLayout, toPlacement } from './search/layout.js';
export { Lookalikes } from './encoding/lookalikes.js';
export { MoveDeck } from './encoding/move-deck.js';
export { MoveGuide } from './encoding/move-guide.js';
export { moveMix } from './encoding/move-mix.js';
export type { MixRow } from './encoding/move-mix.js';
export { Random } from './search/random.js';
export { declineReason } from './encoding/representation.js';
export type { Addition, Edit, Edited } from './encoding/representation.js';
export type {
  Admits,
  Exhaustive,
  Feature,
  MoveKind,
  Representation,
  RewriteStep,
  SearchState,
  TreeNode,
} from './encoding/representation.js';

// For writing a step of a search
export type { Limits } from './search/budget.js';
export type { StepOptions } from './search/search-alone.js';
export type { Netlist } from './costs/netlist.js';
export type { Lists } from './search/lists.js';
export type { Candidate, Search, Task } from './search/search.js';
export { SideSlider } from './search/side-slider.js';
export type { Clause, Relation } from './constraints/relation.js';
export type { Requirement } from './constraints/requirement.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  Field,
  /** @deprecated */
  rectsOverlap,
  /** @deprecated */
  sharedArea,
  /** @deprecated */
  orientedX,
  /** @deprecated */
  orientedY,
  /** @deprecated */
  orientHalo,
  /** @deprecated */
  requiredSides,
  /** @deprecated */
  haloBox,
  /** @deprecated */
  Cost,
  /** @deprecated */
  costWeights,
  /** @deprecated */
  standInsFor,
  /** @deprecated */
  treatmentNotes,
  /** @deprecated */
  Budget,
  /** @deprecated */
  layoutWirelength,
  /** @deprecated */
  netLength,
  /** @deprecated */
  netsByBlock,
  /** @deprecated */
  netWeightsByBlock,
  /** @deprecated */
  toNetlist,
  /** @deprecated */
  toLists,
  /** @deprecated */
  isBetter,
  /** @deprecated */
  isPadded,
  /** @deprecated */
  judge,
  /** @deprecated */
  BoxTracker,
  /** @deprecated */
  TermMeters,
  /** @deprecated */
  mirrorLine,
  /** @deprecated */
  missOf,
  /** @deprecated */
  positionOf,
  /** @deprecated */
  shortfall,
} from './internal/index.js';
