// The kernel's form of core's contacts.ts, for rectangles.

import { Records, records, Values } from '../../../tooling/kernel/records';
import { Pose } from './floor';
import { apart, greater, lesser, minus, plus, xOf, yOf } from './pairs';
import { Box, centreOf, Clause, halfOf, Relation } from './relations';

/** An edge of the tree that joins a cluster. */
@unmanaged
export class Contact {
  /** While the tree grows: how far `box` is from `partner`, the nearest that is in it already. */
  gap: f64;
  box: Box;
  partner: Box;
}

@unmanaged
class Contacts {
  /** Of the shorter edge: how long a new contact is made, and from where on one counts. */
  private share: f64;
  private leastShare: f64;
  private clause: Clause;

  setUp(share: f64, leastShare: f64): void {
    this.share = share;
    this.leastShare = leastShare;
    this.clause = records<Clause>(1).at(0);
    this.clause.relations = records<Relation>(3);
    this.clause.count = 3;
  }

  /** Fills `tree` with a minimum spanning tree of one box more than `count`, by Prim's method. */
  span(members: Values<Box>, tree: Records<Contact>, count: i32): void {
    for (let at = 0; at < count; at++) {
      tree.at(at).box = members.get(at + 1);
      tree.at(at).gap = Infinity;
    }
    let joined = members.get(0);
    for (let done = 0; done < count; done++) {
      const next = tree.at(done);
      const pose = joined.pose;
      const leastLength = 2 * this.leastShare * xOf(pose.half);
      let nearest = next;
      for (let at = done; at < count; at++) {
        const contact = tree.at(at);
        const gaps = gapsBetween(pose, contact.box.pose);
        // A corner alone is farther than any shared edge.
        const corner = leastLength + lesser(xOf(gaps), yOf(gaps));
        const gap = abs(greater(xOf(gaps), yOf(gaps))) + greater(0, corner);
        contact.partner = select(joined, contact.partner, gap < contact.gap);
        contact.gap = lesser(gap, contact.gap);
        nearest = select(contact, nearest, contact.gap < nearest.gap);
      }
      joined = nearest.box;
      const partner = nearest.partner;
      nearest.box = next.box;
      nearest.partner = next.partner;
      nearest.gap = next.gap;
      next.box = joined;
      next.partner = partner;
    }
  }

  /** The length by which two boxes miss sharing an edge. */
  missOf(contact: Contact): f64 {
    const a = contact.partner.pose;
    const b = contact.box.pose;
    const gaps = gapsBetween(a, b);
    const present = -lesser(xOf(gaps), yOf(gaps));
    const lacking = this.lengthFor(a, b, i32(xOf(gaps) > yOf(gaps)), present) - present;
    return abs(greater(xOf(gaps), yOf(gaps))) + greater(0, lacking);
  }

  /** Holds two boxes against the sides that were nearest before the move. It lasts until the next call. */
  clauseOf(contact: Contact): Clause {
    const a = contact.partner;
    const b = contact.box;
    const gaps = gapsBetween(a.rest, b.rest);
    const across = i32(xOf(gaps) > yOf(gaps));
    const axis = 1 - across;
    const shared = this.lengthFor(a.rest, b.rest, across, -lesser(xOf(gaps), yOf(gaps)));
    const isAfter = centreOf(b.rest, axis) > centreOf(a.rest, axis);
    const relations = this.clause.relations;
    reach(relations.at(0), axis, isAfter ? a : b, isAfter ? b : a, 0, 0);
    reach(relations.at(1), across, a, b, shared, Infinity);
    reach(relations.at(2), across, b, a, shared, Infinity);
    return this.clause;
  }

  private lengthFor(a: Pose, b: Pose, axis: i32, present: f64): f64 {
    const shorterEdge = 2 * lesser(halfOf(a, axis), halfOf(b, axis));
    const wanted = this.share * shorterEdge;
    return present > this.leastShare * shorterEdge ? lesser(present, wanted) : wanted;
  }
}

/** The end of `a` lies from `least` to `most` beyond the start of `b`. */
function reach(relation: Relation, axis: i32, a: Box, b: Box, least: f64, most: f64): void {
  relation.axis = axis;
  relation.from = b;
  relation.fromAnchor = -1;
  relation.to = a;
  relation.toAnchor = 1;
  relation.least = least;
  relation.most = most;
}

/** Negative along an axis where the two overlap. */
function gapsBetween(a: Pose, b: Pose): v128 {
  return minus(apart(a.centre, b.centre), plus(a.half, b.half));
}

export const contacts = changetype<Contacts>(memory.data(offsetof<Contacts>(), 16));
