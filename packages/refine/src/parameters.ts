// Refinement's tuning; ../kernel/parameters.ts has the moves'. Lengths are in sides of a typical block.

export const ROUNDS = {
  /** With fewer, a floorplan that was heated would not become legal again. */
  fewestMovesPerBlock: 200,
  /** Limits a round, so that a small problem gets many, each of which may find another arrangement. */
  mostMovesPerPair: 4000,
  mostFruitless: 12,
  /** A round that started later than this would be too short to gain anything. */
  latestStart: 0.95,
  /** The share of a round in which the packing turns solid. */
  coolingShare: 0.76,
  /** Where any legal floorplan will do, removing overlaps finds one sooner than cooling does. */
  coolingShareForFit: 0.15,
  /** The share of the cooling after which its pace is trusted. The first moves run before the code is compiled. */
  paceKnownFrom: 0.25,
  /** The freezing stops this often to make the floor legal, since the last try may fail. */
  freezingSteps: 4,
  /** Sliding goes on while it gains this share of the cost. */
  worthwhileGain: 1e-5,
} as const;

/** Short first rounds, so that there is a legal floorplan to show, or to end with if cancelled. */
export const DRAFTS = {
  /** Refinement may make its moves this many times as fast as the steps before it. */
  paceDoubt: 6,
  share: 0.05,
  movesPerBlock: 1500,
  growth: 1.3,
  latestStart: 0.6,
} as const;

/** Beyond the budget, to legalise what no round has. The seconds count only where the budget has a time. */
export const OVERTIME = { movesPerBlock: 300, seconds: 0.6 } as const;

/** The settings of the annealing at one moment of its schedule, free of the problem's units. */
export interface Settings {
  /** In the most that moving a typical block by its own side can change the objective. */
  readonly temperature: number;
  /** The penalty for covering a typical block, in temperatures. Packings turn solid at about 50. */
  readonly overlapPenalty: number;
  /** The longest shift. */
  readonly stride: number;
  /** By how much the weights of whatever overlaps grow at a review. */
  readonly weightGrowth: number;
  /** A preference that is missed by more pulls no harder. */
  readonly preferenceReach: number;
}

/** Each pair is a setting at the start and at the end of the cooling. */
export const COOLING = {
  /**
   * Wires squeeze the blocks together. Given many moves a block, the blocks find a tight fit while cool.
   * Given few, only heat keeps enough room between them to be rid of the overlaps in time.
   */
  byLength: [
    { moves: 250, temperature: [0.22, 0.18], penalty: [15, 110], stride: 0.25, growth: 0.15 },
    { moves: 1200, temperature: [0.11, 0.075], penalty: [10, 90], stride: 0.6, growth: 0.075 },
    { moves: 50_000, temperature: [0.1, 0.038], penalty: [3, 90], stride: 0.6, growth: 0.05 },
  ],
  preferenceReach: [100, 2],
  /**
   * It takes no more moves into account. It would let the blocks crowd deeper into each other,
   * and on a large floor they would never find their way back out, or not in the time that is left.
   */
  mostCounted: { inAll: 15e6, perBlock: 5000, inHurry: 4000 },
  /** Soft blocks fit together so readily that a move does as much as this many among hard ones. */
  softMoveWorth: 6,
  /** They also need less heat to keep room between them. */
  softChill: 0.65,
  /** Among ties and between free walls, heat makes no room that the walls could not, and blurs the wires. */
  tiedSoftChill: 0.4,
  /** Moving walls and cost terms press on some blocks until overlap stops them, so it must end this much dearer. */
  penaltyUnderPressure: 4,
} as const;

/** Only improvements are made. */
export const FROZEN: Settings = {
  temperature: 0.003,
  overlapPenalty: 4000,
  stride: 0.1,
  weightGrowth: 0.06,
  preferenceReach: 0.02,
};

