import type { AspectRange, Point, Rect, Size } from '../geometry/geometry.js';
import type { Orientation } from '../geometry/orientation.js';

/** Where a module must stay, by its lower-left corner. */
export interface FixedPlace extends Point {
  readonly name: string;
  readonly orientation?: Orientation;
}

/** Rules to lay over a problem's own. Lists add to those, and the rest replace them. */
export interface Overrides {
  /** `null` takes the problem's outline away. */
  readonly outline?: Size | null;
  /** A square outline, whose area is the modules' × (1 + `whitespace`). */
  readonly whitespace?: number;
  readonly aspect?: AspectRange;
  /** False: no module turns. */
  readonly rotate?: boolean;
  /** The `fill` of every soft module. */
  readonly fill?: number;
  /** The names of the modules that must touch each side. */
  readonly left?: readonly string[];
  readonly right?: readonly string[];
  readonly top?: readonly string[];
  readonly bottom?: readonly string[];
  readonly spacing?: Point;
  readonly grid?: Point;
  readonly keepouts?: readonly Rect[];
  readonly fixed?: readonly FixedPlace[];
}
