import { Budget, Layout, type Search, type Size, type Task } from '@floorplan/core';
import { coarsen } from './coarsen.js';
import type { Hypergraph } from './hypergraph.js';
import { layOutClusters, spread, uncluster, type Spread } from './spread.js';

const FEWEST_CLUSTERS = 200;
/** The blocks gather with at most this much whitespace among them, which refinement needs. */
const MOST_WHITESPACE = 0.15;
/** Each level starts at this share of the price that the one before has ended at. */
const RELIEF = 0.3;
/** The coarsest level takes some hundredths of a second, and gets these steps whatever the budget. */
const MOST_COARSEST_STEPS = 400;

/**
 * Spreads a few clusters, and then ever smaller ones from there, for as long as the budget lasts.
 * Then it strews the blocks over their clusters. It knows no sides and no relations.
 */
export function* placeByLevels(task: Task, box: Size, heap: Layout): Search<Layout> {
  const { circuit, random, budget } = task;
  const levels = coarsen(toHypergraph(task, box, heap), FEWEST_CLUSTERS, random);
  const site = { box, edge: { x: 0, y: 0, ...box }, obstacles: circuit.obstacles, random };
  const { graph } = levels[levels.length - 1];
  const start = layOutClusters(graph, heap, (cluster, axis) => heap[axis][cluster]);
  const steps = new Budget({
    moves: MOST_COARSEST_STEPS * Math.min(graph.area.length, 2 * FEWEST_CLUSTERS),
  });
  let { layout, price = 0 }: Spread = yield* spread(
    graph,
    { layout: start },
    { ...site, budget: steps },
  );
  for (let level = levels.length - 2; level >= 0; level--) {
    layout = uncluster(levels[level], levels[level + 1], layout, random);
    if (level === 0) break;
    ({ layout, price = 0 } = yield* spread(
      levels[level].graph,
      { layout, price: RELIEF * price },
      { ...site, budget },
    ));
  }
  return withCentresOf(layout, heap, box);
}

/** Each block's area is its share of the room that all are to take. */
function toHypergraph(
  { circuit, netlist }: Task,
  box: Size,
  { width, height }: Layout,
): Hypergraph {
  const areas = width.map((own, block) => own * height[block]);
  const free = circuit.obstacles.reduce(
    (left, rect) => left - rect.width * rect.height,
    box.width * box.height,
  );
  const room = free / areas.reduce((sum, area) => sum + area);
  const swelling = Math.max(1, Math.min(1 + MOST_WHITESPACE, room));
  const area = areas.map((own) => own * swelling);
  const centred = new Float64Array(netlist.pinBlock.length);
  return {
    ...netlist,
    area,
    macroCount: 0,
    toEdge: new Uint8Array(netlist.netCount),
    pinOffsetX: centred,
    pinOffsetY: centred,
  };
}

function withCentresOf(squares: Layout, shapes: Layout, box: Size): Layout {
  const layout = new Layout(shapes.count).copyFrom(shapes);
  for (const [axis, size] of [
    ['x', 'width'],
    ['y', 'height'],
  ] as const) {
    for (let block = 0; block < layout.count; block++) {
      const start = squares[axis][block] + (squares[size][block] - layout[size][block]) / 2;
      layout[axis][block] = Math.max(0, Math.min(box[size] - layout[size][block], start));
    }
  }
  return layout;
}
