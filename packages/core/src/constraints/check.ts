import type { Placement } from '../model/placement.js';
import type { Problem } from '../model/problem.js';
import type { Mark } from './constraint-kind.js';
import { isRequired, listConstraints } from './constraints.js';
import { kindOf, type Constraint } from './kinds/index.js';
import { RULES } from './rules/index.js';
import { overhangWarnings } from './rules/outline.js';
import type { RuleName } from './rules/rule.js';
import { toEntry, toScene, type Entry, type Fault, type Scene } from './scene.js';

export interface Violation {
  readonly kind: 'missing' | 'unknown' | 'duplicate' | RuleName | Constraint['kind'];
  /** The names of the modules at fault; none where the chip as a whole is. */
  readonly modules: readonly string[];
  readonly message: string;
}

export interface Verdict {
  /** A floorplan is legal if it has none. */
  readonly violations: Violation[];
  /** What it misses of the preferences. */
  readonly unmet: Violation[];
  /** What is legal, but may not be meant. */
  readonly warnings: string[];
}

/** One constraint in one floorplan. */
export interface ConstraintStatus {
  readonly constraint: Constraint;
  readonly faults: readonly Violation[];
  readonly marks: readonly Mark[];
}

function violation(kind: Violation['kind'], modules: string[], complaint: string): Violation {
  const subject = modules.map((name) => JSON.stringify(name)).join(' and ') || 'the chip';
  return { kind, modules, message: `${subject} ${complaint}` };
}

function fromFault(kind: Violation['kind'], { at, complaint }: Fault): Violation {
  return violation(
    kind,
    at.map(({ module }) => module.name),
    complaint,
  );
}

function faultsOf(constraint: Constraint, scene: Scene): Violation[] {
  const faults = kindOf(constraint).check(constraint, scene);
  return faults.map((fault) => fromFault(constraint.kind, fault));
}

/** The one meaning of legal. It knows only the problem and the placement, so it trusts no search. */
export function reviewPlacement(problem: Problem, placement: Placement): Verdict {
  const { scene, violations } = matchModules(problem, placement);
  const unmet: Violation[] = [];
  for (const rule of RULES) {
    for (const fault of rule.check(scene)) violations.push(fromFault(fault.kind, fault));
  }
  for (const constraint of listConstraints(problem)) {
    const list = isRequired(constraint) ? violations : unmet;
    for (const fault of faultsOf(constraint, scene)) list.push(fault);
  }
  return { violations, unmet, warnings: overhangWarnings(scene) };
}

/** Every way in which a placement breaks the problem's rules. It is legal if there is none. */
export function checkPlacement(problem: Problem, placement: Placement): Violation[] {
  return reviewPlacement(problem, placement).violations;
}

/** How each constraint stands, with what a picture should show of it. */
export function constraintStatuses(problem: Problem, placement: Placement): ConstraintStatus[] {
  const { scene } = matchModules(problem, placement);
  return listConstraints(problem).map((constraint) => ({
    constraint,
    faults: faultsOf(constraint, scene),
    marks: kindOf(constraint).marks?.(constraint, scene) ?? [],
  }));
}

function matchModules(
  problem: Problem,
  placement: Placement,
): { scene: Scene; violations: Violation[] } {
  const { modules } = problem;
  const isPlaced = new Uint8Array(modules.length);
  let byName: Map<string, number> | undefined;
  // A search lists the modules in their order, which spares it the map.
  const indexOf = (name: string, guess: number): number | undefined =>
    modules[guess]?.name === name
      ? guess
      : (byName ??= new Map(modules.map((module, index) => [module.name, index]))).get(name);
  const entries: Entry[] = [];
  const violations: Violation[] = [];
  placement.forEach((placed, slot) => {
    const { name, x, y, width, height } = placed;
    const index = indexOf(name, slot);
    if (index === undefined) {
      violations.push(violation('unknown', [name], 'is not a module of the problem'));
    } else if (isPlaced[index]) {
      violations.push(violation('duplicate', [name], 'is placed more than once'));
    } else if (![x, y, width, height].every(Number.isFinite) || width <= 0 || height <= 0) {
      violations.push(violation('shape', [name], 'has no valid position and size'));
    } else {
      entries.push(toEntry(modules[index], placed));
    }
    if (index !== undefined) isPlaced[index] = 1;
  });
  modules.forEach(({ name }, index) => {
    if (!isPlaced[index]) violations.push(violation('missing', [name], 'is not placed'));
  });
  return { scene: toScene(problem, entries), violations };
}
