// What the project's own packages share. It carries no promise, and may change in any version.
export { refineWithFallback } from '../refine.js';
