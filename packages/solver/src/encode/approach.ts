import { Layout, SideSlider, type Circuit, type Random, type SearchState } from '@floorplan/core';
import { log, pow } from '@floorplan/core/internal';

/** A search makes this many moves, or fewer where they would place more blocks than this. */
const MOST_MOVES = 60_000;
const MOST_PLACINGS = 3_000_000;
/** It cools from each of these temperatures in turn, given in sides of a mean block. */
const HEATS = [0.1, 1, 3, 1, 3, 0.3];
const COOLING = 0.03;

/** How far the edges of all blocks are from where the target has them, in sum. */
export function distanceBetween(layout: Layout, target: Layout): number {
  let distance = 0;
  for (let block = 0; block < layout.count; block++) {
    const dx = layout.x[block] - target.x[block];
    const dy = layout.y[block] - target.y[block];
    const dw = layout.width[block] - target.width[block];
    const dh = layout.height[block] - target.height[block];
    distance += Math.abs(dx) + Math.abs(dx + dw) + Math.abs(dy) + Math.abs(dy + dh);
    // An L-shape has several orientations in one box.
    if (layout.orientation[block] !== target.orientation[block]) {
      distance += 0.1 * layout.width[block];
    }
  }
  return distance;
}

/** Anneals a state toward a layout with its own moves. It ends no farther off than it began. */
export function approach(
  state: SearchState,
  circuit: Circuit,
  target: Layout,
  random: Random,
): void {
  const { blocks, tolerance } = circuit;
  const side = Math.sqrt(blocks.reduce((sum, { area }) => sum + area, 0) / blocks.length);
  const moves = Math.min(MOST_MOVES, MOST_PLACINGS / blocks.length) / HEATS.length;
  const layout = new Layout(blocks.length);
  const slider = new SideSlider(circuit);
  const measure = (): number => {
    state.place(layout);
    slider.slide(layout, state.width, state.height);
    return distanceBetween(layout, target);
  };

  let best = measure();
  state.save();
  for (const heat of HEATS) {
    let current = best;
    for (let move = 0; move < moves && best > tolerance; move++) {
      if (!state.propose(random)) continue;
      const temperature = side * heat * pow(COOLING, move / moves);
      const proposed = measure();
      if (proposed > current - temperature * log(random.next())) {
        state.revert();
        continue;
      }
      state.commit();
      current = proposed;
      if (current >= best) continue;
      best = current;
      state.save();
    }
    state.restore();
  }
}
