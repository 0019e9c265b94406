// Amends the proposed move so that it meets relations, as ../src/costs/tie-moves.ts does for the host's.

import { contacts } from './contacts';
import { Pose } from './floor';
import { along, minus, plus, xOf } from './pairs';
import { CARRIES, DRAGS, SNAPS } from './parameters';
import { blockOf, proposal } from './proposal';
import { random } from './random';
import { Box, Clause, Relation } from './relations';
import { imitate, stretch } from './shaper';
import { Tie, ties } from './ties';

export function amend(): void {
  for (let slot = 0; slot < proposal.size; slot++) ties.follow(proposal.steps.at(slot));
  const draw = (random.signed() + 1) / 2;
  if (draw >= DRAGS + SNAPS + CARRIES) return;
  if (draw >= DRAGS + SNAPS) return carry();
  // Dragging adds to the proposal's blocks, whose own partners then follow in turn.
  for (let slot = 0; slot < proposal.size; slot++) {
    const block = ties.blocks.at(proposal.steps.at(slot).id);
    for (let at = 0; at < block.count; at++) {
      if (draw < DRAGS) drag(block.box, block.ties.get(at));
      else snap(block.box, block.ties.get(at));
    }
  }
}

/** All blocks of one tie make the same move. */
function carry(): void {
  if (proposal.size > 1) return;
  const step = proposal.steps.at(0);
  const block = ties.blocks.at(step.id);
  const tie = block.ties.get(random.below(block.count));
  const way = minus(step.centre, blockOf(step).centre);
  for (let at = 0; at < tie.memberCount; at++) {
    const box = tie.members.get(at);
    if (enlist(box)) proposal.place(box.pose, plus(box.pose.centre, way));
  }
}

/** A block's partners keep the relations that they had with it before the move. */
function drag(box: Box, tie: Tie): void {
  if (tie.contactCount === 0) dragBy(tie.clause, box);
  for (let at = 0; at < tie.contactCount; at++) {
    const contact = tie.tree.at(at);
    if (contact.box === box || contact.partner === box) dragBy(contacts.clauseOf(contact), box);
  }
}

function dragBy(clause: Clause, box: Box): void {
  const first = clause.relations.at(0);
  if (first.from !== box && first.to !== box) return;
  const partner = first.from === box ? first.to : first.from;
  if (partner.block < 0 || partner === box) satisfy(clause, box);
  else if (enlist(partner)) satisfy(clause, partner);
}

/** A block goes on to the nearest place that meets one of its clauses. */
function snap(box: Box, tie: Tie): void {
  const count = tie.contactCount;
  if (count === 0) return satisfy(tie.clause, box);
  let at = random.below(count);
  while (tie.tree.at(at).box !== box && tie.tree.at(at).partner !== box)
    at = at + 1 < count ? at + 1 : 0;
  satisfy(contacts.clauseOf(tie.tree.at(at)), box);
}

/** Gives one more block a step, if it has none and there is room for it. */
function enlist(box: Box): bool {
  if (box.block < 0 || box.pose !== box.rest || proposal.isFull) return false;
  box.pose = proposal.add(box.block);
  return true;
}

/** Resizes and then shifts one block, as far as it may, to meet a clause. */
function satisfy(clause: Clause, box: Box): void {
  for (let at = 0; at < clause.count; at++) {
    const relation = clause.relations.at(at);
    if (relation.isLength && relation.shortfall() !== 0)
      resize(box.pose, (relation.to === box ? relation.from : relation.to).pose);
  }
  for (let at = 0; at < clause.count; at++) {
    if (!clause.relations.at(at).isLength) shift(clause.relations.at(at), box);
  }
}

function resize(step: Pose, model: Pose): void {
  if (blockOf(step).shape.isSoft) stretch(step, xOf(model.half));
  else imitate(step, model.half);
  proposal.place(step, step.centre);
}

function shift(relation: Relation, box: Box): void {
  const distance = relation.shortfall();
  if (distance === 0) return;
  const share = relation.from === relation.to ? 0.5 : relation.to === box ? 1.0 : -1.0;
  const centre = box.pose.centre;
  const moved = plus(centre, f64x2.splat(share * distance));
  proposal.place(box.pose, along(relation.axis, moved, centre));
}
