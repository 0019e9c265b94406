// What the project's own packages share. It carries no promise, and may change in any version.
export { chooseMoves, MOVE_SETS, movesOf } from '../moves/move-set.js';
export { annealState } from '../anneal-state.js';
export { drive } from '../drive.js';
