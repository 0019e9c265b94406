// The tuning of placement by levels of clusters.

export const CLUSTERING = {
  /** Each level has about this many times fewer clusters, so none may grow beyond this many times their mean. */
  ratio: 3,
  /** A net with more pins says little about which of them belong together. */
  largestNet: 24,
  /** A level that keeps more than this share of its blocks is not worth having. */
  stalled: 0.9,
} as const;

/** A power of two along each side: about one bin for two clusters where those lie, within limits. */
export const BINS = { perCluster: 0.5, mostPerBlock: 4, fewest: 16, most: 512 } as const;

/** A filler's side in bins. It grows where fillers would outnumber both the blocks and `fewest`. */
export const FILLERS = { side: 1.5, fewest: 200 } as const;

/** The price of density, in multiples of that at which density is as strong as the wires. */
export const PRICE = {
  first: 0.01,
  /** For each bin along a side. It ends a placement that cannot reach its goal. */
  highest: 30,
  /** In each step. A heap spreads more slowly, as that is when the blocks find their order. */
  growth: { fromHeap: 1.025, again: 1.04 },
} as const;

/** The overflow at which a level ends, as a share of the clusters' area and this much of the macros'. */
export const OVERFLOW = { goal: 0.08, macroShare: 0.1 } as const;

export const DESCENT = {
  momentum: 0.95,
  /** Nets blur over this share of the box's side in a heap, and over one bin in the end. */
  blurInHeap: 0.3,
  /** Blocks that hardly overlap at the start need some steps to draw together. */
  fewestSteps: 30,
  stepsBetweenReviews: 8,
} as const;

/** For the blocks of an ordinary problem, which are all clustered. */
export const BLOCKS = {
  fewestClusters: 200,
  /** They gather with at most this much whitespace among them, which refinement needs. */
  mostWhitespace: 0.15,
  /** Each level starts at this share of the price that the one before has ended at. */
  relaxation: 0.3,
  /** The coarsest level is quick, and gets these steps whatever the budget. */
  coarsestSteps: 400,
} as const;
