import type { Placement, Representation } from '@floorplan/core';
import { tilesFor } from '@floorplan/refine/internal';
import type { Method } from '../method.js';
import { anneal, placementAsStart, skylineAsStart } from '../steps/anneal.js';
import { aroundPinned, pinBoundBlocks } from '../steps/bound-blocks.js';
import { carving } from '../steps/carve.js';
import { firstFit, firstFitInTurns } from '../steps/first-fit.js';
import { bestAsStart, repairStart, takeStart } from '../steps/from-start.js';
import { globalPlacement } from '../steps/global-placement.js';
import { prove } from '../steps/prove.js';
import { refineBest, refineLatest, refinePlacement, reprice } from '../steps/refine.js';
import {
  guidedFit,
  guidedSkyline,
  guidedSkylineIfItServes,
  skyline,
  skylineByRegions,
  skylineIfItServes,
} from '../steps/skyline.js';
import type { Steps } from '../steps/step.js';
import { asSequencePair } from '../steps/to-encoding.js';
import { wholeCoordinates } from '../steps/whole-coordinates.js';
import { suitableEncodings } from './encodings.js';
import {
  BEFORE_PROOF,
  MOST_BOUND_SHARE,
  MOVES_BEFORE_ANNEALING,
  MOVES_TO_PIN,
  ROOM,
  SHARES,
  SIZES,
  WIRE_SHARE,
} from './parameters.js';
import type { Traits } from './traits.js';

export interface PlanOptions {
  /** The encoding that was asked for by name. */
  readonly representation?: Representation;
  /** The user's floorplan to begin from. */
  readonly from?: Placement;
  /** Whether a search may begin from a constructed floorplan. */
  readonly start: boolean;
  /** Whether modules may be moved directly. */
  readonly refine: boolean;
  readonly method: Method;
  /** Present where the optimum is to be proven. */
  readonly exact?: { onBound?(bound: number): void };
  /** Whether an encoding can search the problem. */
  accepts(representation: Representation): boolean;
}

/** What a search will do. */
export interface SearchPlan {
  /** Why `auto` chose these steps, as a result gives it. */
  readonly rule?: string;
  /** How many threads can share the search. */
  readonly threads: number;
  readonly steps: Steps;
}

/** Makes every decision of a search that can be made before it begins. */
export function planSearch(traits: Traits, options: PlanOptions): SearchPlan {
  const { representation, refine, from, exact } = options;
  if (exact) return planProof(traits, options);
  const rounding = { step: wholeCoordinates, share: 1, when: 'always' } as const;
  if (representation) {
    // An encoding that is searched alone must pack to exactly its result.
    const steps = [
      ...beginning(options),
      ...searchEncoding(representation, traits, options),
      ...optional(refine, rounding),
    ];
    return { threads: 1, steps };
  }
  const { rule, threads, steps } = (from ? continueFromStart : chooseRule)(traits, options);
  const rectangles: Steps = [
    { step: steps, share: 1, given: { objective: traits.objective } },
    ...optional(traits.hasMinorTerms, { step: reprice, share: 1, when: 'always' }),
    ...optional(refine, { step: refineBest, share: 1 }),
    { step: asSequencePair, share: 1, when: 'always' },
    rounding,
  ];
  if (!refine || traits.carvableShare === 0) return { rule, threads, steps: rectangles };
  // Carving comes last, as no other step can move its polygons.
  return {
    rule,
    threads,
    steps: [
      { step: rectangles, share: 1 - carvingShare(traits) },
      { step: rectangles, share: SHARES.rectanglesAgain, when: 'something unmet' },
      { step: carving(from), share: 1 },
    ],
  };
}

function carvingShare({ size, wireShare, hasTerms, carvableShare }: Traits): number {
  const bySize = size <= SIZES.small ? 'small' : size <= SIZES.large ? 'large' : 'huge';
  const share = SHARES.carving[hasTerms || wireShare <= WIRE_SHARE.high ? 'area' : bySize];
  return share * Math.sqrt(carvableShare);
}

const optional = (isWanted: boolean, entry: Steps[number]): Steps => (isWanted ? [entry] : []);

