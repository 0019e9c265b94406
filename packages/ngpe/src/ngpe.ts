import { avoidingObstacles, Random, type Representation } from '@floorplan/core';
import { annotateNgpe } from './annotate.js';
import { editNgpe } from './edit.js';
import { NgpeState } from './ngpe-state.js';

/** Kalita and Pathak's New Generalized Polish Expression, for rectangles and L-shapes. */
export const ngpe: Representation = avoidingObstacles({
  name: 'ngpe',
  description: 'New generalized Polish expressions: four corner operators nest L-shapes',
  supports: ['soft-modules', 'l-shapes'],
  create: (circuit, random, objective) => new NgpeState(circuit, random, objective),
  annotate: annotateNgpe,
  edit: editNgpe,
  exhaustive: {
    texts: (circuit, admits) => new NgpeState(circuit, new Random(1)).everyText(admits),
  },
});
