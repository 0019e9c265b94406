import { reviewPlacement, type Violation } from '../constraints/check.js';
import { extentOf, TOLERANCE, type Size } from '../geometry/geometry.js';
import { Cost } from '../costs/cost.js';
import type { CostTerm } from '../costs/cost-term.js';
import type { Objective } from '../costs/objective.js';
import type { Overrides } from './overrides.js';
import type { Placement } from './placement.js';
import { totalModuleArea, type Problem } from './problem.js';
import { measureWirelength } from '../costs/terms/wirelength.js';

/** The best floorplan's cost at one moment of a search. */
export interface TracePoint {
  readonly seconds: number;
  readonly moves: number;
  readonly cost: number;
  readonly legal: boolean;
  /** How many preferences it misses, if any. */
  readonly unmet?: number;
}

/** An encoding's own mix of moves, or those of its paper alone. */
export type MoveSet = 'tuned' | 'published';

/** What became of the moves of one kind. */
export interface MoveStats {
  readonly proposed: number;
  readonly accepted: number;
  /** Of the accepted ones, those that lowered the cost with its penalties. */
  readonly improving: number;
  /** Of the time that all moves took, from 0 to 1. It is estimated from a sample. */
  readonly timeShare: number;
}

/** What a search was really given, which may be less than was asked for. */
export interface Treatment {
  /** Whether it began from a constructed floorplan. */
  readonly start: boolean;
  /** Whether refinement had a turn, be it fruitless. */
  readonly refine: boolean;
  /** The modules whose shapes it took as their bounding boxes. */
  readonly boxedModules: readonly string[];
  /** The kinds of constraint that the cost alone steered it to meet. */
  readonly metByCost: readonly string[];
}

/** What one step of a search took, and the best floorplan once it had ended. */
export interface StepReport {
  readonly name: string;
  readonly seconds: number;
  readonly moves: number;
  /** Absent while there is no floorplan. */
  readonly cost?: number;
  readonly legal?: boolean;
}

/** How a floorplan came about. */
export interface Provenance {
  /** The encoding that was searched; null where none was, as for another tool's solution. */
  readonly representation: string | null;
  readonly seed: number | null;
  /** It packs to `modules`, unless `refined` is true. */
  readonly encoding: string | null;
  /** Whether the modules were placed or moved by something other than the encoding. */
  readonly refined: boolean;
  readonly moves: number;
  readonly seconds: number;
  /** What a user should know, such as that L-shapes were taken as their bounding boxes. */
  readonly notes: readonly string[];
  /** Events that the representation counted, by name. */
  readonly counters?: Readonly<Record<string, number>>;
  /** How `encoding` was searched. Absent where it was not, and in version 1.0, which had only `anneal` with `tuned`. */
  readonly optimizer?: string;
  readonly moveSet?: MoveSet;
  /** The kinds of move that were left out, if any. */
  readonly withoutMoves?: readonly string[];
  /** By kind of move, for the search that found `encoding`. */
  readonly moveStats?: Readonly<Record<string, MoveStats>>;
  readonly treatment?: Treatment;
  /** The rule by which `auto` chose its steps. */
  readonly rule?: string;
  /** What ran, in order. Of several independent searches, the one that won. */
  readonly steps?: readonly StepReport[];
  /** How far the modules' centres lie from where the start had them, along the axes. */
  readonly displacement?: { readonly mean: number; readonly max: number };
  readonly trace?: readonly TracePoint[];
}

/** A checked and measured floorplan: result JSON, as a plain object. */
export interface Result extends Provenance {
  readonly version: 1;
  readonly problem: string;
  readonly objective: Objective;
  readonly outline?: Size;
  /** The rules that were laid over the problem's own, such as by a command's flags. */
  readonly overrides?: Overrides;
  readonly legal: boolean;
  readonly violations: readonly Violation[];
  /** What it misses of the preferences. Files from version 1.0 lack this and `terms`. */
  readonly unmet?: readonly Violation[];
  readonly width: number;
  readonly height: number;
  readonly area: number;
  /** Area / module area − 1. */
  readonly whitespace: number;
  readonly wirelength: number;
  /** The value of each term of the cost, before its weight. */
  readonly terms?: Readonly<Record<string, number>>;
  readonly cost: number;
  /** Of an exact search: no legal floorplan costs less. With a representation, none that it can express. */
  readonly bound?: number;
  /** Of an exact search: whether it has proven that `cost` is the least. */
  readonly optimal?: boolean;
  readonly modules: Placement;
}

/** Checks and measures a placement. Every result is made here, so none escapes the check. */
export function toResult(
  problem: Problem,
  placement: Placement,
  objective: Objective,
  provenance: Partial<Provenance> = {},
  pluginTerms?: readonly CostTerm[],
): Result {
  const { violations, unmet, warnings } = reviewPlacement(problem, placement);
  const { width, height } = extentOf(placement);
  const area = width * height;
  const whitespace = area / totalModuleArea(problem) - 1;
  const wirelength = measureWirelength(problem, placement, objective);
  const pricing = new Cost(objective, pluginTerms);
  const terms = pricing.valuesOf(problem, placement, wirelength);
  return {
    version: 1,
    problem: problem.name,
    representation: provenance.representation ?? null,
    seed: provenance.seed ?? null,
    encoding: provenance.encoding ?? null,
    refined: provenance.refined ?? false,
    objective,
    ...(problem.outline && { outline: problem.outline }),
    legal: violations.length === 0,
    violations,
    unmet,
    width,
    height,
    area,
    whitespace: Math.abs(whitespace) < TOLERANCE ? 0 : whitespace,
    wirelength,
    terms,
    cost: pricing.total(terms),
    moves: provenance.moves ?? 0,
    seconds: provenance.seconds ?? 0,
    notes: [...new Set([...warnings, ...(provenance.notes ?? [])])],
    ...(provenance.counters && { counters: provenance.counters }),
    ...(provenance.optimizer && { optimizer: provenance.optimizer }),
    ...(provenance.moveSet && { moveSet: provenance.moveSet }),
    ...(provenance.withoutMoves?.length ? { withoutMoves: provenance.withoutMoves } : {}),
    ...(provenance.moveStats && { moveStats: provenance.moveStats }),
    ...(provenance.treatment && { treatment: provenance.treatment }),
    ...(provenance.rule && { rule: provenance.rule }),
    ...(provenance.steps && { steps: provenance.steps }),
    ...(provenance.displacement && { displacement: provenance.displacement }),
    modules: placement,
    ...(provenance.trace && { trace: provenance.trace }),
  };
}