/** A brief search gives the proof a floorplan to beat. That of an encoding must be one that it packs to. */
function planProof(traits: Traits, options: PlanOptions): SearchPlan {
  const { representation, exact } = options;
  const refine = options.refine && !representation;
  const { rule, steps } = planSearch(traits, { ...options, refine, exact: undefined });
  const { share, movesPerPair } = BEFORE_PROOF;
  return {
    rule,
    threads: Infinity,
    steps: [
      { step: steps, share, mostMoves: movesPerPair * traits.size ** 2 },
      { step: prove(representation, exact?.onBound), share: 1, when: 'always' },
      { step: asSequencePair, share: 1, when: 'always' },
    ],
  };
}

function beginning({ from, refine }: PlanOptions): Steps {
  if (!from) return [];
  return [
    { step: takeStart(from), share: 1, when: 'always' },
    ...optional(refine, { step: repairStart(from), share: SHARES.repair, when: 'something unmet' }),
  ];
}

/** Improves the user's floorplan where it is. The usual plan stands by, and competes where only the chip's size counts. */
function continueFromStart(traits: Traits, options: PlanOptions): SearchPlan {
  const { size, wireShare, hasTerms } = traits;
  const usual = chooseRule(traits, { ...options, from: undefined, start: true });
  const placesMatter = hasTerms || wireShare > WIRE_SHARE.low;
  const isAnnealed = size <= SIZES.small || !options.refine;
  const share = isAnnealed ? SHARES.refinementBeforeAnnealing : SHARES.nearlyAll;
  const refining = (entry: Omit<Steps[number], 'step'>): Steps =>
    optional(options.refine, { step: refineBest, ...entry });
  const steps: Steps = [
    ...beginning(options),
    ...refining({ share: SHARES.refinementBeforeAnnealing, when: 'no fit' }),
    ...refining({ share: placesMatter ? share : SHARES.compaction, when: 'a fit' }),
    { step: usual.steps, share: 1, when: placesMatter ? 'no fit' : undefined },
    ...optional(isAnnealed, { step: searchEncodings(traits, options), share: SHARES.nearlyAll }),
  ];
  return { rule: 'from', threads: placesMatter ? usual.threads : 1, steps };
}

function chooseRule(traits: Traits, options: PlanOptions): SearchPlan {
  const { size, isMostlySoft, hasSides, hasRelations, hasOverhang, hasTerms, wireShare } = traits;
  if (!options.start)
    return { rule: 'no-start', threads: 1, steps: searchEncodings(traits, options) };
  const general = planForAnyCost(traits, options);
  if (hasTerms || wireShare > WIRE_SHARE.high) return general;

  // A skyline packs densest, but annealing may beat it on few or soft modules, and at sides.
  const isAnnealed = hasSides || size <= (isMostlySoft ? SIZES.large : SIZES.tiny);
  const share =
    isAnnealed || wireShare > WIRE_SHARE.low ? SHARES.skylineBeforeAnnealing : SHARES.nearlyAll;
  const fit = { step: planFirstFit(traits, options), share: SHARES.firstFit };
  if (wireShare > WIRE_SHARE.low)
    return {
      rule: 'pack-and-refine',
      threads: 1,
      steps: [{ step: skyline, share }, ...general.steps],
    };

  const mayFail = hasRelations || hasOverhang;
  const steps: Steps = [
    fit,
    { step: mayFail ? skylineIfItServes : skyline, share },
    ...optional(mayFail, { step: general.steps, share: 1, when: 'something unmet' }),
    ...optional(isAnnealed, { step: searchEncodings(traits, options), share: 1 }),
  ];
  return { rule: isAnnealed ? 'pack-and-anneal' : 'pack', threads: 1, steps };
}

