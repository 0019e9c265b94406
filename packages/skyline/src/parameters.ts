import type { AspectRange } from '@floorplan/core';

/** Which boxes are filled. */
export const BOXES = {
  /** Tall boxes pack best, as few columns must end level with the ceiling. Wires prefer squares. */
  aspectsForArea: [2, 4] as AspectRange,
  aspectsForWires: [1, 1.5] as AspectRange,
  /** This share of them is drawn from up to this elongation, for blocks that suit another shape. */
  wildShare: 0.25,
  wildElongation: 16,
  /** Where nothing limits the chip's shape, each doubling beyond the favoured aspects must save this share of area. */
  sliverPenalty: 0.0015,
  /** Rounding the height down loses area, so the largest of a few boxes is taken. */
  draws: 4,
} as const;

/** The share of the best packing's whitespace that the next box cuts, and its factor after a success. */
export const CUT = { least: 0.06, most: 0.5, factor: 1.4 } as const;
/** A box that must hold blocks at its sides, or follow a placement, has this whitespace, which grows until they fit. */
export const WHITESPACE = { first: 0.1, growth: 1.3, most: 4 } as const;
/** After this many exhaustive attempts in a row have gained nothing, the search ends early. */
export const MOST_IDLE_ATTEMPTS = 1000;

export const BEAM = {
  /** Its breadth is the moves made so far to this power, over this divisor, so that no budget is too short or long. */
  power: 0.75,
  divisor: 60,
  mostPackings: 4096,
  /** Under required relations, it lists this many offers for each packing that it keeps. */
  spareOffers: 8,
  /** With more blocks left than this, some block nearly always fits well, so the beam narrows. */
  endgameBlocks: 30,
  /** How many pieces are tried of those that close a gap, and again of those that leave room. A beam may always be as broad. */
  mostTried: 64,
} as const;

/** The work that counts as one move, in looks at a piece, a segment or an obstacle. */
export const LOOKS = { perMove: 64, perPacking: 48, perColumn: 8 } as const;

/** How packings are scored, in typical blocks' sides and areas. */
export const SCORE = {
  /** Values and step costs grow with a box's share of whitespace, within this range. */
  looseness: { least: 0.004, most: 0.03 },
  valuePerLooseness: 3,
  stepCostPerLooseness: 4,
  valueNoise: 0.1,
  /** A step in the skyline costs less while it is lower than this. */
  lowStep: 1 / 30,
  /** Less headroom than this is hard to fill exactly. */
  crampedRoom: 2,
} as const;

/** The extra value of a block that has few chances. It grows with the root of the block count, and has factors for a corner and for a missed relation. */
export const URGENCY = { perRootBlock: 0.035, most: 0.8, inCorner: 3, ofMiss: 10 } as const;
/** A block that failed attempts leave over is worth up to this many times more, and keeps this share of that for the next. */
export const LEFTOVERS = { mostBonus: 4, memory: 0.85 } as const;

/** How a packing follows a placement. */
export const GUIDE = {
  /** Against a unit of distance sideways: the cost of lying too low, and the gain of being overdue. */
  earliness: 0.8,
  lateness: 0.3,
  /** The pull, in typical block sides. A stronger one leaves holes that push later blocks away. */
  firstPull: 0.05,
  mostPull: 0.2,
  /** With these factors, the pull settles where about one attempt in four fits. */
  afterFit: 1.5,
  afterMiss: 1 / 1.15,
} as const;

export const REGIONS = {
  /** A guided skyline weighs every block for every gap, so its time grows as the square of this. */
  mostBlocks: 80,
  /** A larger region would take too long to fill in one piece. */
  mostBlocksJoined: 2000,
  /** A block may take up this share of a side of its region. */
  longestShare: 0.6,
  /** A region is tried until its attempts have had so many blocks, whatever the budget. */
  blocksToTry: 800,
  /** The first pull, and its factor for the next region after a fit. It halves for each further attempt. */
  firstPull: 0.02,
  afterFit: 1.02,
} as const;
