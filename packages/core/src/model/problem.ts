import type { Constraint } from '../constraints/kinds/index.js';
import type { AspectRange, Halo, Point, Rect, Side, Size } from '../geometry/geometry.js';
import type { Orientation } from '../geometry/orientation.js';
import type { Vertex } from '../geometry/polygon.js';
import { moduleArea, type Attributes, type BareProblem, type Terminal } from './bare-problem.js';

/** A problem as users write it: problem JSON, as a plain object. `defineProblem` checks it. */
export interface ProblemInput {
  version?: 1;
  name?: string;
  outline?: Size;
  aspect?: AspectRange;
  spacing?: Point;
  grid?: Point;
  keepouts?: readonly Rect[];
  modules: readonly ModuleInput[];
  terminals?: readonly Terminal[];
  nets?: readonly NetInput[];
  constraints?: readonly Constraint[];
  attributes?: Attributes;
}

/** Give one of: `width` and `height`; `area`, perhaps with `aspect` and `fill`; `shapes`; `polygon`. */
export interface ModuleInput {
  name: string;
  width?: number;
  height?: number;
  area?: number;
  aspect?: AspectRange;
  /** Lets a soft module be any rectilinear polygon that covers this share of its bounding box. */
  fill?: number;
  shapes?: readonly (readonly [width: number, height: number])[];
  polygon?: readonly Vertex[];
  rotatable?: boolean;
  /** The orientations that it may take, in place of `rotatable`. */
  orientations?: readonly Orientation[];
  /** One number is the same on every side. It turns and mirrors with the module. */
  halo?: number | Halo;
  boundary?: readonly Side[];
  fixed?: Point & { orientation?: Orientation };
  attributes?: Attributes;
}

export interface NetInput {
  name?: string;
  /** An offset is from the module's centre, in fractions of its width and height. */
  pins: readonly (string | { name: string; offset?: readonly [x: number, y: number] })[];
  weight?: number;
  attributes?: Attributes;
}

/** A checked problem, with defaults filled in and names resolved. It is plain data. */
export interface Problem extends BareProblem {
  readonly constraints?: readonly Constraint[];
}

export function totalModuleArea({ modules }: Problem): number {
  return modules.reduce((sum, module) => sum + moduleArea(module), 0);
}
