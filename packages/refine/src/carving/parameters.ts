/*
 * Costs are in units of a typical block's pull: its nets' weight times its side. A pair of numbers
 * is a value at the start and at the end of a phase, between which it changes geometrically.
 */

/** Without a grid, the smallest block is about this many steps wide. Beyond the second, areas would not be exact as doubles. */
export const LATTICE = { stepsAcrossBlock: 4096, mostSteps: 2 ** 24 } as const;

/** No side of a box is reached by a thinner arm than this share of the module's side. */
export const ARM = 0.1;

/** The first phase heeds areas alone. A soft price lets blocks slip past each other. A cooler round begins part of the way through. */
export const ARRANGING = { temperature: [0.3, 0.004], stiffness: [1, 8] } as const;

/** How much of that phase a round goes through: it begins hot enough for a new arrangement, for a few blocks to change places, or for none to. */
export const HEAT = { melt: 1, stir: 0.65, keep: 0.3 } as const;

/** The second phase also prices what keeps a shape from being legal, and each corner. */
export const SHAPING = {
  share: 0.35,
  temperature: [0.005, 0.00002],
  stiffness: [8, 300],
  shortage: [0.002, 300],
  fault: [0.01, 1],
  corner: 0.0007,
  /** From this price on, a lack of area is mended as a fault is. */
  mendsFrom: 1,
} as const;

/** A block aims to exceed its area by a reserve, which follows its shortage at this rate a batch. */
export const RESERVE_RATE = 0.1;

/** Any lack of area is priced as if it were larger by this share, or the last cells would never be worth a corner. */
export const LEAST_SHORTAGE = 1e-4;

/** A fault's price grows by this share with each batch that it lasts, until even a drastic move pays. */
export const URGENCY = { growth: 0.3, decay: 0.03, most: 1e4 } as const;

/** Between two looks at the budget. */
export const BATCH = { movesPerBlock: 16, most: 2048 } as const;

/** A move's reach, in sides of its block, is steered to this rate of acceptance. */
export const REACH = {
  first: 0.1,
  least: 0.0005,
  most: 1,
  acceptance: 0.3,
  ofFaulty: 0.3,
  halvings: 10,
} as const;

/** Each kind's share of the moves. Shifts take the rest. Of all kinds, `mending` go to faulty shapes, if there are any. */
export const MIX = { edge: 0.22, reshape: 0.18, claim: 0.14, leap: 0.12, mending: 0.2 } as const;

export const ROUNDS = {
  /** For each block. A round of fewer moves is seldom of use. */
  leastMoves: 6000,
  /** The first round: its share of the budget, and its most moves for each block. */
  trial: { share: 0.1, moves: 500 },
  /** With fewer moves for each block, only a strict round is likely to end legal. */
  leastToSoften: 4000,
  /** So many blocks get one long round, and half as many get four. */
  blocksForOne: 150,
  /** Among more blocks, a new arrangement is worse than the one that refinement has found. */
  mostToMelt: 60,
  /** Of the budget. The rest goes to the best arrangement. */
  meltingShare: 0.6,
  /** An arrangement is shaped only if it promises at most this many times what the best one did. */
  promising: 1.008,
  /** It ends after so many rounds in a row without a gain. */
  patience: 100,
} as const;

/** Where the chip's size counts, a round tries to do without up to this share of the whitespace. */
export const SQUEEZE = 0.7;

/**
 * Rigid blocks and coarse grids leave a soft arrangement jammed. So each round that ends illegal
 * raises the prices of area by this factor for the next, and each legal one lowers them. With
 * the `strict` factor, a legal floorplan stays so.
 */
export const FIRMNESS = { step: 3, most: 250, strict: 1e9 } as const;
