import { optimizers, type MoveOptions, type Optimizer } from '@floorplan/annealer';
import { chooseMoves, MOVE_SETS, movesOf } from '@floorplan/annealer/internal';
import {
  chooseObjective,
  InputError,
  Random,
  toCircuit,
  type MoveSet,
  type Objective,
  type Problem,
  type Representation,
} from '@floorplan/core';
import { findKnown, type PluginOptions } from './catalogue.js';
import { AUTO } from './representations.js';

/** How an encoding is searched, as plain data. */
export interface MethodOptions extends MoveOptions {
  /** An optimizer's name. Default: `anneal`. */
  readonly optimizer?: string;
}

export interface Method extends MoveOptions {
  readonly optimizer: Optimizer;
  readonly moveSet: MoveSet;
}

/** Fills in the defaults and looks the optimizer up. Only a state can tell if its moves exist. */
export function chooseMethod(
  options: MethodOptions & { readonly representation: string },
  plugins: PluginOptions,
): Method {
  const { optimizer = optimizers[0].name, moveSet = 'tuned', withoutMoves } = options;
  if (!MOVE_SETS.includes(moveSet)) {
    const choices = MOVE_SETS.join(' or ');
    throw new InputError(`the move set must be ${choices}, not ${JSON.stringify(moveSet)}`);
  }
  if (options.representation === AUTO && withoutMoves?.length) {
    throw new InputError('each representation has its own moves, so name one to leave moves out');
  }
  return { optimizer: findKnown('optimizers', optimizer, plugins), moveSet, withoutMoves };
}

export const isDefault = ({ optimizer, moveSet }: Method): boolean =>
  optimizer === optimizers[0] && moveSet === 'tuned';

/** The names of the moves in each set, for a problem that the representation does not decline. */
export function listMoves(
  representation: Representation,
  problem: Problem,
  objective: Objective = chooseObjective(problem),
): Record<MoveSet, string[]> {
  const circuit = toCircuit(problem);
  if (circuit.blocks.length === 0) return { tuned: [], published: [] };
  const state = representation.create(circuit, new Random(1), objective);
  const namesIn = (moveSet: MoveSet): string[] => movesOf(state, moveSet).map(({ name }) => name);
  return { tuned: namesIn('tuned'), published: namesIn('published') };
}

/** Why the representation cannot search this problem with the moves that are asked for. */
export function whyNoMoves(
  representation: Representation,
  moves: MoveOptions,
  problem: Problem,
  objective: Objective,
): string | undefined {
  // Every state has tuned moves, and a plug-in's code is best left to a thread that can be stopped.
  if (moves.moveSet !== 'published' && !moves.withoutMoves?.length) return undefined;
  const circuit = toCircuit(problem);
  if (circuit.blocks.length === 0) return undefined;
  const state = representation.create(circuit, new Random(1), objective);
  try {
    chooseMoves(state, moves, representation.name);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}
