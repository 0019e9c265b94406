/** Costs that differ by less than this share are equal. */
export const COST_TOLERANCE = 1e-10;

/** The check lets sizes and aspects be off by a millionth, so a legal floorplan may undercut a bound by a few. */
export const CHECK_TOLERANCE = 1e-5;

/** A search gives way after about this many nodes. */
export const NODES_BETWEEN_PAUSES = { boxes: 5000, wires: 100 };

/** With more blocks no round would end, and a search could overflow the call stack. */
export const MOST_SEARCHED_BLOCKS = 500;

export const DEEPENING = {
  /** A first try below the incumbent settles small problems, and improves a poor incumbent. */
  diveNodes: 20_000,
  /** By this share the first limit exceeds the bound that needs no search. */
  firstStep: 0.001,
  /** The steps are chosen so that each round takes this many times the nodes of the last. */
  growth: 4,
  /** From one round to the next, a step changes by at most this factor. */
  mostChange: 2,
  /** Other threads are called once a round has taken this many nodes. */
  leastSharedNodes: 5000,
};

/** The share of the budget for the true optimum, where an encoding's texts may have to be listed after it. */
export const TRUE_OPTIMUM_SHARE = 0.5;

/** The share of the rest for the texts with the true optimum's own box and shapes. */
export const IMITATION_SHARE = 0.5;

export const BOXES = {
  /** Lengths without a common unit are rounded down to this share of the chip's side. */
  finestUnit: 2 ** -40,
  /** Beyond this many sums of lengths, any length is taken to be one. */
  mostSums: 50_000,
  /** A band of heights adds this share to the dead space that its boxes may have. */
  bandShare: 0.25,
  /** The narrowest band, as a share of its height. */
  leastBand: 0.001,
  /** The smallest blocks are left out at first, up to this many times a box's dead space. */
  omittedShare: 2,
};

export const WIRES = {
  /** With more modules, the bound stays too far from the optimum to say anything. */
  mostModules: 50,
  /** The subtrees at this depth are dealt out into this many parts. */
  splitDepth: 7,
  parts: 16,
};
