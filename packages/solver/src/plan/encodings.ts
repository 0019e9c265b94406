import { bStarTree } from '@floorplan/b-star-tree';
import { boundary } from '@floorplan/boundary-constraints';
import { gpe } from '@floorplan/gpe';
import { ngpe } from '@floorplan/ngpe';
import { polish } from '@floorplan/polish-expression';
import { sequencePair } from '@floorplan/sequence-pair';
import type { Representation } from '@floorplan/core';
import { SIZES } from './parameters.js';
import type { Traits } from './traits.js';

/** The encodings that suit a problem, the best first. The last one declines nothing. */
export function suitableEncodings(traits: Traits): Representation[] {
  const { size, hasLShapes, hasSides, hasObstacles, isMostlySoft, wireShare } = traits;
  const isTiny = size <= SIZES.tiny;
  // An encoding that steps around obstacles as it packs does better than one that is pushed off.
  const isOpen = !hasObstacles;
  return [
    ...(hasLShapes && (isTiny || (isOpen && !hasSides)) ? [ngpe] : []),
    ...(hasSides && isOpen ? [boundary] : []),
    ...(isTiny && !isMostlySoft ? [...(isOpen ? [gpe] : []), sequencePair] : []),
    ...(isOpen ? [polish] : []),
    ...(wireShare > 0 ? [] : [bStarTree]),
    sequencePair,
  ];
}
