import type { BareProblem } from '../../model/bare-problem.js';
import type { Fault, Scene } from '../scene.js';

export type RuleName =
  | 'shape'
  | 'orientation'
  | 'overlap'
  | 'spacing'
  | 'halo'
  | 'outline'
  | 'aspect'
  | 'fixed'
  | 'keepout'
  | 'grid';

/** A constraint that a key of the problem or of a module states, and that is always required. */
export interface Rule {
  check(scene: Scene): Iterable<Fault & { readonly kind: RuleName }>;
  /** Why it cannot hold, if a quick proof shows that. `sides` has each module's, as `SIDE_BITS`. */
  impossibility?(problem: BareProblem, sides: Uint8Array): string | undefined;
}
