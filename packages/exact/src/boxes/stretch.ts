import { Frame, Layout, type Circuit } from '@floorplan/core';
import { lowestFreeY } from './stacking.js';
import { transposeRect } from './lattice.js';

/**
 * A packing whose chip is too slim for the aspect limits, with one block moved out until they are
 * met. That always works, unless an obstacle is in the way. Then the packing is returned as it is.
 */
export function stretchToAspect(circuit: Circuit, layout: Layout): Layout {
  const { problem, margin, obstacles, tolerance } = circuit;
  const [minAspect, maxAspect] = problem.aspect ?? [0, Infinity];
  const frame = new Frame(circuit);
  const extent = layout.extent();
  const [width, height] = [frame.chipWidth(extent.width), frame.chipHeight(extent.height)];
  const widens = height / maxAspect > width + tolerance;
  if (!widens && width * minAspect <= height + tolerance) return layout;

  // Heightening is widening, mirrored in the diagonal.
  const edge = widens ? height / maxAspect + margin.x : width * minAspect + margin.y;
  const ceiling = widens
    ? Math.min(height + margin.y, circuit.outline?.height ?? Infinity)
    : Math.min(width + margin.x, circuit.outline?.width ?? Infinity);
  const rects = [...Array.from(layout.x, (_, block) => layout.boxOf(block)), ...obstacles].map(
    (rect) => (widens ? rect : transposeRect(rect)),
  );
  const reach = (block: number): number => rects[block].x + rects[block].width;
  for (const block of [...layout.x.keys()].sort((a, b) => reach(b) - reach(a))) {
    const moved = { ...rects[block], x: edge - rects[block].width };
    const others = rects.toSpliced(block, 1);
    const isFree = lowestFreeY(moved, others, tolerance) === moved.y;
    const y = isFree ? moved.y : lowestFreeY({ ...moved, y: 0 }, others, tolerance);
    if (y + moved.height > ceiling + tolerance) continue;
    const stretched = new Layout(layout.count).copyFrom(layout);
    [stretched.x[block], stretched.y[block]] = widens ? [moved.x, y] : [y, moved.x];
    return stretched;
  }
  return layout;
}
