import type { Circuit, Layout, Rect, Size } from '@floorplan/core';
import { disjoint, selectBlocks, sharedArea } from '@floorplan/core/internal';
import { REGIONS } from '../parameters.js';

const HALVINGS = 20;
/** Where the blocks are this long, cuts lie at whole numbers, and so whole sizes get whole places. */
const LONG_ENOUGH_TO_ROUND = 8;

const SIZE_ALONG = { x: 'width', y: 'height' } as const;

/** A part of the box, and the blocks that are to fill it. */
export interface Region extends Rect {
  readonly blocks: readonly number[];
  readonly obstacles: readonly Rect[];
  readonly halves?: readonly Region[];
}

/** Cuts a box between the places of a layout's blocks, so that all regions are equally full. Settled blocks are obstacles. */
export function cutIntoRegions(
  circuit: Circuit,
  layout: Layout,
  box: Size,
  settled: readonly number[],
): Region {
  const areas = layout.width.map((width, block) => width * layout.height[block]);
  const areaOf = (blocks: readonly number[]): number =>
    blocks.reduce((sum, block) => sum + areas[block], 0);
  const centresAlong = {
    x: layout.x.map((x, block) => x + layout.width[block] / 2),
    y: layout.y.map((y, block) => y + layout.height[block] / 2),
  };
  const isSettled = new Set(settled);
  const blocks = [...circuit.blocks.keys()].filter((block) => !isSettled.has(block));
  const obstacles = disjoint(circuit.obstacles).concat(settled.map((block) => layout.boxOf(block)));
  const isWhole =
    layout.width.every(Number.isInteger) &&
    layout.height.every(Number.isInteger) &&
    areaOf(blocks) / blocks.length >= LONG_ENOUGH_TO_ROUND ** 2;
  const steps = circuit.problem.grid ?? { x: Number(isWhole), y: Number(isWhole) };

  function cut(region: Region): Region {
    const { blocks } = region;
    if (blocks.length <= REGIONS.mostBlocks) return region;
    const axis = region.width > region.height ? 'x' : 'y';
    const [centres, lengths] = [centresAlong[axis], layout[SIZE_ALONG[axis]]];
    const sorted = blocks.toSorted((a, b) => centres[a] - centres[b]);
    const [lower, upper] = [sorted.slice(0, blocks.length >> 1), sorted.slice(blocks.length >> 1)];
    const exact = lineAt(region, axis, areaOf(lower) / areaOf(blocks));
    const step = steps[axis];
    const [before, behind] = split(region, axis, step ? Math.round(exact / step) * step : exact);
    const halves = [within(before, lower, region), within(behind, upper, region)];
    const hasRoom = (half: Region): boolean =>
      half.blocks.every((block) => lengths[block] <= REGIONS.longestShare * half[SIZE_ALONG[axis]]);
    return halves.every(hasRoom) ? { ...region, halves: halves.map(cut) } : region;
  }
  const [width, height] = [box.width, box.height].map((side) =>
    isWhole ? Math.floor(side) : side,
  );
  return cut({ x: 0, y: 0, width, height, blocks, obstacles });
}

/** The region as a circuit of its own, and the layout of its blocks from its corner. */
export function isolate(
  circuit: Circuit,
  layout: Layout,
  region: Region,
): { circuit: Circuit; layout: Layout } {
  const { x, y, width, height, blocks, obstacles } = region;
  const { problem } = circuit;
  const members = blocks.map((block) => circuit.blocks[block]);
  const own = selectBlocks(layout, blocks);
  own.x.set(own.x.map((start) => start - x));
  own.y.set(own.y.map((start) => start - y));
  return {
    circuit: {
      ...circuit,
      problem: {
        ...problem,
        modules: members.map(({ module }) => problem.modules[module]),
        aspect: undefined,
      },
      blocks: members.map((block, module) => ({ ...block, module })),
      fixed: new Map(),
      requirements: undefined,
      obstacles: obstacles.map((rect) => ({ ...rect, x: rect.x - x, y: rect.y - y })),
      outline: { width, height },
      minimum: { width: 0, height: 0 },
      maximum: undefined,
    },
    layout: own,
  };
}

/** The way back from `isolate`. */
export function insert(own: Layout, { x, y, blocks }: Region, whole: Layout): void {
  for (const [index, block] of blocks.entries()) {
    whole.copyBlock(block, own, index);
    whole.x[block] += x;
    whole.y[block] += y;
  }
}

/** The line that has this share of a region's free area before it. */
function lineAt(region: Region, axis: 'x' | 'y', share: number): number {
  const freeIn = (rect: Rect): number =>
    region.obstacles.reduce(
      (free, obstacle) => free - sharedArea(rect, obstacle),
      rect.width * rect.height,
    );
  const wanted = share * freeIn(region);
  let [low, high] = [region[axis], region[axis] + region[SIZE_ALONG[axis]]];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (freeIn(split(region, axis, middle)[0]) < wanted) low = middle;
    else high = middle;
  }
  return high;
}

function split({ x, y, width, height }: Rect, axis: 'x' | 'y', line: number): [Rect, Rect] {
  return axis === 'x'
    ? [
        { x, y, width: line - x, height },
        { x: line, y, width: x + width - line, height },
      ]
    : [
        { x, y, width, height: line - y },
        { x, y: line, width, height: y + height - line },
      ];
}

function within(rect: Rect, blocks: readonly number[], { obstacles }: Region): Region {
  return {
    ...rect,
    blocks,
    obstacles: obstacles.filter((obstacle) => sharedArea(rect, obstacle) > 0),
  };
}