/** Steps that heed wires, terms and every constraint. */
function planForAnyCost(traits: Traits, options: PlanOptions): SearchPlan {
  const { size, room, isMostlySoft, hasRelations, hasTerms, wireShare, boundShare } = traits;
  const fit = { step: planFirstFit(traits, options), share: SHARES.firstFit };
  const annealing = searchEncodings(traits, options);
  if (!options.refine)
    return { rule: 'no-refine', threads: 1, steps: [fit, { step: annealing, share: 1 }] };

  const isRoomy = room > ROOM.roomy;
  const onlySkylineFits = room < ROOM.cramped && !isMostlySoft;
  const placing = { step: globalPlacement, share: 1, when: 'always' } as const;
  const shares = SHARES.guidedSkyline[isMostlySoft ? 'soft' : 'hard'];
  // Among many modules in such an outline, no other step could do better by the relations.
  const restsOnSkyline = onlySkylineFits && size > SIZES.small;
  const guided = hasRelations && !restsOnSkyline ? guidedSkylineIfItServes : guidedSkyline;
  const following = isRoomy
    ? { step: guidedFit, share: SHARES.guidedFit }
    : { step: guided, share: room < ROOM.cramped ? shares.cramped : shares.tight };
  // Where there is room, refinement meets relations better than a skyline does.
  const refining = [
    placing,
    ...optional(!(isRoomy && hasRelations), following),
    { step: refinePlacement, share: 1 },
  ];
  const refiningAlone = {
    rule: 'refine',
    threads: 1,
    steps: [fit, { step: refining, share: SHARES.nearlyAll }],
  };
  // Only refinement docks buses. An encoding still helps to pack tightly, or to meet constraints.
  if (traits.isDocked && isRoomy && wireShare === 1 && !hasTerms && boundShare === 0)
    return refiningAlone;
  // With few modules, an encoding finds arrangements that refining passes by.
  if (size <= (hasRelations ? SIZES.few : SIZES.small)) {
    const mostMoves = MOVES_BEFORE_ANNEALING * size;
    const steps = [
      fit,
      ...optional(size > SIZES.tiny, { step: refining, share: SHARES.nearlyAll, mostMoves }),
      { step: refining, share: SHARES.refinementBeforeAnnealing },
      { step: annealing, share: SHARES.nearlyAll },
    ];
    return { rule: 'refine-and-anneal', threads: 1, steps };
  }

  const pinsBound =
    boundShare > 0 &&
    boundShare <= MOST_BOUND_SHARE &&
    size > SIZES.large &&
    room < Infinity &&
    !onlySkylineFits;
  if (hasRelations && !pinsBound && !restsOnSkyline) return refiningAlone;

  // Even the first fit follows the wires, however short the budget.
  const filling: Steps = [
    { step: skylineByRegions, share: isRoomy ? 0 : SHARES.regions, when: 'always' },
    { ...following, when: isRoomy ? 'no fit' : undefined },
    { ...fit, share: 1, when: 'no fit' },
    { step: refinePlacement, share: 1 },
  ];
  const steps: Steps = pinsBound
    ? [
        placing,
        {
          step: pinBoundBlocks,
          share: SHARES.pinning,
          mostMoves: Math.ceil(MOVES_TO_PIN * boundShare * size),
          when: 'always',
        },
        { step: aroundPinned(filling), share: 1 },
        { step: filling, share: 1, when: 'no fit' },
      ]
    : [placing, ...filling];
  const isShared = wireShare > 0 && !hasTerms && !onlySkylineFits;
  return {
    rule: 'spread-and-refine',
    threads: isShared ? tilesFor(size) : 1,
    steps: [{ step: steps, share: SHARES.nearlyAll }],
  };
}

/** Many modules get only a skyline, as short turns are of no use to the other methods. */
function planFirstFit(traits: Traits, options: PlanOptions): Steps {
  if (traits.size > SIZES.small) return [{ step: firstFit, share: SHARES.guidedFit }];
  const annealing = searchEncodings(traits, { ...options, refine: false });
  return [{ step: firstFitInTurns(annealing, options.refine), share: 1 }];
}

/** The encoding that suits the problem best, or for a tiny problem the best two. */
function searchEncodings(traits: Traits, options: PlanOptions): Steps {
  const encodings = suitableEncodings(traits)
    .filter(options.accepts)
    .slice(0, traits.size <= SIZES.tiny ? 2 : 1);
  const start = options.start && traits.size > SIZES.small;
  return encodings.map((encoding, index) => ({
    step: searchEncoding(encoding, traits, { ...options, start }),
    share: 1 / (encodings.length - index),
  }));
}

/** Anneals one encoding, with a start before it and a refinement after it as the options allow. */
function searchEncoding(encoding: Representation, traits: Traits, options: PlanOptions): Steps {
  const { wireShare, hasRelations } = traits;
  const wiresMatter = wireShare > WIRE_SHARE.low;
  const start = wiresMatter
    ? { step: placementAsStart, share: SHARES.placementBeforeAnnealing }
    : { step: skylineAsStart, share: SHARES.skylineBeforeAnnealing };
  const aim = hasRelations ? 'relations' : wiresMatter ? 'wires' : 'area';
  const kept = options.refine ? SHARES.refinementAfterAnnealing[aim] : 0;
  return [
    ...(options.from ? [{ step: bestAsStart, share: 1 }] : optional(options.start, start)),
    { step: anneal(encoding, options.method), share: 1 - kept },
    ...optional(options.refine, { step: refineLatest, share: 1 }),
  ];
}
