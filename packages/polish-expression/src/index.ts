export { polish, wongLiu } from './polish.js';
export { formatPolish, isNormalized, normalize, parsePolish } from './polish-text.js';
export type { Cut, PolishStyle, SlicingTree } from './polish-text.js';

// For encodings that extend Polish expressions
export { randomizeTree, sliceLayout } from './build-tree.js';
export { ABOVE, BESIDE, ExpressionTree, NONE } from './expression-tree.js';
export { parseExpression, readTree } from './parse.js';
export type { TreeTokens } from './parse.js';
export type { ExpressionToken, Grammar, OperatorToken } from './tokenizer.js';
export { readSlicingTree, slicingTreeToText, toTreeNodes } from './polish-text.js';
export { SlicingFloorplan } from './slicing-floorplan.js';
export { SlicingMoves } from './moves/slicing-moves.js';
export { nearbyNode, tryMove, trySwap } from './moves/subtree-moves.js';
export { SubtreeGuide } from './moves/subtree-guide.js';
export { WongLiuMoves } from './moves/wong-liu-moves.js';
