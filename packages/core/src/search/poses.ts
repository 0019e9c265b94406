import {
  hasAspect,
  haveSameSize,
  roundUp,
  type AspectRange,
  type Point,
  type Size,
} from '../geometry/geometry.js';
import { orientHalo, type Orientation } from '../geometry/orientation.js';
import { orientShape, type Shape } from '../geometry/shape.js';
import {
  allowedOrientations,
  canTakeSize,
  commonSizes,
  hasSize,
  placedAspects,
} from '../model/module-shapes.js';
import {
  hasFill,
  isPolygonal,
  type BareProblem,
  type Module,
  type SoftModule,
} from '../model/bare-problem.js';
import { log, log2, pow } from './portable-math.js';

/** A module's shape on the chip, and the orientation that gives it. */
export type Pose = readonly [body: Shape, orientation: Orientation];

const SOFT_SAMPLES_PER_DOUBLING = 4;
const MOST_SOFT_STEPS = 16;
/** For each axis and range of aspects. */
const MOST_GRID_SIZES = 32;
/** A rectangle of whole steps may have to grow this often before it has an aspect of a narrow range. */
const MOST_GROWTHS = 1000;

/** The aspects at even steps through a range, the squarest first. */
export type AspectSampler = (range: AspectRange, steps: number) => number[];

export const sampleAspects: AspectSampler = ([min, max], steps) => {
  // Rounded, so that an aspect and its inverse tie, and the wider shape comes first.
  const elongation = (aspect: number): number => Math.fround(1 + Math.abs(log(aspect)));
  return Array.from(
    { length: steps + 1 },
    (_, step) => min * pow(max / min, step / (steps || 1)),
  ).sort((a, b) => elongation(a) - elongation(b));
};

/** The placed aspects that a soft module reaches, unless there is a gap between them. */
export function joinedAspect(module: SoftModule): AspectRange | undefined {
  const [first, second = first] = placedAspects(module);
  const hasGap = Math.max(first[0], second[0]) > Math.min(first[1], second[1]);
  return hasGap ? undefined : [Math.min(first[0], second[0]), Math.max(first[1], second[1])];
}

/** The poses that differ in the room that they take, the given one first. Soft ones are a sample. */
export function posesOf(module: Module, sampler: AspectSampler, sizes?: readonly Size[]): Pose[] {
  const orientations = allowedOrientations(module);
  if (module.kind === 'hard') {
    const poses: Pose[] = [];
    for (const shape of module.shapes)
      poses.push(...distinct(module, orientations, (way) => orientShape(shape, way)));
    return poses.filter(([body]) => sizes?.some((size) => haveSameSize(body, size)) ?? true);
  }
  // The check takes any orientation, but other tools expect one that gives the size its aspect.
  const turned = joinedAspect(module)
    ? []
    : orientations.map((way) => ({ way, only: onlyIn(module, way) }));
  return (sizes ?? sampleSizes(module, sampler)).flatMap((size) => {
    const fitting = turned
      .filter(({ way, only }) => hasSize(only, size, way))
      .map(({ way }) => way);
    const ways = fitting.length > 0 ? fitting : orientations;
    return module.halo ? distinct(module, ways, () => size) : [[size, ways[0]]];
  });
}

/** The sizes on offer to modules that must all have the same, the squarest first. */
export function sharedSizes(
  modules: readonly Module[],
  sampler: AspectSampler,
  { grid, spacing }: Pick<BareProblem, 'grid' | 'spacing'>,
): Size[] {
  const anchor = modules.find(({ fixed }) => fixed);
  const samples = posesOf(anchor ?? modules[0], sampler).map(([body]) => body);
  // Mirror images on a grid share their line with other pairs only at such sizes.
  const onGrid = grid && modules[0].kind === 'soft' ? sizesOnGrid(modules[0], grid, spacing) : [];
  const all = [...samples, ...commonSizes(modules), ...onGrid];
  const filling = grid && modules.find(hasFill);
  const sizes = (filling ? inWholeSteps(filling, all, grid) : all)
    .filter((size) => modules.every((module) => canTakeSize(module, size)))
    .filter((size, index, all) => index === all.findIndex((other) => haveSameSize(size, other)))
    .map(({ width, height }) => ({ width, height }));
  return anchor ? sizes.slice(0, 1) : sizes;
}

