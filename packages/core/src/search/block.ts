import { haveSameSize, nearlyEqual, roundDown, roundUp, SIDE_BITS } from '../geometry/geometry.js';
import {
  outToGrid,
  grow,
  type Halo,
  type Point,
  type Rect,
  type Size,
} from '../geometry/geometry.js';
import { orientHalo, ORIENTATIONS, type Orientation } from '../geometry/orientation.js';
import { isRight, isTop, shapeRects, type Notch, type Shape } from '../geometry/shape.js';
import { hasFill, moduleArea, type Module, type SoftModule } from '../model/bare-problem.js';
import type { Problem } from '../model/problem.js';
import {
  inWholeSteps,
  joinedAspect,
  posesOf,
  sizesFilling,
  sizesOnGrid,
  type AspectSampler,
  type Pose,
} from './poses.js';

/** One way to put a block down. Its size and notch include the halo, the spacing and the grid. */
export interface Variant extends Shape {
  /** Index into `ORIENTATIONS`. */
  readonly orientation: number;
  /** The module's own bounding box, which shares the variant's lower-left corner but for `halo`. */
  readonly body: Size;
  /** How far the variant reaches past where it would without the module's halo. */
  readonly halo?: Halo;
  /** What it covers, from its lower-left corner, unless that is all of its box. */
  readonly parts?: readonly Rect[];
  /** Whether padding keeps the module off a side that it must touch, as that of another variant does not. */
  readonly missesSide?: boolean;
}

/** The continuous shapes of a soft block: any width in the range, with height = area / width. */
export interface SoftRange {
  readonly minWidth: number;
  readonly maxWidth: number;
}

/** A module that a search may move. */
export interface Block {
  readonly name: string;
  /** Index into the problem's modules. */
  readonly module: number;
  /** The module's true area. */
  readonly area: number;
  /**
   * Every orientation and shape that it may take, the given one first. A soft module has a
   * sample, its squarest first. Choosing among these is all that an encoding has to do.
   */
  readonly variants: readonly Variant[];
  /** Present where shapes between the variants are allowed too. */
  readonly soft?: SoftRange;
  /** The sides that it must touch, as `SIDE_BITS`. */
  readonly sides: number;
}

/** What the problem asks of a block, beyond its module's own keys. */
interface Demands extends Pick<Problem, 'spacing' | 'grid'> {
  readonly sides: number;
  /** The only sizes that it may take, as it must have the size of others. */
  readonly sizes?: readonly Size[];
  /** What the outline and its required regions leave it. */
  readonly room: Size;
}

export function toBlock(
  module: Module,
  index: number,
  demands: Demands,
  sampler: AspectSampler,
): Block {
  const { grid, spacing, sides, sizes } = demands;
  // Padding would break width × height = area, and equal sizes must be met exactly.
  const keepsToSamples = grid || spacing?.x || spacing?.y || module.halo || sizes;
  const aspect = module.kind === 'soft' && !keepsToSamples && joinedAspect(module);
  const area = moduleArea(module);
  const poses =
    module.kind === 'soft' && !sizes
      ? softPoses(module, demands, sampler)
      : posesOf(module, sampler, sizes);
  const canTouch = poses.some(([body]) => touchesSides(body, demands));
  return {
    name: module.name,
    module: index,
    area,
    variants: poses.map(([body, way]) => {
      const halo = module.halo && haloOf(orientHalo(module.halo, way), demands);
      return toVariant(body, way, halo, demands, canTouch && !touchesSides(body, demands));
    }),
    soft: aspect
      ? { minWidth: Math.sqrt(area / aspect[1]), maxWidth: Math.sqrt(area / aspect[0]) }
      : undefined,
    sides,
  };
}

function softPoses(
  module: SoftModule,
  { grid, spacing, room }: Demands,
  sampler: AspectSampler,
): Pose[] {
  const poses = posesOf(module, sampler);
  // These come last, as stored encodings name variants by their numbers.
  if (grid) poses.push(...posesOf(module, sampler, sizesOnGrid(module, grid, spacing)));
  const isNew = (size: Size): boolean => !poses.some(([body]) => haveSameSize(body, size));
  poses.push(...posesOf(module, sampler, sizesFilling(module, room).filter(isNew)));
  if (!grid || !hasFill(module)) return poses;
  const whole = inWholeSteps(
    module,
    poses.map(([body]) => body),
    grid,
  );
  // Where no such rectangle has the module's aspect, the check will say what is off the grid.
  return whole.length > 0 ? posesOf(module, sampler, whole) : poses;
}

