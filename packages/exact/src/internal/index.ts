// What the project's own packages share. It carries no promise, and may change in any version.
export { declinesProof } from '../declines.js';
export { proveOptimum } from '../prove.js';
export type { Proof, ProofOptions } from '../prove.js';
export { sharedProof } from '../shared-round.js';
