import { defineProblem, placeModule } from '@floorplan/core';
import { expect, it } from 'vitest';
import { sketch } from '../src/showing/sketch.js';

const problem = defineProblem({
  outline: { width: 12, height: 8 },
  keepouts: [{ x: 10, y: 0, width: 2, height: 4 }],
  modules: [
    // prettier-ignore
    { name: 'l\x1b', polygon: [[0, 0], [8, 0], [8, 4], [4, 4], [4, 8], [0, 8]] },
    { name: 'io', width: 4, height: 4 },
  ],
});
const placement = [
  placeModule(problem.modules[0], { x: 0, y: 0, width: 8, height: 8 }, 'N'),
  placeModule(problem.modules[1], { x: 4, y: 4, width: 4, height: 4 }, 'N'),
];

it('draws modules, notches, keep-outs and names to fit the terminal', () => {
  const picture = sketch(problem, placement, { columns: 13, rows: 40, hasColors: () => false });
  expect(picture.split('\n')).toEqual([
    '░░░░▒io▒    ',
    '░░░░▒▒▒▒    ',
    '░░░l?░░░  //',
    '░░░░░░░░  //',
  ]);
});

it('leaves the gap of a U open', () => {
  // prettier-ignore
  const polygon = [[0, 0], [6, 0], [6, 8], [4, 8], [4, 4], [2, 4], [2, 8], [0, 8]] as const;
  const cup = defineProblem({ modules: [{ name: 'u', polygon }] });
  const placed = placeModule(cup.modules[0], { x: 0, y: 0, width: 6, height: 8 }, 'N');
  const picture = sketch(cup, [placed], { columns: 7, rows: 40, hasColors: () => false });
  expect(picture.split('\n')).toEqual(['░░  ░░', '░░  ░░', '░░u░░░', '░░░░░░']);
});
