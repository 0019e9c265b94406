import { defineProblem, moduleArea, Random, SIDES, type Problem } from '@floorplan/core';
import { generateProblem } from '@floorplan/solver';
import { join } from 'node:path';
import { MCNC, mcnc } from '../circuits/problems.js';
import { loadProblem } from '../files.js';

/** Does the challenger beat the baseline? */
export interface Question {
  /** For folders and figures. */
  readonly name: string;
  readonly title: string;
  readonly challenger: string;
  readonly baseline: string;
  /** In `examples/`, for `npm start`. */
  readonly example?: string;
  /** The suite in words, and its problems, from the folder of circuits. */
  readonly suite: string;
  problems(circuits: string): Problem[];
  /** Whether its paper leads one to expect a win. */
  readonly isClaimed: boolean;
}

/** How many modules the boundary slides hold to each side. */
const HELD_TO_A_SIDE = { ami33: 4, ami49: 5 };
const SOFT_ASPECT = [0.25, 4] as const;

const circuit = (circuits: string, name: string): Problem =>
  loadProblem(join(circuits, mcnc(name)));

/** The circuit's modules, made soft, with a random few held to each side. */
function withRandomSides({ name, modules }: Problem, perSide: number, seed: number): Problem {
  const random = new Random(seed);
  const order = modules
    .map((module) => ({ module, lot: random.next() }))
    .sort((a, b) => a.lot - b.lot);
  return defineProblem({
    name: `${name}-sides-${seed}`,
    modules: order.map(({ module }, place) => ({
      name: module.name,
      area: moduleArea(module),
      aspect: SOFT_ASPECT,
      boundary: SIDES.filter((_, side) => side === Math.floor(place / perSide)),
    })),
  });
}

export const QUESTIONS: readonly Question[] = [
  {
    name: 'gpe',
    title: 'Does GPE beat Polish expressions?',
    challenger: 'gpe',
    baseline: 'polish',
    example: 'macros.csv',
    suite: 'the five MCNC circuits',
    problems: (circuits) => MCNC.map((name) => circuit(circuits, name)),
    isClaimed: true,
  },
  {
    name: 'ngpe',
    title: 'Does NGPE beat GPE on L-shaped modules?',
    challenger: 'ngpe',
    baseline: 'gpe',
    example: 'l-shapes.json',
    suite: 'random problems of 10, 20 and 40 modules, of which half are L-shaped',
    problems: () =>
      [10, 20, 40].map((modules) =>
        defineProblem({ ...generateProblem({ modules, lShaped: 0.5 }), name: `l-${modules}` }),
      ),
    isClaimed: true,
  },
  {
    name: 'ngpe-rectangles',
    title: 'Does NGPE beat GPE on rectangles?',
    challenger: 'ngpe',
    baseline: 'gpe',
    suite: "MCNC's hp and ami33",
    problems: (circuits) => ['hp', 'ami33'].map((name) => circuit(circuits, name)),
    isClaimed: false,
  },
  {
    name: 'boundary',
    title: "Does the boundary transformation beat Young and Wong's repair?",
    challenger: 'boundary',
    baseline: 'young-wong',
    example: 'boundaries.json',
    suite:
      "MCNC's ami33 and ami49 with soft modules, each with two random sets of 16 or 20 modules held to the sides",
    problems: (circuits) =>
      Object.entries(HELD_TO_A_SIDE).flatMap(([name, perSide]) =>
        [1, 2].map((seed) => withRandomSides(circuit(circuits, name), perSide, seed)),
      ),
    isClaimed: true,
  },
];
