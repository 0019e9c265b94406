// What the project's own packages share. It carries no promise, and may change in any version.
export { cos, exp, hypot, log, log2, pow, sin, tanh } from '../search/portable-math.js';
export { narrowBlock } from '../search/circuit.js';
export { closeSeams, withExactContacts } from '../model/exact-contacts.js';
export { checkOptions, OBJECTIVE_OPTIONS, SEARCH_OPTIONS } from '../model/options.js';
export type { OptionTypes } from '../model/options.js';
export { replaceBlocks, selectBlocks, toFinalPlacement } from '../search/layout.js';
export { formatNames } from '../constraints/scene.js';
export { formatLength, formatSize } from '../geometry/geometry.js';
export { decodeText } from '../text/decode.js';
export { runWithPauses } from '../search/driver.js';
export { executePlan } from '../search/plan.js';
export type { Findings, PlanEntry, Step } from '../search/plan.js';
export { acceptWork, offerWork } from '../search/shared-work.js';
export type { SharedWork } from '../search/shared-work.js';
export { searchAlone } from '../search/search-alone.js';
export { coveredArea, disjoint } from '../geometry/disjoint.js';
export { takenArea } from '../search/circuit.js';
export { randomWirelength } from '../costs/objective.js';
