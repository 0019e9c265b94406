export { polish, wongLiu } from './polish.js';
export { formatPolish, isNormalized, normalize, parsePolish } from './polish-text.js';
export type { Cut, PolishStyle, SlicingTree } from './polish-text.js';

// For encodings that extend Polish expressions
export { ExpressionTree } from './expression-tree.js';
export { parseExpression } from './parse.js';
export type { TreeTokens } from './parse.js';
export type { ExpressionToken, Grammar, OperatorToken } from './tokenizer.js';
export { SlicingFloorplan } from './slicing-floorplan.js';
export { tryMove } from './moves/subtree-moves.js';

// These serve the project's own packages. They keep working for the programs that use them.
export {
  /** @deprecated */
  randomizeTree,
  /** @deprecated */
  sliceLayout,
  /** @deprecated */
  ABOVE,
  /** @deprecated */
  BESIDE,
  /** @deprecated */
  NONE,
  /** @deprecated */
  readTree,
  /** @deprecated */
  readSlicingTree,
  /** @deprecated */
  slicingTreeToText,
  /** @deprecated */
  toTreeNodes,
  /** @deprecated */
  SlicingMoves,
  /** @deprecated */
  nearbyNode,
  /** @deprecated */
  trySwap,
  /** @deprecated */
  SubtreeGuide,
  /** @deprecated */
  WongLiuMoves,
} from './internal/index.js';
