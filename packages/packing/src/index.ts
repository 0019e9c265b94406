export type { Pair } from './pair/from-layout.js';
export type { Packer, PackerClass } from './pair/pair-packer.js';
export { PairState } from './pair/pair-state.js';
export { type Preorder } from './tree/tree.js';
export { TreeState } from './tree/tree-state.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  PairMoves,
  /** @deprecated */
  Sequence,
  /** @deprecated */
  treeFromLayout,
  /** @deprecated */
  Tree,
  /** @deprecated */
  TreeMoves,
} from './internal/index.js';
