import { cellsOf, listContestants, type Contest } from '../contests.js';
import { atBudget } from '../formats/wording.js';
import type { ParetoSet } from '../statistics/pareto.js';
import { guide, type Chart } from './chart.js';
import type { Scene } from './scene.js';

/** With more lines, the values of λ beside their dots would hide each other. */
const MOST_LABELLED = 3;
const AXES = { x: { label: 'wirelength' }, y: { label: 'area' } };

/** A line for each contestant through its values of λ. */
export function sweepChart(sweep: readonly Contest[], { report, lookOf }: Scene): Chart {
  const where = sweep[0].problem + atBudget(sweep[0], report);
  const lambdas = sweep.map(({ objective }) => objective.lambda).join(', ');
  return {
    name: `sweep ${where}`,
    title: `Median area against wirelength on ${where}`,
    caption: `Each line joins a contestant's medians at λ = ${lambdas}.`,
    ...AXES,
    dots: true,
    labels: listContestants(sweep).length <= MOST_LABELLED,
    series: listContestants(sweep).map((name) => ({
      name,
      ...lookOf(name),
      points: cellsOf(name, sweep).flatMap(({ wirelength: x, area: y, objective }) =>
        x === null || y === null ? [] : [{ x, y, label: `λ = ${objective.lambda}` }],
      ),
    })),
  };
}

export function paretoChart(set: ParetoSet, { report, lookOf }: Scene): Chart {
  const where = set.problem + atBudget(set, report);
  const points = set.points.map(({ contestant, wirelength: x, area: y, lambda, seed }) => ({
    contestant,
    point: { x, y, label: `λ = ${lambda}, seed ${seed}` },
  }));
  const found = [...new Set(points.map(({ contestant }) => contestant))].sort().map((name) => ({
    name,
    ...lookOf(name),
    line: false,
    points: points.flatMap(({ contestant, point }) => (contestant === name ? point : [])),
  }));
  return {
    name: `pareto ${where}`,
    title: `Pareto set of ${where}`,
    caption:
      'Each dot is a legal floorplan that no other run beats in area and wirelength at once.',
    ...AXES,
    steps: true,
    dots: true,
    series: [
      guide(
        'Pareto front',
        points.map(({ point }) => point),
      ),
      ...found,
    ],
  };
}
