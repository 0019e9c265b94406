import type { Point, Rect } from '../geometry/geometry.js';
import type { ModuleBoxes } from '../model/module-boxes.js';
import type { BareProblem } from '../model/bare-problem.js';
import type { Clause } from './relation.js';
import type { Fault, Scene } from './scene.js';

/** What every entry of a problem's `constraints` has. */
export interface ConstraintBase<Kind extends string> {
  readonly kind: Kind;
  /** False makes it a preference, which a legal floorplan may leave unmet. Default: true. */
  readonly required?: boolean;
}

/** One key of a constraint. The reader, the JSON schema and the web app's editor all follow it. */
export type Parameter =
  | { readonly type: 'modules' | 'pairs'; readonly optional?: boolean }
  // A position is any number, a length is positive, and a gap may be zero too.
  | { readonly type: 'position' | 'length' | 'gap'; readonly optional?: boolean }
  | { readonly type: 'choice' | 'choices'; readonly choices: readonly string[] };

/** A kind of constraint as editors and help texts see it. */
export interface ConstraintForm {
  readonly kind: string;
  /** When it holds, in one sentence. */
  readonly description: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
}

/** What a picture shows of a constraint, besides its modules. */
export type Mark =
  | { readonly type: 'box'; readonly box: Rect }
  | { readonly type: 'line' | 'arrow'; readonly from: Point; readonly to: Point };

/** How names become indices into `ModuleBoxes`. */
export interface Numbering {
  readonly problem: BareProblem;
  readonly frame: number;
  indexOf(name: string): number;
}

/** Everything that is known about one kind of constraint. */
export interface ConstraintKind<C extends ConstraintBase<string>> extends ConstraintForm {
  readonly kind: C['kind'];
  /** What is wrong with a constraint whose parameters are each valid, if anything. */
  validate?(constraint: C): string | undefined;
  /** One fault for each thing that is unmet. It must not rest on `compile`, which it keeps honest. */
  check(constraint: C, scene: Scene): Fault[];
  /**
   * The relations that make it hold. Where it can hold in several ways, a function that picks the
   * way that is nearest to a floorplan.
   */
  compile(constraint: C, numbering: Numbering): Clause[] | ((boxes: ModuleBoxes) => Clause[]);
  /** Why it cannot hold, where its relations do not show that. */
  impossibility?(constraint: C, numbering: Numbering): string | undefined;
  marks?(constraint: C, scene: Scene): Mark[];
}

/** The point at `along` on this axis, and at `across` on the other. */
export function pointAt(axis: 'x' | 'y', along: number, across: number): Point {
  return axis === 'x' ? { x: along, y: across } : { x: across, y: along };
}
