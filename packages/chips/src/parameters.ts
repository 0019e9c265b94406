// The tuning of a chip's search. Work is counted in moves: one step of placement moves each block once.

/** Shares of the time. */
export const SHARES = {
  /** For measuring how many moves this machine makes in a second. */
  measuring: 0.02,
  /** The cells only judge the macros, so they get no more than this, however many they are. */
  mostForCells: 0.4,
  /** Of what is left, for each way to a first legal placement, so that the next way has time too. */
  firstFit: 0.5,
} as const;

/** What some work costs, in steps of one level. */
export const STEPS = {
  /** To place a level from the one above it. */
  level: 150,
  /** The search uses the finest level that allows this many, which is about 25 attempts. */
  search: 17_500,
  /** The same for the first rounds, which make four times as many. */
  exploring: 70_000,
  /** To line the cells up, measure them and write them. */
  closing: 10,
} as const;

/** With less than this share of the cells' steps, their wirelength is called rough. */
export const ENOUGH_STEPS = 0.7;

/** How many clusters a level may have. */
export const CLUSTERS = {
  /** The coarsest level. */
  fewest: 40,
  /** Attempts need this many to tell good places from bad ones. */
  attempt: { least: 500, perMacro: 20 },
  /** For each macro. With fewer, more attempts do not make up for worse ones. */
  exploring: 40,
  /** As soft modules. Each one more slows the ordinary search. */
  packed: { least: 50, perMacro: 1.5 },
  /** The level on which `check` compares its starts. */
  check: 12_000,
} as const;

export const HEAP = {
  /** A heap lies in the middle, within this share of each side. */
  width: 0.2,
  /** It starts so many levels above the one that counts, where steps are cheap. */
  levelsAbove: 2,
  /** The share of heaps that spread unmirrored. Macros that tile are otherwise frozen in clashing mirror images. */
  unmirrored: 0.5,
  /** Cells can end on the wrong side of a macro, so `check` takes the best of some starts. */
  starts: 3,
} as const;

/** The share of its last price of density at which a placement starts again. The lower, the more it rearranges. */
export const RELAXATION = {
  nextLevel: 0.01,
  macrosMoved: 0.02,
  rework: { deepest: 0.008, slightest: 0.2 },
} as const;

/** By round, the share of attempts that start afresh. The others rework the best. */
export const FRESH_SHARES: readonly number[] = [1, 0.7, 0.3, 0];

/** So many rounds may use a coarser level than the others. */
export const COARSE_ROUNDS = 2;

/** Of the reworks, the share that keeps the macros' places, and only deals them out again among twins. */
export const RESHUFFLE_SHARE = 0.5;

export const PACKING = {
  /** The share of a round that is kept for judging the last packing. */
  judging: 0.1,
  /** If a packing costs this many times the best attempt, more would only slow the others. */
  hopeless: 1.15,
} as const;

/** These moves are on top of a budget in moves, as a legal floorplan comes first. */
export const LEGALIZING = {
  movesPerMacro: 1500,
  fewestMoves: 20_000,
  fewestToRescue: 500_000,
} as const;

/** How late a search may end for each try at a legal placement, where it has none. A run may be a second late. */
export const OVERTIME_SECONDS = 0.3;

/** The share by which an attempt's wires count longer, if all cells or all macros have that fault. */
export const SURCHARGES = {
  inPockets: 0.2,
  /** On top of that, for strays in the holes of an array. A second room may be worth its price. */
  strays: { inPockets: 4, most: 0.03 },
  /** Or with pins against the die's edge. */
  offTrack: 0.5,
  /** Without room before its pins, and once more without room to reach its tracks. */
  cramped: 0.03,
  /** In no row or column with a neighbour of its master. */
  outOfLine: 0.05,
  /** Touching neither another macro's halo nor the core's edge. */
  standingFree: 0.02,
} as const;

export const ROUTING = {
  /** Power, vias and the routers' own margin take the rest. */
  usableTracks: 0.6,
  /** Wires that find no track make a detour, there and back. */
  detour: 2,
  /** The share of tracks that counts as open over a macro that obstructs all, as wires then pass around it. */
  leastOpen: 0.1,
  rowsPerBin: 10,
  mostBins: 64,
  /** The I/O pins within one stretch of a side share the room before them. */
  stretchesPerSide: 16,
} as const;

/** A pocket is a hole, and is blocked, up to the area of so many macros and this share of the cells' main room. */
export const HOLES = { macros: 3, shareOfRoom: 0.1 } as const;

export const ARRAYS = {
  /** The share of the wirelength that it is worth for macros to touch on all sides. Each array draws one. */
  attraction: { weakest: 0.015, strongest: 0.45 },
  /** So many are grown for an attempt, and one that leaves the macros near their places is judged. */
  growths: 6,
  /** Macros that move also push cells aside, however few pins they have. */
  leastStiffness: 0.15,
  /** What lining up is worth, beside touching on all sides. */
  alignment: 0.3,
  /** In a macro's own size. It looks farther only if it finds no place. */
  reaches: [1.2, 2.5, 5],
  /** The share of attempts that draw a spacing, and do not take that of the best. */
  anySpacing: 0.45,
  aisles: {
    /** In a typical macro's side. The narrowest is one channel. */
    widest: 0.2,
    /** An attempt's are up to so many times wider or narrower than the best one's. */
    change: 2.5,
  },
  /** Of each spacing, for a packing. Without cells to place, they are cheap. */
  tries: { withCells: 1, withoutCells: 6 },
} as const;

export const MACRO_MOVES = {
  /** No one macro changes the length of a net with more pins, such as a clock. */
  largestNet: 200,
  /** A macro tries to change places with this many of its nearest twins. */
  nearestTwins: 16,
  /** Swapping costs far more than mirroring, so it is done at every so many reviews. */
  reviewsPerSwap: 3,
} as const;
