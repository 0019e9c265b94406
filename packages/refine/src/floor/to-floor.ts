import type { Circuit, Layout, Task } from '@floorplan/core';
import { Cost } from '@floorplan/core/internal';
import { Floor } from './floor.js';

/** Unless it is pressed, the box keeps all the room that the outline gives. */
export function toFloor(task: Task, layout: Layout, isPressed = true): Floor {
  const { circuit, objective, terms } = task;
  const { area, width, height } = new Cost(objective, terms);
  const mayShrink = (axis: 'x' | 'y', weight: number): boolean =>
    ((isPressed && area + weight > 0) || circuit.problem.aspect !== undefined) &&
    !reachesOutline(circuit, axis);
  return new Floor(circuit, layout, { x: mayShrink('x', width), y: mayShrink('y', height) });
}

/** Whether a relation holds a module to the outline's far side, so that the wall must stay there. */
function reachesOutline({ requirements = [], problem }: Circuit, axis: 'x' | 'y'): boolean {
  const frame = problem.modules.length;
  return requirements
    .flatMap(({ fixedClauses = [] }) => fixedClauses.flat())
    .some(
      ({ axis: along, from: { box, anchor } }) => along === axis && box === frame && anchor > 0,
    );
}
