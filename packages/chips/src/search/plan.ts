import { CLUSTERS, COARSE_ROUNDS, FRESH_SHARES, SHARES, STEPS } from '../parameters.js';
import { levelWith, movesBelow, type LevelSizes } from '../cells/level-sizes.js';
import { descend } from '../steps/descend.js';
import { placeCells } from '../steps/place-cells.js';
import { rescue } from '../steps/rescue.js';
import { round } from '../steps/round.js';
import type { Steps } from '../steps/step.js';
import { takeStart } from '../steps/take-start.js';

export interface ChipTraits extends LevelSizes {
  readonly movingMacros: number;
  readonly hasStart?: boolean;
}

/** The moves that the budget allows, and that its time alone would. Without a time, that is infinite. */
export interface Allowance {
  readonly moves: number;
  readonly movesInTime: number;
}

export interface ChipPlan {
  /** The level of clusters that judges the macros' places. */
  readonly level: number;
  /** The same for the rounds that mostly start afresh, where many attempts are worth more than fine ones. */
  readonly firstLevel: number;
  readonly steps: Steps;
}

/** Makes every decision of a chip's search that can be made before it begins. */
export function planChip(traits: ChipTraits, { moves, movesInTime }: Allowance): ChipPlan {
  const { least, perMacro } = CLUSTERS.attempt;
  const level = levelWith(traits, Math.max(moves / STEPS.search, least, perMacro * traits.macros));
  const firstLevel = Math.max(
    level,
    levelWith(traits, Math.max(moves / STEPS.exploring, least, CLUSTERS.exploring * traits.macros)),
  );
  const shareOf = (work: number): number =>
    work > 0 ? Math.min(SHARES.mostForCells, work / movesInTime) : 0;
  const closing = shareOf(STEPS.closing * traits.clusters[0]);
  // An attempt on the finest level has placed the cells already.
  const cells = level > 0 ? shareOf(movesBelow(traits, level + 1)) : 0;

  // A round may use all that is left to end its last attempt, which would otherwise be lost.
  const rounds = FRESH_SHARES.flatMap((_, index): Steps => [
    ...(index === COARSE_ROUNDS && firstLevel > level ? [{ step: descend(level), share: 1 }] : []),
    { step: round(index), share: 1 },
    { step: rescue, share: 1, when: 'no fit' },
  ]);
  const start: Steps = traits.hasStart ? [{ step: takeStart, share: 1, when: 'always' }] : [];
  const searches = traits.movingMacros > 0;
  const left = searches ? closing + (1 - closing) * cells : 1;
  return {
    level,
    firstLevel,
    steps: [
      ...(searches ? [{ step: [...start, ...rounds], share: 1 - left }] : []),
      { step: placeCells, share: left > 0 ? 1 - closing / left : 1, when: 'always' },
    ],
  };
}
