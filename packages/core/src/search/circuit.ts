import { toPrimitives } from '../constraints/primitives.js';
import type { Requirement } from '../constraints/requirement.js';
import { haloBox } from '../constraints/rules/clearance.js';
import { coveredArea } from '../geometry/disjoint.js';
import {
  extentOf,
  grow,
  outToGrid,
  roundDown,
  SIDE_BITS,
  TOLERANCE,
} from '../geometry/geometry.js';
import type { Point, Rect, Size } from '../geometry/geometry.js';
import { shapeRects } from '../geometry/shape.js';
import { placedShape, placeModule, type PlacedModule } from '../model/placement.js';
import type { Module } from '../model/bare-problem.js';
import { totalModuleArea, type Problem } from '../model/problem.js';
import { toBlock, type Block, type Variant } from './block.js';
import { sampleAspects, sharedSizes, type AspectSampler } from './poses.js';
import { roomsOf } from './rooms.js';

/**
 * A problem as a search sees it: blocks to pack, and obstacles to avoid. Halos, spacing and the
 * grid are already in the sizes, so blocks may touch each other, the obstacles and the outline.
 */
export interface Circuit {
  readonly problem: Problem;
  /** The modules that are not fixed. Layouts and encodings number them in this order. */
  readonly blocks: readonly Block[];
  /** Fixed modules, and after them the keep-outs. They may reach outside the outline. */
  readonly obstacles: readonly Rect[];
  /** The fixed modules' places, by their index in the problem. */
  readonly fixed: ReadonlyMap<number, PlacedModule>;
  /** The box that the blocks must stay in. */
  readonly outline?: Size;
  /** The spacing at the packing's right and top, which is no part of the chip. */
  readonly margin: Point;
  /** The least size of a packing, which reaches around the fixed modules. */
  readonly minimum: Size;
  /** Without an outline, the size that fixed modules on the top or right side allow. It may be infinite. */
  readonly maximum?: Size;
  /** The constraints that the blocks' variants and sides do not cover, if there are any. */
  readonly requirements?: readonly Requirement[];
  /** Lengths that differ by less than this are equal. */
  readonly tolerance: number;
}

/** The problem of each block whose variants are samples of a soft module's shapes. */
export const sampledFrom = new WeakMap<Block, Problem>();

/** The same block, with only some of its variants. */
export function narrowBlock(block: Block, variants: readonly Variant[]): Block {
  const narrowed = { ...block, variants };
  const problem = sampledFrom.get(block);
  if (problem) sampledFrom.set(narrowed, problem);
  return narrowed;
}

export function toCircuit(problem: Problem): Circuit {
  return toSampledCircuit(problem, sampleAspects);
}

export function toSampledCircuit(problem: Problem, sampler: AspectSampler): Circuit {
  const { modules, spacing, grid, outline } = problem;
  const { sides, sizeGroups, requirements } = toPrimitives(problem);
  const sizesOf = new Map<number, Size[]>();
  for (const group of sizeGroups) {
    const sizes = sharedSizes(
      group.modules.map((index) => modules[index]),
      sampler,
      problem,
    );
    if (sizes.length > 0) for (const index of group.modules) sizesOf.set(index, sizes);
  }

  const rooms = roomsOf(problem);
  const blocks: Block[] = [];
  const fixed = new Map<number, PlacedModule>();
  for (const [index, module] of modules.entries()) {
    const demands = {
      spacing,
      grid,
      sides: sides[index],
      sizes: sizesOf.get(index),
      room: rooms[index],
    };
    const block = toBlock(module, index, demands, sampler);
    if (module.kind === 'soft') sampledFrom.set(block, problem);
    const { body } = block.variants[0];
    if (!module.fixed) blocks.push(block);
    else
      fixed.set(index, placeModule(module, { ...module.fixed, ...body }, module.fixed.orientation));
  }

  const margin = spacing ?? { x: 0, y: 0 };
  const spaced = (rect: Rect): Rect => grow(rect, [0, 0, margin.x, margin.y]);
  const fixedRects = [...fixed].flatMap(([index, placed]) =>
    roomOf(modules[index], placed, margin),
  );
  const distinct = new Map(
    problem.keepouts.map((rect) => [[rect.x, rect.y, rect.width, rect.height].join(), rect]),
  );
  const keepouts = Array.from(distinct.values(), (keepout) => withoutMargin(keepout, margin));
  const endAt = (side: number, length: keyof Size): number =>
    [...fixed]
      .filter(([index]) => sides[index] & side)
      .reduce((end, [, placed]) => Math.min(end, extentOf([spaced(placed)])[length]), Infinity);
  const maximum = {
    width: endAt(SIDE_BITS.right, 'width'),
    height: endAt(SIDE_BITS.top, 'height'),
  };
  const isCapped = !outline && Math.min(maximum.width, maximum.height) < Infinity;
  return {
    problem,
    blocks,
    obstacles: [...fixedRects, ...keepouts].map((rect) => outToGrid(rect, grid)),
    fixed,
    outline: outline && paddedOutline(outline, blocks, margin, grid),
    margin,
    minimum: extentOf([...fixed.values()].map(spaced)),
    maximum: isCapped ? maximum : undefined,
    requirements: requirements.length > 0 ? requirements : undefined,
    tolerance: (TOLERANCE / 4) * Math.sqrt(totalModuleArea(problem)),
  };
}

/** What no block may cover of a fixed module and its surroundings. */
function roomOf(module: Module, placed: PlacedModule, margin: Point): Rect[] {
  const halo = haloBox(module, placed);
  const spaced = shapeRects(placedShape(module, placed), placed).map((rect) =>
    grow(rect, [0, 0, margin.x, margin.y]),
  );
  if (!halo) return spaced;
  const far = extentOf([halo, ...spaced]);
  return [{ ...halo, width: far.width - halo.x, height: far.height - halo.y }];
}

/** A module needs no gap to a keep-out, so a block's spacing may reach into one. */
function withoutMargin({ x, y, width, height }: Rect, margin: Point): Rect {
  const dx = margin.x < width ? margin.x : width / 2;
  const dy = margin.y < height ? margin.y : height / 2;
  return { x: x + dx, y: y + dy, width: width - dx, height: height - dy };
}

/** The largest box in which every variant keeps its module inside the true outline. */
function paddedOutline(outline: Size, blocks: Block[], margin: Point, grid?: Point): Size {
  if (!grid) return { width: outline.width + margin.x, height: outline.height + margin.y };
  let width = Infinity;
  let height = Infinity;
  for (const variant of blocks.flatMap((block) => block.variants)) {
    const { body, halo: [left, bottom, right, top] = [0, 0, 0, 0] } = variant;
    const last = { x: outline.width - body.width, y: outline.height - body.height };
    width = Math.min(width, roundDown(last.x, grid.x) + variant.width - left - right);
    height = Math.min(height, roundDown(last.y, grid.y) + variant.height - bottom - top);
  }
  return { width, height };
}

/** The area that the blocks' boxes and the obstacles take. */
export function takenArea({ blocks, obstacles }: Circuit): number {
  return blocks.reduce(
    (sum, { variants: [{ width, height }] }) => sum + width * height,
    coveredArea(obstacles),
  );
}
