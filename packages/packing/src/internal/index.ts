// What the project's own packages share. It carries no promise, and may change in any version.
export { PairMoves } from '../pair/pair-moves.js';
export { Sequence } from '../pair/sequence.js';
export { treeFromLayout } from '../tree/from-layout.js';
export { Tree } from '../tree/tree.js';
export { TreeMoves } from '../tree/tree-moves.js';
export { InsertionFinder } from '../tree/insertion-finder.js';
