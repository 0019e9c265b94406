import { Layout, type Search, type Size, type Task } from '@floorplan/core';
import { Budget, coveredArea } from '@floorplan/core/internal';
import { coarsen } from './coarsen.js';
import type { Hypergraph } from './hypergraph.js';
import { layOutClusters, placeFinerLevels, uncluster } from './multilevel.js';
import { BLOCKS } from './parameters.js';
import { placeLevel } from './place-level.js';

/**
 * Spreads a few clusters, and then ever smaller ones from there, for as long as the budget lasts.
 * Then it strews the blocks over their clusters. It knows no sides and no relations.
 */
export function* placeByLevels(task: Task, box: Size, heap: Layout): Search<Layout> {
  const { circuit, random, budget } = task;
  const levels = coarsen(toHypergraph(task, box, heap), BLOCKS.fewestClusters, random);
  const site = { box, edge: { x: 0, y: 0, ...box }, obstacles: circuit.obstacles, random, budget };
  const top = levels.length - 1;
  const { graph } = levels[top];
  const start = layOutClusters(graph, heap, (cluster, axis) => heap[axis][cluster]);
  const moves = BLOCKS.coarsestSteps * Math.min(graph.area.length, 2 * BLOCKS.fewestClusters);
  const coarsest = yield* placeLevel(
    graph,
    { layout: start },
    { ...site, budget: new Budget({ moves }) },
  );
  const { level, layout } = yield* placeFinerLevels(
    levels,
    { level: top, ...coarsest },
    1,
    site,
    () => BLOCKS.relaxation,
  );
  const squares = level > 0 ? uncluster(levels[0], levels[1], layout, random) : layout;
  return withCentresOf(squares, heap, box);
}

/** Each block's area is its share of the room that all are to take. */
function toHypergraph(
  { circuit, netlist }: Task,
  box: Size,
  { width, height }: Layout,
): Hypergraph {
  const areas = width.map((own, block) => own * height[block]);
  const free = box.width * box.height - coveredArea(circuit.obstacles, box);
  const room = free / areas.reduce((sum, area) => sum + area);
  const swelling = Math.max(1, Math.min(1 + BLOCKS.mostWhitespace, room));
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
