import {
  InputError,
  MoveDeck,
  type MoveKind,
  type MoveSet,
  type SearchState,
} from '@floorplan/core';

export const MOVE_SETS: readonly MoveSet[] = ['tuned', 'published'];

/** Which of an encoding's moves a search makes. */
export interface MoveOptions {
  /** `published` is the moves of the encoding's paper alone, equally often. Default: `tuned`. */
  readonly moveSet?: MoveSet;
  /** Kinds of move to leave out, by name. */
  readonly withoutMoves?: readonly string[];
}

/** The kinds of move in one of a state's sets. There may be no published ones. */
export function movesOf(state: SearchState, moveSet: MoveSet): readonly MoveKind[] {
  if (moveSet === 'published') {
    const { namedMoves = {} } = state;
    return Object.entries(namedMoves).map(([name, move]) => ({
      name,
      weight: 1,
      propose: move.bind(namedMoves),
    }));
  }
  return state.moveKinds ?? [{ name: 'any', weight: 1, propose: state.propose.bind(state) }];
}

/** The moves that the options leave, or an `InputError` about `owner`. */
export function chooseMoves(
  state: SearchState,
  { moveSet = 'tuned', withoutMoves = [] }: MoveOptions,
  owner: string,
): MoveDeck {
  if (!MOVE_SETS.includes(moveSet)) {
    const choices = MOVE_SETS.join(' or ');
    throw new InputError(`the move set must be ${choices}, not ${JSON.stringify(moveSet)}`);
  }
  const kinds = movesOf(state, moveSet);
  if (kinds.length === 0) throw new InputError(`${owner} has no ${moveSet} moves`);
  const unknown = withoutMoves.find((name) => !kinds.some((kind) => kind.name === name));
  if (unknown !== undefined) {
    const known = kinds.map(({ name }) => JSON.stringify(name)).join(', ');
    throw new InputError(
      `${owner} has no ${moveSet} move ${JSON.stringify(unknown)}; it has ${known}`,
    );
  }
  const left = kinds.filter(({ name, weight }) => weight > 0 && !withoutMoves.includes(name));
  if (left.length === 0) throw new InputError(`${owner} has no move left to search with`);
  return new MoveDeck(left);
}
