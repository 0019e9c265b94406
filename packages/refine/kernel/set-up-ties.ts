// Describes a circuit's ties, once. They and the boxes have the numbers of `Ties`.

import { records, values } from '../../../tooling/kernel/records';
import { Contact, contacts } from './contacts';
import { Pose } from './floor';
import { pair } from './pairs';
import { Box, Clause, Relation } from './relations';
import { Tie, ties } from './ties';
import { tile } from './tile';

/** Every box starts as the chip. */
export function setUpTies(count: i32, boxCount: i32, share: f64, leastShare: f64): void {
  ties.setUp(count, boxCount);
  contacts.setUp(share, leastShare);
  for (let box = 0; box < boxCount; box++) bind(box, ties.chip, -1);
}

export function setFixedBox(box: i32, x: f64, y: f64, width: f64, height: f64): void {
  const pose = records<Pose>(1).at(0);
  pose.centre = pair(x + width / 2, y + height / 2);
  pose.half = pair(width / 2, height / 2);
  bind(box, pose, -1);
}

/** A floor with ties is one tile, in which each block has the place of its number. */
export function setBlockBox(box: i32, block: i32, tieCount: i32): void {
  bind(box, tile.items.at(block), block);
  ties.blocks.at(block).box = ties.boxes.at(box);
  ties.blocks.at(block).ties = values<Tie>(tieCount);
}

/** With no relations, it is a cluster of its members. */
export function setTie(index: i32, isRequired: bool, memberCount: i32, relationCount: i32): void {
  const tie = ties.all.at(index);
  tie.isRequired = isRequired;
  tie.members = values<Box>(memberCount);
  tie.clause = records<Clause>(1).at(0);
  tie.clause.relations = records<Relation>(relationCount);
  tie.contactCount = relationCount > 0 ? 0 : max(0, memberCount - 1);
  tie.tree = records<Contact>(tie.contactCount);
  tie.proposedTree = records<Contact>(tie.contactCount);
}

export function addMember(index: i32, box: i32): void {
  const tie = ties.all.at(index);
  const member = ties.boxes.at(box);
  tie.members.set(tie.memberCount++, member);
  if (member.block < 0) return;
  const block = ties.blocks.at(member.block);
  block.ties.set(block.count++, tie);
}

export function addRelation(index: i32, axis: i32, from: i32, to: i32, isLength: bool): void {
  const clause = ties.all.at(index).clause;
  const relation = clause.relations.at(clause.count++);
  relation.axis = axis;
  relation.from = ties.boxes.at(from);
  relation.to = ties.boxes.at(to);
  relation.isLength = isLength;
}

/** Of the relation that was added last. The anchors are shares of the boxes' lengths. */
export function setDistance(
  index: i32,
  fromAnchor: f64,
  toAnchor: f64,
  least: f64,
  most: f64,
): void {
  const clause = ties.all.at(index).clause;
  const relation = clause.relations.at(clause.count - 1);
  relation.fromAnchor = 2 * fromAnchor - 1;
  relation.toAnchor = 2 * toAnchor - 1;
  relation.least = least;
  relation.most = most;
}

export function resetTieWeights(): void {
  for (let at = 0; at < ties.count; at++) ties.all.at(at).weight = 1;
}

function bind(index: i32, pose: Pose, block: i32): void {
  const box = ties.boxes.at(index);
  box.rest = pose;
  box.pose = pose;
  box.block = block;
}
