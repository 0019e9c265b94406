import type { Clause, Random, Relation } from '@floorplan/core';
import { shortfall } from '@floorplan/core/internal';
import type { Floor, Pose } from '../floor/floor.js';
import type { Tie, Ties } from '../floor/ties.js';
import { CARRIES, DRAGS, SNAPS } from '../../kernel/parameters.js';
import type { Proposal } from './proposal.js';

/**
 * Amends a proposed move so that it meets the moving blocks' relations. Chance alone would hardly
 * ever meet an equality, and blocks that are tied could only creep.
 */
export class TieMoves {
  constructor(
    private readonly floor: Floor,
    private readonly ties: Ties,
    private readonly proposal: Proposal,
    private readonly random: Random,
  ) {}

  amend(): void {
    const { proposal } = this;
    const { ofBlock, all } = this.ties;
    const draw = this.random.next();
    if (draw >= DRAGS + SNAPS + CARRIES) return;
    if (draw >= DRAGS + SNAPS) return this.carry();
    proposal.make();
    // Dragging adds to the proposal's blocks, whose own partners then follow in turn.
    for (let slot = 0; slot < proposal.size; slot++) {
      const block = proposal.blocks[slot];
      for (const tie of ofBlock[block]) {
        if (draw < DRAGS) this.drag(block, all[tie]);
        else this.snap(block, all[tie]);
      }
    }
    proposal.undo();
  }

  /** The only move that takes a line of symmetry along. */
  private carry(): void {
    const { proposal, ties, floor } = this;
    if (proposal.size > 1) return;
    const block = proposal.blocks[0];
    const own = ties.ofBlock[block];
    const fromX = floor.x.centre[block];
    const fromY = floor.y.centre[block];
    proposal.make();
    const across = floor.x.centre[block] - fromX;
    const up = floor.y.centre[block] - fromY;
    for (const partner of ties.all[own[this.random.below(own.length)]].blocks) {
      if (!proposal.enlist(partner)) continue;
      floor.move(partner, floor.x.centre[partner] + across, floor.y.centre[partner] + up);
    }
    proposal.undo();
  }

  /** A block's partners keep the relations that they had with it before the move. */
  private drag(block: number, { clauses, line }: Tie): void {
    for (const clause of clauses) {
      const partner = this.partnerIn(clause, block);
      if (partner === undefined) continue;
      if (partner < 0 || partner === block) this.satisfy(clause, block, line);
      else if (this.proposal.enlist(partner)) this.satisfy(clause, partner, line);
    }
  }

  /** A block goes on to the nearest place that meets one of its clauses. */
  private snap(block: number, { clauses, line }: Tie): void {
    const first = this.random.below(clauses.length);
    for (let step = 0; step < clauses.length; step++) {
      const clause = clauses[(first + step) % clauses.length];
      if (this.partnerIn(clause, block) !== undefined) return this.satisfy(clause, block, line);
    }
  }

  /** The block at a clause's other end; −1 if that cannot move, and undefined if `block` is not in it. */
  private partnerIn(clause: Clause, block: number): number | undefined {
    const { blockOf } = this.ties;
    const from = blockOf[clause[0].from.box];
    const to = blockOf[clause[0].to.box];
    return from === block ? to : to === block ? from : undefined;
  }

  /** Resizes and then shifts one block, as far as it may, to meet a clause. */
  private satisfy(clause: Clause, block: number, line: number): void {
    for (const relation of clause) {
      if (relation.type === 'length') this.resize(relation, block);
    }
    for (const relation of clause) {
      if (relation.type !== 'length') this.shift(relation, block, line);
    }
  }

  private resize(relation: Relation, block: number): void {
    const { floor, ties } = this;
    if (shortfall(relation, ties.boxes, NaN) === 0) return;
    const model = ties.blockOf[relation.to.box] === block ? relation.from.box : relation.to.box;
    const pose = poseOfSize(floor, block, ties.boxes.width[model], ties.boxes.height[model]);
    if (!pose || !floor.holds(block, 2 * pose.halfWidth, 2 * pose.halfHeight, pose.orientation))
      return;
    floor.put(block, floor.x.centre[block], floor.y.centre[block], pose);
    ties.follow(block);
  }

  private shift(relation: Relation, block: number, line: number): void {
    const { floor, ties } = this;
    const { type, from, to } = relation;
    const distance = shortfall(relation, ties.boxes, line);
    if (distance === 0) return;
    const isTo = ties.blockOf[to.box] === block;
    const share = from.box === to.box ? 0.5 : isTo || type === 'mirror' ? 1 : -1;
    const axis = relation.axis === 'x' ? floor.x : floor.y;
    const wanted = axis.centre[block] + share * distance;
    axis.centre[block] = axis.allowed(block, wanted, axis.half[block]);
    ties.follow(block);
  }
}

/** The other pose in which a block's module has this size. A soft one comes as near as it may. */
function poseOfSize(floor: Floor, block: number, width: number, height: number): Pose | undefined {
  const { soft, area, variants } = floor.blocks[block];
  if (soft) {
    const halfWidth = Math.min(soft.maxWidth, Math.max(soft.minWidth, width)) / 2;
    return { halfWidth, halfHeight: area / halfWidth / 4, orientation: floor.orientation[block] };
  }
  const variant = variants.find(
    ({ body }) => Math.abs(body.width - width) + Math.abs(body.height - height) <= floor.tolerance,
  );
  if (!variant) return undefined;
  const [halfWidth, halfHeight] = [variant.width / 2, variant.height / 2];
  const isSame = halfWidth === floor.x.half[block] && halfHeight === floor.y.half[block];
  return isSame ? undefined : { halfWidth, halfHeight, orientation: variant.orientation };
}
