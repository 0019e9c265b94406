import {
  checkPlacement,
  declineReason,
  defineProblem,
  InputError,
  Random,
  shapePolygon,
  toCircuit,
  toLayout,
  UndecidedError,
} from '@floorplan/core';
import type {
  Circuit,
  Module,
  PlacedModule,
  Placement,
  Problem,
  ProblemInput,
  Representation,
  Result,
  Vertex,
  Violation,
} from '@floorplan/core';
import { hypot, placedShape } from '@floorplan/core/internal';
import { findKnown } from '../catalogue.js';
import { layOut, pack, type PackOptions } from '../pack.js';
import { approach, distanceBetween } from './approach.js';

export interface EncodeOptions extends PackOptions {
  /** An encoding that may come near, such as the one from before the floorplan was refined. */
  readonly hint?: string;
}

/** A floorplan in the terms of one representation. */
export interface Encoded {
  /** `nearest`: no exact encoding was found. `impossible`: it is known that there is none. */
  readonly match: 'exact' | 'nearest' | 'impossible';
  /** Why there is no exact encoding. */
  readonly reason?: string;
  /** The nearest text found, and what it packs to. Absent where the problem is declined. */
  readonly encoding?: string;
  readonly result?: Result;
  /** The modules that this text gives another place or shape. */
  readonly moved: readonly string[];
}

/** Places may differ by this share of the floorplan's size, as files round them. */
const ROUNDING = 1e-6;
/** With these faults a placement is not one of the problem's modules at all. */
const FOREIGN: readonly Violation['kind'][] = ['missing', 'unknown', 'duplicate'];
/** No encoding packs to a floorplan with these. */
const UNPACKABLE: readonly Violation['kind'][] = [
  'shape',
  'overlap',
  'spacing',
  'fixed',
  'keepout',
];

/** Finds a representation's text for a floorplan from any source, and checks it by packing it. */
export function encode(
  input: Problem | ProblemInput,
  representationName: string,
  placement: Placement,
  { hint, ...options }: EncodeOptions = {},
): Encoded {
  const problem = defineProblem(input);
  const representation = findKnown('representations', representationName, options);
  const faults = checkPlacement(problem, placement);
  const foreign = faults.find(({ kind }) => FOREIGN.includes(kind));
  if (foreign) throw new InputError(foreign.message);
  const declined = declineReason(representation, problem);
  if (declined) return { match: 'impossible', reason: declined, moved: [] };

  const circuit = toCircuit(problem);
  if (circuit.blocks.length === 0) throw new InputError('every module is fixed: nothing to encode');
  const target = toLayout(circuit, placement);
  const own = askEncoder(representation, problem, placement);
  const outcomeOf = (encoding: string): Omit<Encoded, 'match'> => {
    const result = pack(problem, representationName, encoding, options);
    return { encoding, result, moved: findMoved(problem, result, placement) };
  };

  const state = representation.create(circuit, new Random(1));
  const texts = [hint, own.encoding].filter((text) => text !== undefined);
  state.startFrom?.(target);
  let nearest = { text: '', distance: Infinity };
  for (const text of [...texts, state.toText()]) {
    const outcome = outcomeOf(text);
    if (outcome.moved.length === 0) return { match: 'exact', ...outcome };
    state.fromText(text);
    const distance = distanceBetween(layOut(circuit, state), target);
    if (distance < nearest.distance) nearest = { text, distance };
  }
  state.fromText(nearest.text);
  approach(state, circuit, target, new Random(1));
  const outcome = outcomeOf(state.toText());
  if (outcome.moved.length === 0) return { match: 'exact', ...outcome };

  const fault = faults.find(({ kind }) => UNPACKABLE.includes(kind));
  const objection = movesAfterPacking(representation, circuit)
    ? undefined
    : (own.objection ?? representation.rulesOut?.(target, circuit));
  const reason = fault ? `the floorplan is not legal: ${fault.message}` : objection;
  return reason ? { match: 'impossible', reason, ...outcome } : { match: 'nearest', ...outcome };
}

function askEncoder(
  representation: Representation,
  problem: Problem,
  placement: Placement,
): { encoding?: string; objection?: string } {
  try {
    return { encoding: representation.encode?.(placement, problem) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof UndecidedError ? {} : { objection: error.message };
  }
}

/** Blocks that are pushed off obstacles or slid to sides may end where no packing has them. */
function movesAfterPacking({ supports }: Representation, { obstacles, blocks }: Circuit): boolean {
  return (
    obstacles.length > 0 || (!supports.includes('boundaries') && blocks.some(({ sides }) => sides))
  );
}

/** Orientations count only as they change the ground that a module covers. */
function findMoved(problem: Problem, packed: Result, placement: Placement): string[] {
  const tolerance = ROUNDING * Math.max(packed.width, packed.height);
  const byName = new Map(placement.map((placed) => [placed.name, placed]));
  const hasMoved = (module: Module, index: number): boolean => {
    const [own, given] = [packed.modules[index], byName.get(module.name) as PlacedModule].map(
      (placed) => cornersOf(module, placed),
    );
    if (own.length !== given.length) return true;
    return own.some(([x, y]) => given.every(([u, v]) => hypot(x - u, y - v) > tolerance));
  };
  return problem.modules.filter(hasMoved).map(({ name }) => name);
}

function cornersOf(module: Module, placed: PlacedModule): readonly Vertex[] {
  return shapePolygon(placedShape(module, placed), placed);
}
