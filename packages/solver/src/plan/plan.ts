import type { Representation } from '@floorplan/core';
import { tilesFor } from '@floorplan/refine';
import type { Method } from '../method.js';
import { anneal, placementAsStart, skylineAsStart } from '../steps/anneal.js';
import { firstFit, firstFitInTurns } from '../steps/first-fit.js';
import { globalPlacement } from '../steps/global-placement.js';
import { refineBest, refineIfAffordable, refineLatest, refinePlacement } from '../steps/refine.js';
import { guidedFit, guidedSkyline, skyline, skylineByRegions } from '../steps/skyline.js';
import type { Steps } from '../steps/step.js';
import { asSequencePair } from '../steps/to-encoding.js';
import { wholeCoordinates } from '../steps/whole-coordinates.js';
import { suitableEncodings } from './encodings.js';
import { ROOM, SHARES, SIZES } from './parameters.js';
import type { Traits } from './traits.js';

export interface PlanOptions {
  /** The encoding that was asked for by name. */
  readonly representation?: Representation;
  /** Whether a search may begin from a constructed floorplan. */
  readonly start: boolean;
  /** Whether modules may be moved directly. */
  readonly refine: boolean;
  readonly method: Method;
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
  const { representation, refine } = options;
  const rounding = { step: wholeCoordinates, share: 1, when: 'always' } as const;
  if (representation) {
    // An encoding that is searched alone must pack to exactly its result.
    const steps = [
      ...searchEncoding(representation, traits, options),
      ...(refine ? [rounding] : []),
    ];
    return { threads: 1, steps };
  }
  const { rule, threads = 1, steps } = chooseRule(traits, options);
  const closing: Steps = [
    ...(refine ? [{ step: refineBest, share: 1 }] : []),
    { step: asSequencePair, share: 1, when: 'always' },
    rounding,
  ];
  return { rule, threads, steps: [...steps, ...closing] };
}

function chooseRule(
  traits: Traits,
  options: PlanOptions,
): Omit<SearchPlan, 'threads'> & { threads?: number } {
  const { size, room, isMostlySoft, hasSides, hasRelations, hasTerms, wiresMatter } = traits;
  const annealing = searchEncodings(traits, options);
  if (!options.start) return { rule: 'no-start', steps: annealing };

  const fit = { step: planFirstFit(traits, options), share: SHARES.firstFit };
  const onlySizeCounts = !(wiresMatter || hasTerms || hasRelations || traits.hasOverhang);
  // A skyline packs densest, but annealing may beat it on few or soft modules, and at sides.
  if (onlySizeCounts && (hasSides || size <= (isMostlySoft ? SIZES.large : SIZES.tiny))) {
    const packing = { step: skyline, share: SHARES.skylineBeforeAnnealing };
    return { rule: 'pack-and-anneal', steps: [fit, packing, { step: annealing, share: 1 }] };
  }
  if (onlySizeCounts)
    return { rule: 'pack', steps: [fit, { step: skyline, share: SHARES.nearlyAll }] };
  // Without refinement, only an encoding heeds all that is asked.
  if (!options.refine) return { rule: 'no-refine', steps: [fit, { step: annealing, share: 1 }] };

  const placing = { step: globalPlacement, share: 1, when: 'always' } as const;
  const skylineShare = room < ROOM.cramped && !isMostlySoft ? 1 : SHARES.skylineBeforeRefinement;
  const following =
    room > ROOM.roomy
      ? { step: guidedFit, share: SHARES.guidedFit }
      : { step: guidedSkyline, share: skylineShare };
  const refining: Steps = [
    placing,
    ...(hasRelations ? [] : [following]),
    { step: refinePlacement, share: 1 },
  ];
  // With few modules, an encoding finds arrangements that refining passes by.
  if (size <= (hasRelations ? SIZES.few : SIZES.small)) {
    const steps = [
      fit,
      { step: refining, share: SHARES.refinementBeforeAnnealing },
      { step: annealing, share: SHARES.nearlyAll },
    ];
    return { rule: 'refine-and-anneal', steps };
  }

  const isShared =
    wiresMatter && !hasTerms && !hasRelations && (size > SIZES.huge || skylineShare < 1);
  const threads = isShared ? tilesFor(size) : 1;
  // With room to spare or very many modules, even the first fit can follow the wires.
  if (
    (room > ROOM.roomy || size > (isMostlySoft ? SIZES.large : SIZES.huge)) &&
    !hasSides &&
    !hasRelations
  ) {
    const spreading: Steps = [
      placing,
      { step: skylineByRegions, share: room > ROOM.roomy ? 0 : SHARES.skylineBeforeRefinement },
      { ...fit, share: 1, when: 'no fit' },
      { step: refineIfAffordable, share: 1 },
    ];
    return {
      rule: 'spread-and-refine',
      threads,
      steps: [{ step: spreading, share: SHARES.nearlyAll }],
    };
  }
  return { rule: 'refine', threads, steps: [fit, { step: refining, share: SHARES.nearlyAll }] };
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
  const { wiresMatter, hasRelations } = traits;
  const start = wiresMatter
    ? { step: placementAsStart, share: SHARES.placementBeforeAnnealing }
    : { step: skylineAsStart, share: SHARES.skylineBeforeAnnealing };
  const aim = hasRelations ? 'relations' : wiresMatter ? 'wires' : 'area';
  const kept = options.refine ? SHARES.refinementAfterAnnealing[aim] : 0;
  return [
    ...(options.start ? [start] : []),
    { step: anneal(encoding, options.method), share: 1 - kept },
    ...(options.refine ? [{ step: refineLatest, share: 1 }] : []),
  ];
}
