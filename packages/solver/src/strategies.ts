import { annealState, type Optimized } from '@floorplan/annealer';
import {
  costWeights,
  isBetter,
  Random,
  type Candidate,
  type Layout,
  type Representation,
  type Search,
  type SearchState,
  type Task,
} from '@floorplan/core';
import { placeGlobally } from '@floorplan/global-placement';
import { refine } from '@floorplan/refine';
import { packNear, packSkyline } from '@floorplan/skyline';
import type { Method } from './method.js';
import { portion, unreported, untilLegal } from './searches.js';
import { spreadOut } from './spread-out.js';

/** How encodings are searched, and which stages may join that. */
export interface Stages {
  /** Whether to begin from a constructed floorplan. */
  readonly start: boolean;
  /** Whether to move the modules directly afterwards. */
  readonly refine: boolean;
  readonly method: Method;
}

interface Encoded {
  readonly representation: Representation;
  readonly state: SearchState;
  /** Whether the layout differs from the one that the state packs to. */
  readonly refined: boolean;
  readonly moveStats?: Optimized['moveStats'];
  /** The stages that joined its search, if it was searched. */
  readonly given?: Pick<Stages, 'start' | 'refine'>;
}

/** A floorplan, with the encoding that it came from, if it came from one. */
export interface Attempt extends Candidate {
  readonly encoded?: Encoded;
  /** What users should know about how it was found. */
  readonly notes?: readonly string[];
  /** The rule by which `auto` chose its stages. */
  readonly rule?: string;
}

export type EncodedAttempt = Attempt & { readonly encoded: Encoded };

const SHARE_OF_AREA_START = 0.3;
const SHARE_OF_WIRE_START = 0.15;
/** This stage ends early, and needs its share only on a short budget. */
const SHARE_OF_FIRST_FIT = 0.08;
/** Refining can only compact for area, but is a search of its own for wires, and alone meets equalities. */
const SHARE_OF_REFINEMENT = { area: 0.02, wires: 0.15, relations: 0.5 };

export function wiresMatter({ objective, netlist }: Task): boolean {
  return costWeights(objective).wire > 0 && netlist.netCount > 0;
}

function shareOfRefinement(task: Task): number {
  if (task.circuit.requirements) return SHARE_OF_REFINEMENT.relations;
  return wiresMatter(task) ? SHARE_OF_REFINEMENT.wires : SHARE_OF_REFINEMENT.area;
}

function* constructStart(task: Task): Search<Layout | undefined> {
  if (wiresMatter(task)) return yield* placeGlobally(portion(task, SHARE_OF_WIRE_START));
  return (yield* unreported(packSkyline(portion(task, SHARE_OF_AREA_START))))?.layout;
}

function takesStart(representation: Representation, { circuit, objective }: Task): boolean {
  return representation.create(circuit, new Random(1), objective).startFrom !== undefined;
}

/** Anneals one encoding, with a start before it and a refinement after it as `stages` allow. */
export function* searchEncoding(
  task: Task,
  representation: Representation,
  stages: Stages,
): Search<EncodedAttempt> {
  const start = stages.start && takesStart(representation, task) ? yield* constructStart(task) : undefined;
  const state = representation.create(task.circuit, task.random, task.objective);
  if (start) state.startFrom?.(start);

  const annealing = portion(task, stages.refine ? 1 - shareOfRefinement(task) : 1);
  const options = { ...stages.method, representation, warmStart: start !== undefined };
  const { moveStats, ...best } = yield* annealState(annealing, state, options);
  const given = { start: options.warmStart, refine: stages.refine && !task.budget.exhausted };
  const attempt = { ...best, encoded: { representation, state, refined: false, moveStats, given } };
  return stages.refine ? yield* improve(task, attempt) : attempt;
}

/** Refines an attempt, which keeps its encoding as the nearest one. */
export function* improve<Given extends Attempt>(task: Task, attempt: Given): Search<Given> {
  if (task.budget.exhausted) return attempt;
  const refined = yield* refine(task, attempt.layout);
  if (refined.layout === attempt.layout || !refined.legal || !isBetter(refined, attempt)) {
    return attempt;
  }
  return {
    ...attempt,
    ...refined,
    unmet: refined.unmet,
    encoded: attempt.encoded && { ...attempt.encoded, refined: true },
  };
}

/**
 * Spreads the blocks for short wires, then makes that legal and improves it, with no encoding. A
 * skyline follows the spread first, as refining may fail: for the given share, or else until it fits.
 */
export function* placeAndRefine(task: Task, skylineShare?: number): Search<Attempt> {
  const { layout: spread } = yield* spreadOut(task);
  const guided = packNear(portion(task, skylineShare ?? SHARE_OF_FIRST_FIT), spread);
  // A skyline heeds no relation.
  const packed = task.circuit.requirements
    ? undefined
    : yield* skylineShare ? guided : untilLegal(guided);
  return better(packed, yield* refine(task, spread));
}

/** Among misses, cost says nothing: overlaps shorten the wires. An encoding's miss has none. */
export function better(earlier: Attempt | undefined, later: Attempt): Attempt {
  if (!earlier) return later;
  if (earlier.legal || later.legal) return isBetter(earlier, later) ? earlier : later;
  return later.encoded ? later : earlier;
}
