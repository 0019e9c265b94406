import { toPrimitives } from '../constraints/primitives.js';
import type { Circuit } from '../search/circuit.js';
import type { Point, Size } from '../geometry/geometry.js';
import type { Layout } from '../search/layout.js';
import type { Objective } from '../costs/objective.js';
import type { Placement } from '../model/placement.js';
import { hasFill, isLShaped, isPolygonal, type Module } from '../model/bare-problem.js';
import type { Problem } from '../model/problem.js';
import type { Treatment } from '../model/result.js';
import type { MoveGuide } from './move-guide.js';
import type { Random } from '../search/random.js';
import type { Diagram } from './diagram.js';

/**
 * What an encoding can do beyond hard rectangles, and what happens where it cannot:
 * - `soft-modules`: otherwise such a problem is declined;
 * - `fixed-modules`, which covers keep-outs: otherwise `avoidingObstacles` pushes blocks off them;
 * - `l-shapes`: otherwise an L takes up its bounding box, and the result says so;
 * - `boundaries`: otherwise they are met through the annealer's cost.
 */
export type Feature = 'soft-modules' | 'fixed-modules' | 'l-shapes' | 'boundaries';

/** A way to encode floorplans. */
export interface Representation {
  /** As users type it: lower case, with hyphens. */
  readonly name: string;
  /** One line, for lists. */
  readonly description: string;
  readonly supports: readonly Feature[];
  /**
   * A state at a random encoding of a circuit, which has at least one block. The objective, if
   * there is one, may steer the choice of moves, but never how an encoding is laid out.
   */
  create(circuit: Circuit, random: Random, objective?: Objective): SearchState;
  /** Why it cannot take this problem, for reasons beyond `supports`. */
  declines?(problem: Problem): string | undefined;
  /** What users should know about how it treats this problem. Results carry these. */
  notes?(problem: Problem): string[];
  /** For teaching: the steps by which an encoding is rewritten to meet the modules' sides. */
  explain?(encoding: string, problem: Problem): RewriteStep[];
  /** What an encoding implies, as lines of text by their titles. A problem may bring out more. */
  annotate?(encoding: string, problem?: Problem): Record<string, string>;
  /**
   * An encoding of exactly this placement. Throws an `InputError` that says why, if none is, and
   * an `UndecidedError` if it gives up.
   */
  encode?(placement: Placement, problem: Problem): string;
  /** Why no encoding packs to this layout, where that is certain. */
  rulesOut?(layout: Layout, circuit: Circuit): string | undefined;
  /** Adds modules of the problem to an encoding, or deletes some. Throws an `InputError`. */
  edit?(encoding: string, problem: Problem, edit: Edit): Edited;
  /** Lists all that it can express, so that a proof can find the best of that. */
  readonly exhaustive?: Exhaustive;
}

/**
 * Whether a packing is still wanted whose box is at least this wide and this high, and has at
 * least this area. The answers only ever get stricter. A list may ask about any part of a packing.
 */
export type Admits = (width: number, height: number, area: number) => boolean;

/**
 * Complete lists for a circuit of hard rectangles. Both may repeat themselves and hold more than is
 * admitted. A list that goes long without an entry yields `undefined`, so that it can be stopped.
 */
export interface Exhaustive {
  /** A text for every layout that the encoding can pack and that is admitted. */
  texts(circuit: Circuit, admits: Admits): Iterable<string | undefined>;
  /**
   * A far shorter list, for a circuit without obstacles: each admitted packing is at least as wide
   * and as high as one of these boxes. A box comes with a text whose modules can fit in it.
   */
  boxes?(circuit: Circuit, admits: Admits): Iterable<(Size & { text: string }) | undefined>;
}

export type Edit = Addition | { readonly delete: readonly string[] };

export interface Addition {
  /** A module, or an encoding of several. */
  readonly add: string;
  /** What joins the new part to the old. */
  readonly operator: string;
  /** The old part is the smallest that holds these modules. Default: the whole floorplan. */
  readonly at?: readonly string[];
  /** The old part is placed against the new one, and not the new part against the old. */
  readonly reversed?: boolean;
}

export interface Edited {
  /** The problem with only the modules that the encoding now has. */
  readonly problem: Problem;
  readonly encoding: string;
  /** What else the edit had to change. */
  readonly notes: readonly string[];
}

export interface RewriteStep {
  /** A few words, such as the paper's name for the step. */
  readonly title: string;
  readonly description: string;
  /** The names of the modules that the step is about. */
  readonly modules: readonly string[];
  /** The whole encoding after the step. */
  readonly encoding: string;
}

/**
 * One encoding of one circuit, changed in place. Its blocks never overlap each other or an
 * obstacle, and never lie left of or below the origin. Outlines are the annealer's concern.
 */
export interface SearchState {
  /** The box from the origin to the farthest block edges, also while a move is pending. */
  readonly width: number;
  readonly height: number;

