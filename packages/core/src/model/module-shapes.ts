import { hasAspect, haveSameSize, nearlyEqual, nearlyReaches } from '../geometry/geometry.js';
import type { AspectRange, Size } from '../geometry/geometry.js';
import {
  isQuarterTurn,
  ORIENTATIONS,
  orientSize,
  type Orientation,
} from '../geometry/orientation.js';
import { hasFill, type Module, type SoftModule } from './bare-problem.js';

export function allowedOrientations(module: Module): readonly Orientation[] {
  if (module.fixed) return [module.fixed.orientation];
  return module.orientations ?? (module.rotatable ? ORIENTATIONS : ['N']);
}

/** The ranges of height / width that a soft module can have on the chip: as given, and rotated. */
export function placedAspects(module: SoftModule): AspectRange[] {
  const [min, max] = module.aspect;
  const turns = new Set(allowedOrientations(module).map(isQuarterTurn));
  return [...turns].map((isTurned) => (isTurned ? [1 / max, 1 / min] : [min, max]));
}

/** Whether a module's box can have this size in this orientation. */
export function hasSize(module: Module, size: Size, orientation: Orientation): boolean {
  const unturned = orientSize(size, orientation);
  if (module.kind === 'hard') return module.shapes.some((shape) => haveSameSize(unturned, shape));
  // A soft module that may rotate is the same rectangle whichever orientation it is said to have.
  return (
    (hasFill(module) ? nearlyReaches : nearlyEqual)(size.width * size.height, module.area) &&
    (hasAspect(unturned, module.aspect) ||
      placedAspects(module).some((aspect) => hasAspect(size, aspect)))
  );
}

/** Every size of a hard module's box, and the widest and the tallest rectangle of a soft one's area. */
export function extremeSizes(module: Module): Size[] {
  if (module.kind === 'soft') {
    return placedAspects(module)
      .flat()
      .map((aspect) => Math.sqrt(module.area / aspect))
      .map((width) => ({ width, height: module.area / width }));
  }
  const ways = oneOfEachTurn(allowedOrientations(module));
  const sizes: Size[] = [];
  for (const shape of module.shapes) for (const way of ways) sizes.push(orientSize(shape, way));
  return sizes;
}

/** The first orientation that keeps width and height, and the first that exchanges them, where there is one. */
function oneOfEachTurn(orientations: readonly Orientation[]): Orientation[] {
  return [orientations.find((way) => !isQuarterTurn(way)), orientations.find(isQuarterTurn)].filter(
    (way) => way !== undefined,
  );
}

/** Whether some allowed orientation and shape give a module's box this size. */
export function canTakeSize(module: Module, size: Size): boolean {
  return allowedOrientations(module).some((orientation) => hasSize(module, size, orientation));
}

/** Of the modules' extreme sizes, those that all of them can take. None: they share no size. */
export function commonSizes(modules: readonly Module[]): Size[] {
  const distinct = new Map(
    modules.flatMap(extremeSizes).map((size) => [`${size.width} ${size.height}`, size]),
  );
  return [...distinct.values()].filter((size) => modules.every((own) => canTakeSize(own, size)));
}
