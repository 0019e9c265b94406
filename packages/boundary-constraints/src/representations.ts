import { avoidingObstacles, InputError, toCircuit } from '@floorplan/core';
import type { Circuit, Objective, Representation, RewriteStep } from '@floorplan/core';
import { costWeights, requiredSides } from '@floorplan/core/internal';
import { polish } from '@floorplan/polish-expression';
import { findConflict } from './conflicts.js';
import { fitToGrid, type GridFit } from './grid-fit.js';
import { RepairedState } from './repaired-state.js';
import { SwapRepair } from './swap-repair.js';
import { transformExpression } from './transform-expression.js';
import { Transformation } from './transformation.js';

function wiresMatter(objective: Objective | undefined): boolean {
  return !objective || costWeights(objective).wire > 0;
}

/** How the circuit's blocks can always touch their sides or, if they cannot, the reason. */
function prepare(circuit: Circuit): GridFit | string {
  const fit = findConflict(circuit.blocks) ?? fitToGrid(circuit);
  return typeof fit === 'string' ? `boundary cannot meet these sides: ${fit}` : fit;
}

/** Slicing floorplans in which every module touches its sides, whatever the expression. */
export const boundary: Representation = avoidingObstacles({
  name: 'boundary',
  description: 'Polish expressions, transformed so that every module touches its sides',
  supports: ['soft-modules', 'boundaries'],
  rulesOut: polish.rulesOut,
  exhaustive: polish.exhaustive,
  declines(problem) {
    const fit = prepare(toCircuit(problem));
    return typeof fit === 'string' ? fit : undefined;
  },
  explain(encoding, problem) {
    const sides = requiredSides(problem);
    const sided = problem.modules.map(({ name }, index) => ({ name, boundary: sides[index] }));
    const steps: RewriteStep[] = [];
    transformExpression(encoding, sided, (step) => {
      const { operation, description, modules, expression } = step;
      const title = `Case ${step.case}${operation.startsWith('O') ? `, ${operation}` : ''}`;
      steps.push({ title, description, modules, encoding: expression });
    });
    return steps;
  },
  create(circuit, random, objective) {
    const fit = prepare(circuit);
    if (typeof fit === 'string') throw new InputError(fit);
    return new RepairedState({ ...circuit, blocks: fit.blocks }, random, {
      Repair: Transformation,
      keepsRepairs: false,
      wiresMatter: wiresMatter(objective),
      overhang: fit.overhang,
    });
  },
});

/** The baseline for `boundary`. What its swaps cannot repair is left to the annealer's cost. */
export const youngWong: Representation = avoidingObstacles({
  name: 'young-wong',
  description: "Polish expressions with Young and Wong's swaps towards the sides, which can fail",
  supports: ['soft-modules'],
  rulesOut: polish.rulesOut,
  exhaustive: polish.exhaustive,
  create: (circuit, random, objective) =>
    new RepairedState(circuit, random, {
      Repair: SwapRepair,
      keepsRepairs: true,
      wiresMatter: wiresMatter(objective),
      overhang: { x: 0, y: 0 },
    }),
});
