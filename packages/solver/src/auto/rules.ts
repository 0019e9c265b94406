import {
  annealing,
  firstFit,
  refinement,
  refinementAfterFit,
  ROOMY,
  skyline,
  type Stage,
} from './stages.js';
import { HUGE, LARGE, SMALL, TINY, type Traits } from './traits.js';

export interface Rule {
  /** As a result gives it. */
  readonly name: string;
  readonly reason: string;
  applies(traits: Traits): boolean;
  /** Each with its share of the budget that is left. What remains then refines the best floorplan. */
  readonly steps: readonly (readonly [stage: Stage, share: number])[];
}

/** Among this many modules, an encoding comes upon floorplans that meet their relations. */
const FEW_TO_RELATE = 8;
/** A first fit nearly always ends at once. Where it does not, nothing else matters. */
const FIRST_FIT = 0.95;
const NEARLY_ALL = 0.98;

const suffices = ({ honours }: Stage, { demands }: Traits): boolean =>
  demands.every((demand) => honours.includes(demand));

/** The first rule that applies is taken. */
export const RULES: readonly Rule[] = [
  {
    name: 'no-start',
    reason: 'Constructed floorplans are ruled out.',
    applies: ({ start }) => !start,
    steps: [[annealing, 1]],
  },
  {
    name: 'pack-and-anneal',
    reason:
      'Only size counts, and annealing may beat a skyline on few or soft modules, and at sides.',
    applies: (traits) =>
      suffices(skyline, traits) &&
      (traits.hasSides || traits.size <= (traits.isMostlySoft ? LARGE : TINY)),
    steps: [
      [firstFit, FIRST_FIT],
      [skyline, 0.3],
      [annealing, 1],
    ],
  },
  {
    name: 'pack',
    reason: "Only the chip's size counts, and a skyline packs densest.",
    applies: (traits) => suffices(skyline, traits),
    steps: [
      [firstFit, FIRST_FIT],
      [skyline, NEARLY_ALL],
    ],
  },
  {
    name: 'no-refine',
    reason: 'Without refinement, only an encoding heeds all that is asked.',
    applies: ({ refine }) => !refine,
    steps: [
      [firstFit, FIRST_FIT],
      [annealing, 1],
    ],
  },
  {
    name: 'refine-and-anneal',
    reason: 'With few modules, an encoding finds arrangements that refining passes by.',
    applies: ({ size, demands }) => size <= (demands.includes('relations') ? FEW_TO_RELATE : SMALL),
    steps: [
      [firstFit, FIRST_FIT],
      [refinement, 0.6],
      [annealing, NEARLY_ALL],
    ],
  },
  {
    name: 'spread-and-refine',
    reason: 'With room to spare or very many modules, even the first fit can follow the wires.',
    applies: ({ size, room, isMostlySoft, hasSides, demands }) =>
      (room > ROOMY || size > (isMostlySoft ? LARGE : HUGE)) &&
      !hasSides &&
      !demands.includes('relations'),
    steps: [[refinementAfterFit, NEARLY_ALL]],
  },
  {
    name: 'refine',
    reason: 'Refining a global placement gives the shortest wires, and alone meets relations.',
    applies: () => true,
    steps: [
      [firstFit, FIRST_FIT],
      [refinement, NEARLY_ALL],
    ],
  },
];