export const ANNEALING = {
  /** How many moves each block has between two reviews of the weights. */
  movesPerReview: 12,
  /** A phase has as many reviews as leave the schedule this many phases, within a limit. */
  phases: 200,
  tiedPhases: 100,
  mostReviewsPerPhase: 6,
  /** A tile of this size stays in the processor's cache. */
  mostBlocksPerTile: 160,
  wallMovesPerPhase: 4,
  /** The share of a block's area that counts as the cost of moving it. */
  areaScale: 0.25,
  /** Annealing can hardly move a block with a longer side, as it would cover too many others. */
  largeSide: 2.5,
  /** Two large blocks weigh its square. A row of them that was a hair too long could not be mended. */
  largeWeight: 1000,
  /** In temperatures. Few moves gain more from the terms, so those that would have to are dropped. */
  mostTermGain: 2,
  /**
   * Hard blocks keep a gap that grows with the share of whitespace. Otherwise they settle into rows
   * that fit the box only by the overlap that the heat allows, and that cannot be made legal.
   */
  clearance: { perWhitespace: 0.05, most: 0.005, fadesFromPenalty: 90 },
} as const;

export const LEGALIZING = {
  /** It takes as long as this many moves of one thread, and cannot be hurried. */
  movesPerBlock: 700,
  /** The same with ties that the kernel prices. Their moves are as quick, but they jam more often. */
  tiedMovesPerBlock: 5000,
  /** So under a time limit, a short round leaves it up to this share. */
  mostShare: 0.5,
  urgency: {
    /** Exchanges clear most jams for far less wire than an eviction costs, so they get the first try. */
    toEvict: 0.05,
    /** From here on, a preference that stands in the way of a legal floor is given up. */
    toGiveUp: 0.15,
    inFreezing: 0.2,
  },
  mostRepairs: 8,
  /** A repair or a run of steps has helped if it leaves less than this share of the springs' energy. */
  eased: 0.7,
  /** In typical blocks. With more energy left, sliding has no chance. */
  nearlyAtRest: 1e-6,
  /** With more left after an exchange, the next one gains more than further relaxing does. */
  surelyJammed: 1e-4,
  /** Springs end a hair too short, which adds up along a full row, unless they aim at this gap. */
  gap: 1e-4,
  /** A preference that is missed by more is no matter of shifting. */
  nearMiss: 0.5,
  /** How far a block may slide at a time: out of its overlaps, and to shorten wires. */
  reach: { apart: 3, forCost: 1 },
  /** Interlocked shapes and relations bind blocks both ways, so one pass in order may not settle them. */
  mostPasses: 40,
} as const;

export const EXCHANGE = {
  /** How far off the shorter block may lie. */
  reach: 1.5,
  /** So many are made at a time, for each block in a row. */
  perRootBlock: 0.25,
  /** The share of a block's growth that counts against an exchange even where there is slack. */
  risk: 0.05,
  /** In typical blocks' wires. Without it, free exchanges that hardly help would come first. */
  leastPrice: 0.1,
  /** They end once so many in a row have not eased the springs. */
  patience: 4,
} as const;

export const EVICTION = {
  /** A block belongs to a jam from this share of the greatest strain on. */
  jammed: 0.15,
  /** The share of the jam to take out at full urgency, beyond one block. */
  share: 0.35,
  /** For each eviction, so many of the jam's smallest blocks are tried, each in so many places. */
  candidates: 4,
  places: { fewest: 100, most: 400 },
  /** Against a unit of overlap: the price of moving by a unit, in the block's own side. */
  distancePrice: 0.01,
  /** As a share of the block's area, with no urgency. The springs make room for a block that lands on others. */
  mostPrice: 0.4,
  /** A block that is still this near its jam may be in the same row, which is a hair too long. */
  berth: 0.01,
} as const;

export const RELAXATION = {
  /** The share of its springs' mean force by which a block moves. From 1 on, it could swing up. */
  step: 0.6,
  /** A force crosses the floor in about as many steps as a row has blocks. A run of steps has this many crossings. */
  crossings: 5,
  leastSteps: 20,
  /** How deeply free walls press the blocks into each other, for a run of steps each. */
  pressures: [0.01, 0.005, 0.002, 0.0005],
  /** A block falls asleep after this many steps with no spring on it. */
  patience: 12,
  /** Pairs this near are listed, so that the list lasts for many steps. */
  skin: 0.4,
  /** What a block's step counts as, in moves. */
  movesPerStep: 0.05,
} as const;

/** Relaxing and sliding look at the budget after about so many moves. */
export const BATCH = 2000;