/** On a grid, a module reaches the right or the top only if it fills its last step. */
function touchesSides({ width, height }: Size, rules: Demands): boolean {
  const fillsStep = (length: number, axis: keyof Point): boolean =>
    nearlyEqual(length + (rules.spacing?.[axis] ?? 0), padded(length, axis, rules));
  return (
    (!(rules.sides & SIDE_BITS.right) || fillsStep(width, 'x')) &&
    (!(rules.sides & SIDE_BITS.top) || fillsStep(height, 'y'))
  );
}

/** A halo overlaps the spacing, and is left off at a side of the chip, where nothing else can be. */
function haloOf([left, bottom, right, top]: Halo, { sides, spacing, grid }: Demands): Halo {
  const pad = (length: number, side: number, axis: keyof Point): number =>
    sides & side || length <= 0 ? 0 : roundUp(length, grid?.[axis]);
  return [
    pad(left, SIDE_BITS.left, 'x'),
    pad(bottom, SIDE_BITS.bottom, 'y'),
    pad(right - (spacing?.x ?? 0), SIDE_BITS.right, 'x'),
    pad(top - (spacing?.y ?? 0), SIDE_BITS.top, 'y'),
  ];
}

/**
 * Halos, spacing and the grid are handled here, once for every encoding. A module grows by the
 * spacing to its right and top and then out to the grid, so variants that merely touch obey both.
 */
function toVariant(
  body: Shape,
  way: Orientation,
  halo: Halo | undefined,
  rules: Demands,
  missesSide: boolean,
): Variant {
  const [left, bottom, right, top] = halo ?? [0, 0, 0, 0];
  const size = { width: padded(body.width, 'x', rules), height: padded(body.height, 'y', rules) };
  // A halo surrounds the whole box, so nothing can nest in it.
  const notch = halo ? undefined : paddedNotch(body, size, rules);
  const parts = notch
    ? shapeRects({ ...size, notch }, { x: 0, y: 0 })
    : body.polygon && !halo
      ? paddedParts(body, rules)
      : undefined;
  // One literal, as a spread gives each variant its own hidden class and so slows every hot loop.
  return {
    width: size.width + left + right,
    height: size.height + bottom + top,
    orientation: ORIENTATIONS.indexOf(way),
    body: { width: body.width, height: body.height },
    notch,
    halo,
    parts,
    missesSide,
  };
}

function padded(length: number, axis: keyof Point, { spacing, grid }: Demands): number {
  return roundUp(length + (spacing?.[axis] ?? 0), grid?.[axis]);
}

function paddedNotch(
  { width, height, notch }: Shape,
  size: Size,
  rules: Demands,
): Notch | undefined {
  if (!notch) return undefined;
  const { corner } = notch;
  const left = {
    corner,
    width: isRight(corner)
      ? size.width - padded(width - notch.width, 'x', rules)
      : roundDown(notch.width, rules.grid?.x),
    height: isTop(corner)
      ? size.height - padded(height - notch.height, 'y', rules)
      : roundDown(notch.height, rules.grid?.y),
  };
  return left.width > 0 && left.height > 0 ? left : undefined;
}

function paddedParts(body: Shape, { spacing, grid }: Demands): Rect[] {
  return shapeRects(body, { x: 0, y: 0 }).map((part) =>
    outToGrid(grow(part, [0, 0, spacing?.x ?? 0, spacing?.y ?? 0]), grid),
  );
}

/** The index of the variant that is most like this size and orientation. */
export function nearestVariant(
  variants: readonly Variant[],
  width: number,
  height: number,
  orientation: number,
): number {
  let nearest = 0;
  let leastDistance = Infinity;
  for (let index = 0; index < variants.length; index++) {
    const variant = variants[index];
    const sizeDistance = Math.abs(variant.width - width) + Math.abs(variant.height - height);
    // Among variants of one size: the same orientation, else one that is turned the same way.
    const difference = variant.orientation ^ orientation;
    const turnDistance = variant.missesSide ? 3 : difference === 0 ? 0 : 1 + (difference & 1);
    const distance = sizeDistance / (variant.width + variant.height) + turnDistance * 1e-12;
    if (distance >= leastDistance) continue;
    nearest = index;
    leastDistance = distance;
  }
  return nearest;
}
