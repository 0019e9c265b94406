/** The numbers of blocks at which one method overtakes another. */
export const SIZES = {
  /** Among this many, an encoding comes upon floorplans that meet their relations. */
  few: 8,
  /** Up to this many, annealing explores so much that the freest encodings win. */
  tiny: 16,
  /** Up to this many, annealing from a random start does better than from a constructed one. */
  small: 60,
  /** Beyond this many, annealing an encoding cannot keep up with the constructive methods. */
  large: 400,
  /** Beyond this many, one more check of a floorplan takes a noticeable time. */
  huge: 2000,
} as const;

/** With this much whitespace, refining finds a fit as often as not. */
export const WHITESPACE_TO_REFINE = { hard: 0.06, soft: 0.015 } as const;
/** In multiples of that: with less room than the first, refining nearly always fails; with more than the second, rarely. */
export const ROOM = { cramped: 0.8, roomy: 1.3 } as const;

/** A term that makes up less of a random floorplan's cost is left to the last refinement. */
export const NEGLIGIBLE = 1e-3;
/** The wires' share of that cost below which a packing that ignores them surely wins, and above which it surely loses. */
export const WIRE_SHARE = { low: 0.03, high: 0.3 } as const;
/**
 * A bus docks if it has so many wires, and the middle of each end lies this share of its module off the
 * centre. Where more than `share` of the wires dock, encodings cannot compete: they do not mirror or slide.
 */
export const DOCKING = { fewestWires: 16, leastOffset: 0.25, share: 0.5 } as const;
/** Among many blocks, up to this share may be placed first for their relations, and then stay. */
export const MOST_BOUND_SHARE = 0.05;
/** For each of those blocks. */
export const MOVES_TO_PIN = 1500;
/** A skyline that has not met the constraints within this share of its budget leaves the rest to refinement. */
export const SKYLINE_PATIENCE = 0.3;

/** Each step's share of the budget that is left at its turn. */
export const SHARES = {
  /** A first fit nearly always ends at once. Where it does not, nothing else matters. */
  firstFit: 0.95,
  /** The rest is for sliding the best floorplan's modules. */
  nearlyAll: 0.98,
  /** These two end early, and need their shares only on a short budget. */
  globalPlacement: 0.3,
  guidedFit: 0.08,
  skylineBeforeAnnealing: 0.3,
  placementBeforeAnnealing: 0.15,
  regions: 0.4,
  /** These two end as soon as they succeed. */
  pinning: 0.2,
  repair: 0.6,
  /** For area, refining a start can only compact it. */
  compaction: 0.1,
  /** The tighter the outline, the likelier it is that only a skyline fits the modules in. */
  guidedSkyline: { hard: { cramped: 1, tight: 0.4 }, soft: { cramped: 0.4, tight: 0.08 } },
  refinementBeforeAnnealing: 0.6,
  /** Refining can only compact for area, but is a search of its own for wires, and alone meets equalities. */
  refinementAfterAnnealing: { area: 0.02, wires: 0.15, relations: 0.5 },
  /** Carving arranges few blocks better than rectangles can, needs their arrangement for many, and gains little area. */
  carving: { small: 0.88, large: 0.6, huge: 0.3, area: 0.2 },
  /** Carving may fit a tight outline, but cannot mend what the modules that it leaves alone have missed. */
  rectanglesAgain: 0.5,
} as const;

/** Unless it is tiny, a problem is refined with so many moves a block before annealing gets any. */
export const MOVES_BEFORE_ANNEALING = 3000;

/** The search that precedes an exact one. Among few blocks, the proof itself soon finds what that misses. */
export const BEFORE_PROOF = { share: 0.3, movesPerPair: 200 } as const;

/** In the first fit: the share of what is left that each method gets in its first turn, and how that grows. */
export const TURN = { share: 0.02, growth: 1.6, most: 0.5 } as const;
/** A skyline's turns are this many times as long. It is by far the likeliest to fit, but cannot plan for a constraint that may be met in many ways. */
export const SKYLINE_TURN = { usual: 6, withChoices: 1 } as const;
export const PLACEMENT_IN_TURN = 0.05;

/** Where threads cannot share one search. Fixed, so that a limit in moves gives the same floorplan on any number of threads. */
export const SEARCHES_SHARING_MOVES = 2;
