/** Where in the schedule a descent begins, and its steps. More steps gain less than another start does. */
export interface Schedule {
  readonly from: number;
  /** It takes these whatever the budget. */
  readonly fewestSteps: number;
  readonly mostSteps: number;
}

export const FROM_HEAP: Schedule = { from: 0, fewestSteps: 30, mostSteps: 400 };
/** Few blocks take these steps whatever the budget. That is soon done, and fewer leave the wires far longer. */
export const FROM_SMALL_HEAP: Schedule = { ...FROM_HEAP, fewestSteps: 150 };
export const FROM_ROUGH_PLACES: Schedule = { from: 0.7, fewestSteps: 0, mostSteps: 100 };

export const DESCENT = {
  /** The density's bins along a side, for each block in a row. */
  bins: { perBlock: 1.5, fewest: 8, most: 128 },
  /** The blocks start in the middle, within this share of each side. */
  scatter: 0.2,
  momentum: 0.9,
  /** The force that spreads the blocks, against the pull of the wires. */
  densityPrice: { from: 0.03, to: 10 },
  /** The blur of a net's ends, as a share of the box's side. */
  smoothing: { from: 0.1, to: 0.02 },
  /** A step is about as long as the blur, so that is at least this share of the box's longer side. */
  leastSmoothing: 0.002,
  /** Estimates of how sharply the wires' and the field's energies curve, which set the step. */
  curvature: { wires: 0.5, field: 20 },
  /** A relation pulls as hard as this many times a typical block's nets. */
  relationPull: 0.3,
} as const;

/** Without an outline: the box's whitespace, and how far from a square the terminals may shape it. */
export const BOX = { whitespace: 0.08, mostElongation: 2 } as const;

/** Starts agree if their wirelengths lie within this share for each of them. More would then gain little. */
export const STARTS = { most: 6, agreement: 0.001 } as const;

/** More blocks than these go through levels of clusters: first, in case the budget is short, or alone. */
export const LEVELS = { above: 400, aloneAbove: 2000 } as const;
