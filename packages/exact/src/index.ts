export { solveExactly } from './solve-exactly.js';
