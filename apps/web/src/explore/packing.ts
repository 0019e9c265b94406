import { EncodingError, Random, toCircuit } from '@floorplan/core';
import type {
  Diagram,
  Problem,
  Representation,
  Result,
  SearchState,
  TreeNode,
} from '@floorplan/core';
import { check, encode, pack } from '@floorplan/solver';

/** A random move may find nothing to change, as a swap of two equal operators does. */
const MOVE_ATTEMPTS = 200;
const random = new Random(Date.now());

/** An encoding, laid out. */
export interface Packing {
  readonly representation: Representation;
  /** Only the modules that the text names. */
  readonly problem: Problem;
  readonly text: string;
  readonly result: Result;
  readonly tree?: TreeNode;
  /** The encoding's own pictures, once so many modules are placed. */
  readonly diagramsAt: (packed: number) => readonly Diagram[];
  readonly moveNames: readonly string[];
  readonly annotations?: Record<string, string>;
}

function createState(representation: Representation, problem: Problem, text?: string): SearchState {
  const state = representation.create(toCircuit(problem), new Random(1));
  if (text !== undefined) state.fromText(text);
  return state;
}

/** Packs the modules that the text names, so that an expression can be built up by degrees. */
export function packText(representation: Representation, problem: Problem, text: string): Packing {
  try {
    const result = pack(problem, representation.name, text, { plugins: [representation] });
    const state = createState(representation, problem, text);
    const moveNames = Object.keys(state.namedMoves ?? {});
    const annotations = representation.annotate?.(text, problem);
    return {
      representation,
      problem,
      text,
      result,
      tree: state.toTree?.(),
      diagramsAt: (packed) => state.toDiagrams?.(packed) ?? [],
      moveNames,
      annotations,
    };
  } catch (error) {
    const omitted = (error instanceof EncodingError && error.omitted) || [];
    const modules = problem.modules.filter(({ name }) => !omitted.includes(name));
    if (omitted.length === 0 || modules.length === 0) throw error;
    return packText(representation, { ...problem, modules }, text);
  }
}

/** An encoding exactly as it is written, with the sides that it misses as violations. */
export function packUnrewritten({ representation, problem }: Packing, text: string): Packing {
  const modules = problem.modules.map((module) => ({ ...module, boundary: [] }));
  const free = packText(representation, { ...problem, modules }, text);
  return { ...free, problem, result: check(problem, free.result.modules) };
}

/** The encoding after a named move at a random place. Throws if the move fits nowhere. */
export function applyMove(packing: Packing, name: string): string {
  const state = createState(packing.representation, packing.problem, packing.text);
  const before = state.toText();
  for (let attempt = 0; attempt < MOVE_ATTEMPTS; attempt++) {
    if (!state.namedMoves?.[name](random)) continue;
    state.commit();
    if (state.toText() !== before) return state.toText();
    state.fromText(packing.text);
  }
  throw new Error('It changes nothing in this expression.');
}

export function randomText(representation: Representation, problem: Problem): string {
  return representation.create(toCircuit(problem), random).toText();
}

/** The same floorplan in another representation, or else the nearest, with what differs. */
export function translate(
  { problem, text, result }: Packing,
  other: Representation,
): { text: string; differences: string[] } {
  const { encoding, reason, moved } = encode(problem, other.name, result.modules, {
    plugins: [other],
    // The text is kept only if it packs to the same floorplan, which reading it does not prove.
    hint: reads(other, problem, text) ? text : undefined,
  });
  if (encoding === undefined) throw new Error(reason);
  const moves =
    moved.length > 0 && `The nearest encoding found moves or reshapes ${moved.join(', ')}.`;
  return {
    text: encoding,
    differences: [reason && `It is impossible: ${reason}.`, moves].filter(
      (line) => typeof line === 'string',
    ),
  };
}

function reads(representation: Representation, problem: Problem, text: string): boolean {
  try {
    createState(representation, problem, text);
    return true;
  } catch {
    return false;
  }
}
