// What the project's own packages share. It carries no promise, and may change in any version.
export { readPl, writePl } from '../bookshelf/pl.js';
export type { NodePlace } from '../bookshelf/pl.js';
export { readBookshelf } from '../bookshelf/read-bookshelf.js';
export { Bounds, boxAround } from '../bounds.js';
export type { PortShape } from '../def/edits.js';
export { listNames } from '../def/syntax.js';
export { writeFlowScript } from '../placements/flow-script.js';
export { outlineOf, stripsOf } from '../polygons.js';
