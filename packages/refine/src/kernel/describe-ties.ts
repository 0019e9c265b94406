import { CONTACT_SHARE, isPadded, LEAST_CONTACT_SHARE } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import type { Kernel } from './kernel.js';

/**
 * Hands the floor's ties to the kernel if it knows them all, and says whether it did. It knows no
 * mirrors, no choices but a cluster's, and no module whose box is smaller than its block.
 */
export function describeTies(kernel: Kernel, { ties, circuit }: Floor): boolean {
  if (!ties?.all.length || isPadded(circuit.problem) || !ties.all.every(({ plain }) => plain))
    return false;
  const { boxes, ofBlock, all } = ties;
  kernel.setUpTies(all.length, boxes.count + 1, CONTACT_SHARE, LEAST_CONTACT_SHARE);
  const { outline } = circuit.problem;
  if (outline) kernel.setFixedBox(boxes.frame, 0, 0, outline.width, outline.height);
  for (const [box, { x, y, width, height }] of circuit.fixed)
    kernel.setFixedBox(box, x, y, width, height);
  circuit.blocks.forEach(({ module }, block) =>
    kernel.setBlockBox(module, block, ofBlock[block].length),
  );
  all.forEach(({ isRequired, plain }, tie) => {
    const { members = [], clause = [] } = plain ?? {};
    kernel.setTie(tie, isRequired, members.length, clause.length);
    for (const box of members) kernel.addMember(tie, box);
    for (const { type, axis, from, to, least, most } of clause) {
      kernel.addRelation(tie, Number(axis === 'y'), from.box, to.box, type === 'length');
      kernel.setDistance(tie, from.anchor, to.anchor, least, most);
    }
  });
  return true;
}
