import type { ConstraintKind } from '../constraint-kind.js';
import { abut } from './abut.js';
import { align } from './align.js';
import { boundary } from './boundary.js';
import { distance } from './distance.js';
import { group } from './group.js';
import { order } from './order.js';
import { outside } from './outside.js';
import { region } from './region.js';
import { sameShape } from './same-shape.js';
import { symmetric } from './symmetric.js';

/** The one list of kinds. Whatever reads, writes, checks, draws or edits constraints loops over it. */
export const KINDS = [
  boundary,
  region,
  abut,
  sameShape,
  align,
  order,
  symmetric,
  group,
  distance,
  outside,
] as const;

/** An entry of a problem's `constraints`. */
export type Constraint = Parameters<(typeof KINDS)[number]['check']>[0];

export function kindOf({ kind }: Pick<Constraint, 'kind'>): ConstraintKind<Constraint> {
  return KINDS.find((candidate) => candidate.kind === kind) as ConstraintKind<Constraint>;
}
