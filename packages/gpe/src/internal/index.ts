// What the project's own packages share. It carries no promise, and may change in any version.
export { NAME_IN_BRACKETS } from '../corner-constraints.js';
export { AREA_TOLERANCE, CORNER } from '../corner-floorplan.js';
export { Offset } from '../staircases.js';
export { everyExpression } from '../every-expression.js';
export { treeWithKernel } from '../kernel/kernel.js';
