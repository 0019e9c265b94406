import { defineProblem, type Admits, type Layout, type Size } from '@floorplan/core';
import type { Problem } from '@floorplan/core';
import { ensure, type Trial } from './trial.js';

/** How many of a search's layouts are looked for in the lists. */
const SAMPLES = 8;
const MOVES_BETWEEN = 15;
const ROUNDING = 1 + 1e-9;

/** So few modules that even a list which never asks what is admitted ends soon. */
export const LISTED_PROBLEM: Problem = defineProblem({
  name: 'four rectangles',
  modules: [
    { name: 'a b', width: 5, height: 2 },
    { name: 'b', width: 2, height: 4.5, rotatable: false },
    // prettier-ignore
    { name: 'c', shapes: [[3, 1], [2, 2]], rotatable: false },
    { name: 'd', width: 1.5, height: 1.5 },
  ],
});

const keyOf = ({ x, y, width, height }: Layout): string =>
  [...x, ...y, ...width, ...height].map((length) => Math.round(length * 1e6)).join();

const admitsOnly =
  (box: Size): Admits =>
  (width, height, area) =>
    width <= box.width * ROUNDING &&
    height <= box.height * ROUNDING &&
    area <= box.width * box.height * ROUNDING;

/** A layout that a list lacks would make a proof false, so each is looked for with nothing larger admitted. */
export function listsWhatMovesReach(trial: Trial): void {
  const { exhaustive } = trial.representation;
  const { circuit } = trial;
  const reader = trial.sibling(trial.seed + 1);
  const read = (text: string): Layout => {
    reader.state.fromText(text);
    return reader.layout();
  };
  for (let sample = 0; exhaustive && sample < SAMPLES; sample++) {
    trial.walk(MOVES_BETWEEN);
    const { layout, width, height } = trial.snapshot();
    const admits = admitsOnly({ width, height });
    const wanted = keyOf(layout);
    let isListed = false;
    for (const text of exhaustive.texts(circuit, admits)) {
      isListed = text !== undefined && keyOf(read(text)) === wanted;
      if (isListed) break;
    }
    ensure(isListed, `texts() has none for this layout of ${width} × ${height}, which is admitted`);

    if (!exhaustive.boxes) continue;
    const boxes = [...exhaustive.boxes(circuit, admits)].filter((box) => box !== undefined);
    const isCovered = boxes.some((box) => admits(box.width, box.height, 0));
    ensure(isCovered, `boxes() has none that fits in this layout's ${width} × ${height}`);
    for (const { text } of boxes) read(text);
  }
}
