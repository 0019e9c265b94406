import { log, pow } from '@floorplan/core/internal';

/** The settings of the annealing at one moment of its schedule, free of the problem's units. */
export interface Settings {
  /** In the most that moving a typical block by its own side can change the objective. */
  readonly temperature: number;
  /** The penalty for covering a typical block, in temperatures. Packings turn solid at about 50. */
  readonly overlapPenalty: number;
  /** The longest shift, in typical block sides. */
  readonly stride: number;
  /** By how much the weights of whatever overlaps grow at a review. */
  readonly weightGrowth: number;
  /** In typical block sides: a preference that is missed by more pulls no harder. */
  readonly preferenceReach: number;
}

interface Cooling {
  readonly movesPerBlock: number;
  readonly start: Omit<Settings, 'preferenceReach'>;
  readonly end: Omit<Settings, 'preferenceReach'>;
}

/**
 * Wires squeeze the blocks together. Given many moves, the blocks find a tight fit while cool.
 * Given few, only heat keeps enough room between them to be rid of the overlaps in time.
 */
const COOLINGS: readonly Cooling[] = [
  {
    movesPerBlock: 250,
    start: { temperature: 0.22, overlapPenalty: 15, stride: 0.25, weightGrowth: 0.15 },
    end: { temperature: 0.18, overlapPenalty: 110, stride: 0.15, weightGrowth: 0.15 },
  },
  {
    movesPerBlock: 1200,
    start: { temperature: 0.11, overlapPenalty: 10, stride: 0.6, weightGrowth: 0.075 },
    end: { temperature: 0.075, overlapPenalty: 90, stride: 0.3, weightGrowth: 0.075 },
  },
  {
    movesPerBlock: 50_000,
    start: { temperature: 0.1, overlapPenalty: 3, stride: 0.6, weightGrowth: 0.05 },
    end: { temperature: 0.038, overlapPenalty: 90, stride: 0.3, weightGrowth: 0.05 },
  },
];
const PREFERENCE_REACH = { start: 100, end: 2, removal: 0.02, frozen: 0.02 };
const OVERLAP_ONLY: Settings = {
  temperature: 0.4,
  overlapPenalty: 220,
  stride: 0.2,
  weightGrowth: 0.25,
  preferenceReach: PREFERENCE_REACH.removal,
};
/** Faster growth removes the overlaps sooner, but stirs up more of the floorplan. */
const LEAST_GROWTH_IN_REMOVAL = 0.09;
const FROZEN: Settings = {
  temperature: 0.003,
  overlapPenalty: 4000,
  stride: 0.1,
  weightGrowth: 0.06,
  preferenceReach: PREFERENCE_REACH.frozen,
};

/** From blocks that pass through each other to blocks that hardly overlap. */
export function cooling(progress: number, movesPerBlock: number): Settings {
  const next = COOLINGS.findIndex((known) => known.movesPerBlock > movesPerBlock);
  const follow = ({ start, end }: Cooling): Settings =>
    blend(
      { ...start, preferenceReach: PREFERENCE_REACH.start },
      { ...end, preferenceReach: PREFERENCE_REACH.end },
      progress,
    );
  if (next <= 0) return follow(COOLINGS[next === 0 ? 0 : COOLINGS.length - 1]);
  const [fewer, more] = [COOLINGS[next - 1], COOLINGS[next]];
  const span = log(more.movesPerBlock / fewer.movesPerBlock);
  return blend(follow(fewer), follow(more), log(movesPerBlock / fewer.movesPerBlock) / span);
}

/** Cares less and less for the objective, so as to be rid of the last overlaps. */
export function overlapRemoval(from: Settings, progress: number): Settings {
  return blend(
    {
      ...from,
      overlapPenalty: Math.max(from.overlapPenalty, OVERLAP_ONLY.overlapPenalty),
      weightGrowth: Math.max(LEAST_GROWTH_IN_REMOVAL, from.weightGrowth),
    },
    OVERLAP_ONLY,
    progress,
  );
}

/** Cools until only improvements are made. */
export function freezing(from: Settings, progress: number): Settings {
  return blend(from, FROZEN, progress);
}

/** Goes from one settings to another by constant factors. */
function blend(from: Settings, to: Settings, progress: number): Settings {
  const between = (key: keyof Settings): number => from[key] * pow(to[key] / from[key], progress);
  return {
    temperature: between('temperature'),
    overlapPenalty: between('overlapPenalty'),
    stride: between('stride'),
    weightGrowth: between('weightGrowth'),
    preferenceReach: between('preferenceReach'),
  };
}
