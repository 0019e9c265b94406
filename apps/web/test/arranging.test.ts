import { defineProblem, type PlacedModule } from '@floorplan/core';
import { check } from '@floorplan/solver';
import { expect, it } from 'vitest';
import { moveTo, withPinsFixed } from '../src/inspect/arranging.js';
import type { Floorplan } from '../src/work/project.js';

it.each(['N', 'E', 'FW'] as const)(
  'moves and pins a carved polygon that faces %s',
  (orientation) => {
    const problem = defineProblem({ modules: [{ name: 'a', area: 70, fill: 0.8 }] });
    // prettier-ignore
    const polygon: PlacedModule['polygon'] = [[0, 0], [10, 0], [10, 6], [6, 6], [6, 8], [0, 8]];
    const placed = { name: 'a', x: 0, y: 0, width: 10, height: 8, orientation, polygon };
    const floorplan = { name: 'found', problem, result: check(problem, [placed]) } as Floorplan;

    const moved = moveTo(floorplan, 'a', { x: 5, y: 1 });
    const { legal, modules } = moved.result;
    expect(legal).toBe(true);
    expect(modules[0].polygon?.toSorted()).toEqual(polygon.map(([x, y]) => [x + 5, y + 1]).sort());
    expect(check(withPinsFixed(moved), modules).violations).toEqual([]);
  },
);