/** A soft module's sizes that fill whole steps of the grid along an axis, and so waste least. */
export function sizesOnGrid(module: SoftModule, grid: Point, spacing?: Point): Size[] {
  const { area } = module;
  const lengthsAlong = (axis: keyof Point): number[] =>
    placedAspects(module).flatMap((aspects) => {
      const gap = spacing?.[axis] ?? 0;
      const ends = aspects.map((aspect) => Math.sqrt(axis === 'x' ? area / aspect : area * aspect));
      const [first, last] = [Math.min(...ends), Math.max(...ends)].map(
        (end) => (end + gap) / grid[axis],
      );
      const stride = Math.ceil((last - first) / MOST_GRID_SIZES) || 1;
      const count = Math.ceil((last - first) / stride) + 2;
      return Array.from(
        { length: count },
        (_, step) => (Math.floor(first) + step * stride) * grid[axis] - gap,
      );
    });
  return [
    ...lengthsAlong('x').map((width) => ({ width, height: area / width })),
    ...lengthsAlong('y').map((height) => ({ width: area / height, height })),
  ]
    .filter((size) => size.width > 0 && canTakeSize(module, size))
    .filter((size, index, all) => index === all.findIndex((other) => haveSameSize(size, other)));
}

/** A soft module's sizes that are just as wide or just as high as a room, which samples would miss. */
export function sizesFilling(module: SoftModule, { width, height }: Size): Size[] {
  const { area } = module;
  return [
    { width, height: area / width },
    { width: area / height, height },
  ].filter((size) => size.width > 0 && size.height > 0 && canTakeSize(module, size));
}

/** For each size, a rectangle like it, and no smaller, whose four corners can lie on the grid. */
export function inWholeSteps(module: SoftModule, sizes: readonly Size[], grid: Point): Size[] {
  const ranges = placedAspects(module);
  const whole = sizes.flatMap((size) => {
    const range = ranges.find((own) => hasAspect(size, own)) ?? ranges[0];
    let width = roundUp(size.width, grid.x);
    let height = roundUp((size.width * size.height) / width, grid.y);
    for (let growths = 0; growths < MOST_GROWTHS; growths++) {
      if (hasAspect({ width, height }, range)) return [{ width, height }];
      width = Math.max(width, roundUp(height / range[1], grid.x));
      height = Math.max(height, roundUp(width * range[0], grid.y));
    }
    return [];
  });
  return whole.filter((size, at) => at === whole.findIndex((other) => haveSameSize(size, other)));
}

const onlyIn = (module: SoftModule, way: Orientation): SoftModule => ({
  ...module,
  rotatable: false,
  orientations: [way],
});

/** A flip of a rectangle moves only its pins, unless its halo is uneven. */
function distinct(
  module: Module,
  ways: readonly Orientation[],
  shapeIn: (way: Orientation) => Shape,
): Pose[] {
  if (isPolygonal(module)) return ways.map((way) => [shapeIn(way), way]);
  const haloIn = (way: Orientation): string | undefined =>
    module.halo && orientHalo(module.halo, way).join();
  const poses: Pose[] = [];
  for (const way of ways) {
    const shape = shapeIn(way);
    const isAlike = (other: Pose): boolean =>
      other[0].width === shape.width &&
      other[0].height === shape.height &&
      haloIn(other[1]) === haloIn(way);
    if (!poses.some(isAlike)) poses.push([shape, way]);
  }
  return poses;
}

function sampleSizes(module: SoftModule, sampler: AspectSampler): Size[] {
  const joined = joinedAspect(module);
  const [min, max] = joined ?? module.aspect;
  const halfSteps = Math.ceil((log2(max / min) * SOFT_SAMPLES_PER_DOUBLING) / 2);
  const steps = Math.min(MOST_SOFT_STEPS, 2 * halfSteps);
  return sampler([min, max], steps)
    .map((aspect) => Math.sqrt(module.area / aspect))
    .map((width) => ({ width, height: module.area / width }))
    .flatMap((size) => (joined ? [size] : [size, { width: size.height, height: size.width }]));
}
