import { avoidingObstacles, Random, type Representation } from '@floorplan/core';
import { GpeState } from './gpe-state.js';
import { packingToGpe } from './packing-to-gpe.js';

/** Lin, Chen and Wang's Generalized Polish Expression: `+`, `*` and the corner operator `@`. */
export const gpe: Representation = avoidingObstacles({
  name: 'gpe',
  description: 'Generalized Polish expressions: a corner operator reuses dead space',
  supports: ['soft-modules'],
  create: (circuit, random, objective) => new GpeState(circuit, random, objective),
  encode: packingToGpe,
  exhaustive: {
    texts: (circuit, admits) => new GpeState(circuit, new Random(1)).everyText(admits),
  },
});