  /**
   * Makes a random move, to be followed by `commit` or `revert`. False: nothing has changed.
   * A move whose width × height exceeds `maxArea` will be rejected, so a state that sees this
   * coming may save the rest of the work, undo the move and return false. Where wires
   * matter, a `guide` can tell before any work is done that a move is not worth trying.
   */
  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean;
  commit(): void;
  revert(): void;

  /** Writes every block's place, also while a move is pending. Most moves never need it. */
  place(layout: Layout): void;

  /** Keeps a copy of the encoding, which `restore` returns to. No move is pending in either. */
  save(): void;
  restore(): void;

  /** Text that `fromText` reads back to the same placement. */
  toText(): string;
  /** Throws an `EncodingError` at the token that is wrong. */
  fromText(text: string): void;

  /** Takes the encoding that comes nearest to a layout, whose blocks may overlap. */
  startFrom?(layout: Layout): void;
  /**
   * Becomes a child of its own encoding and a mate's, which is given as text. No move is pending.
   * Without it, a population's states are crossed through their coordinates and `startFrom`.
   */
  crossWith?(mate: string, random: Random): void;
  /** The tuned mix that `propose` draws from, so that a search can count kinds or leave some out. */
  readonly moveKinds?: readonly MoveKind[];
  /** The moves of the encoding's paper, enough to search with. Each works like `propose`. */
  readonly namedMoves?: Readonly<Record<string, MoveKind['propose']>>;
  /** The encoding as a tree to draw. */
  toTree?(): TreeNode;
  /**
   * Pictures of the encoding in its own terms. Where the user steps through the packing of its
   * tree, `packed` is how many modules have been placed.
   */
  toDiagrams?(packed?: number): Diagram[];
  /** Events worth reporting, such as failed repairs. */
  counters?(): Record<string, number>;
}

/** One kind of move in a mix. */
export interface MoveKind {
  /** As users type it: lower case, with hyphens. */
  readonly name: string;
  /** How often it is drawn, relative to the others. */
  readonly weight: number;
  /** Works like `SearchState.propose`. */
  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean;
}

export interface TreeNode {
  /** An operator or a module's name. */
  readonly label: string;
  /** The module's name, where the node stands for one. */
  readonly module?: string;
  readonly children: readonly TreeNode[];
  /** The sizes that the sub-floorplan can take, as (width, height), narrowest first. */
  readonly shapeCurve?: readonly Point[];
  /** The convex corners of the sub-floorplan's upper-right outline, from its own origin. */
  readonly staircase?: readonly Point[];
}

/** Why a representation cannot take a problem, or undefined if it can. */
export function declineReason(
  representation: Representation,
  problem: Problem,
): string | undefined {
  const { name, supports } = representation;
  const { modules, keepouts } = problem;
  if (!supports.includes('fixed-modules')) {
    if (modules.some((module) => module.fixed)) return `${name} cannot pack around fixed modules`;
    if (keepouts.length > 0) return `${name} cannot pack around keep-outs`;
  }
  if (!supports.includes('soft-modules') && modules.some((module) => module.kind === 'soft')) {
    return `${name} cannot shape soft modules`;
  }
  return representation.declines?.(problem);
}

function modulesTakenAsBoxes({ supports }: Representation, { modules }: Problem): Module[] {
  const nests = (module: Module): boolean => supports.includes('l-shapes') && isLShaped(module);
  return modules.filter((module) => isPolygonal(module) && !module.fixed && !nests(module));
}

/** What users should know about how a representation treats this problem. */
export function treatmentNotes(representation: Representation, problem: Problem): string[] {
  const boxed = modulesTakenAsBoxes(representation, problem);
  const notes = [...(representation.notes?.(problem) ?? [])];
  if (problem.modules.some(hasFill))
    notes.unshift(`${representation.name} takes each module with fill as a rectangle`);
  if (boxed.length === 0) return notes;
  const which = boxed.every(isLShaped)
    ? 'L-shaped module'
    : boxed.some(isLShaped)
      ? 'rectilinear module'
      : 'module with more than six corners';
  return [`${representation.name} takes each ${which} as its bounding box`, ...notes];
}

/** The parts of a problem that a representation cannot encode, and leaves to a stand-in. */
export function standInsFor(
  representation: Representation,
  problem: Problem,
): Pick<Treatment, 'boxedModules' | 'metByCost'> {
  const { sides, requirements } = toPrimitives(problem);
  const slidesToSides = !representation.supports.includes('boundaries') && sides.some(Boolean);
  const kinds = requirements.map(({ constraint }) => constraint.kind);
  return {
    boxedModules: modulesTakenAsBoxes(representation, problem).map(({ name }) => name),
    metByCost: [...new Set([...(slidesToSides ? ['boundary'] : []), ...kinds])],
  };
}
