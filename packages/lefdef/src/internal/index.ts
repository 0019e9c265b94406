export { boxAround } from '../bounds.js';
export { listNames } from '../def/syntax.js';
export { stripsOf } from '../polygons.js';
