import { expect, it } from 'vitest';
import { boxSpace } from '../src/boxes/box-space.js';
import { squares, taskOf } from './helpers.js';

it('has a useful box for a packing with gaps, and none where nothing fits', () => {
  const weights = { area: 1, width: 0, height: 0, wire: 0 };
  const work = boxSpace({ ...taskOf(squares(4), {}), weights }).usefulBoxes(39);
  let step = work.next();
  while (!step.done) step = work.next();
  const boxes = step.value;
  const holds = (width: number, height: number) =>
    boxes.some((box) => width <= box.width && height <= box.height);
  expect(holds(7.3, 5.2)).toBe(true);
  expect(holds(5.2, 7.3)).toBe(true);
  expect(holds(6.1, 6.1)).toBe(false);
});
