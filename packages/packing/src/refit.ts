import { MoveDeck } from '@floorplan/core';
import type { BlockShapes, MoveKind, Random } from '@floorplan/core';

/** Beside the other moves' 100. */
const WEIGHT = 300;
/** A refit begins with another edit this often, which it may then repair. */
const CHANCE_OF_EDIT = 0.85;

export interface Refittable {
  /** The ordinary moves, which only edit. */
  readonly edits: readonly MoveKind[];
  readonly shapes: BlockShapes;
  /** Whether the floorplan would be within `maxArea` without this block. It changes nothing. */
  canLift(block: number, maxArea: number): boolean;
  /**
   * Moves the block that can be lifted to its best place, among those that give another box than the
   * committed one. False: none is within `maxArea`, and it has not moved.
   */
  fit(block: number, maxArea: number, random: Random): boolean;
  /** Withdraws all pending edits. */
  withdraw(): void;
}

/**
 * An edit, after which a block that is in the way goes to its best place. Nearly every single edit spoils a tight
 * packing, so the way from one to the next takes two.
 */
export function refitMove({ edits, shapes, canLift, fit, withdraw }: Refittable): MoveKind {
  const deck = new MoveDeck(edits);
  const count = shapes.width.length;
  return {
    name: 'refit',
    weight: WEIGHT,
    propose(random, maxArea = Infinity) {
      if (random.chance(CHANCE_OF_EDIT)) deck.propose(random);
      const first = random.below(count);
      for (let step = 0; step < count; step++) {
        const block = (first + step) % count;
        if (!canLift(block, maxArea)) continue;
        if (fit(block, maxArea, random)) return true;
        if (!shapes.change(block, random)) continue;
        if (fit(block, maxArea, random)) return true;
        // This turns it back or, if it has more shapes than two, is one more edit.
        shapes.change(block, random);
      }
      withdraw();
      return false;
    },
  };
}
