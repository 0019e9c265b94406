import type { Circuit, Size } from '@floorplan/core';
import { takenArea } from '@floorplan/core/internal';
import { BOX } from './parameters.js';

/** For a problem with no outline: a box that is shaped like the terminals' extent, as far as it may be. */
export function chooseBox(circuit: Circuit): Size {
  const { blocks, minimum, problem } = circuit;
  const shapes = blocks.map(({ variants }) => variants[0]);
  const area = takenArea(circuit) * (1 + BOX.whitespace);
  const [least, most] = problem.aspect ?? [1 / BOX.mostElongation, BOX.mostElongation];
  const reach = (axis: 'x' | 'y'): number =>
    problem.terminals.reduce(
      (end, terminal) => Math.max(end, terminal[axis]),
      Math.sqrt(area / BOX.mostElongation),
    );
  const aspect = Math.min(most, Math.max(least, reach('y') / reach('x')));
  const holdingAll = (key: keyof Size, length: number): number =>
    shapes.reduce(
      (longest, shape) => Math.max(longest, shape[key]),
      Math.max(minimum[key], length),
    );
  const width = holdingAll('width', area / holdingAll('height', Math.sqrt(area * aspect)));
  return { width, height: holdingAll('height', area / width) };
}
