// What the project's own packages share. It carries no promise, and may change in any version.
export { randomizeTree, sliceLayout } from '../build-tree.js';
export { ABOVE, BESIDE, NONE } from '../expression-tree.js';
export { readTree } from '../parse.js';
export { readSlicingTree, slicingTreeToText, toTreeNodes } from '../polish-text.js';
export { SlicingMoves } from '../moves/slicing-moves.js';
export { nearbyNode, trySwap } from '../moves/subtree-moves.js';
export { SubtreeGuide } from '../moves/subtree-guide.js';
export { WongLiuMoves } from '../moves/wong-liu-moves.js';
