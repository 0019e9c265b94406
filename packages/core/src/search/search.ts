import { reviewPlacement, type Verdict } from '../constraints/check.js';
import { Cost } from '../costs/cost.js';
import type { CostTerm } from '../costs/cost-term.js';
import { layoutWirelength, type Netlist } from '../costs/netlist.js';
import type { Objective } from '../costs/objective.js';
import { measureWirelength } from '../costs/terms/wirelength.js';
import type { Placement } from '../model/placement.js';
import type { Budget } from './budget.js';
import type { Circuit } from './circuit.js';
import { Layout, toPlacement } from './layout.js';
import type { Random } from './random.js';

/** All that a step of a search is given: a start, the annealer or a refinement. */
export interface Task {
  readonly circuit: Circuit;
  readonly netlist: Netlist;
  readonly objective: Objective;
  /** The cost terms that plug-ins add, for the objective to name. */
  readonly terms?: readonly CostTerm[];
  readonly random: Random;
  readonly budget: Budget;
  /** Idle threads of this process. A step sends them work, which they pass to its `assist`. */
  readonly helpers?: readonly { postMessage(message: unknown): void }[];
}

/** A floorplan in the making. */
export interface Candidate {
  readonly layout: Layout;
  /** The objective's value, without penalties. */
  readonly cost: number;
  readonly legal: boolean;
  /** How many preferences it misses, if any. */
  readonly unmet?: number;
}

/**
 * A running step. It yields every few milliseconds, so that its caller can report progress and
 * hear a cancellation, and it returns soon after its budget ends. It yields its best so far, if
 * it has one, and may write to that layout again once it is resumed.
 */
export type Search<Outcome = Candidate> = Generator<Candidate | undefined, Outcome, void>;

/** Whether a block is larger than its module, so that a layout tells cost and legality only roughly. */
export function isPadded({ spacing, grid, modules }: Circuit['problem']): boolean {
  return Boolean(grid || spacing?.x || spacing?.y) || modules.some(({ halo }) => halo);
}

interface Review extends Verdict {
  readonly layout: Layout;
  readonly placement: Placement;
}

/** A floorplan is judged by the step that makes it and again by each that takes it over. */
const latestReviews = new WeakMap<Circuit, Review>();

function review(circuit: Circuit, layout: Layout): Review {
  const latest = latestReviews.get(circuit);
  const keys = ['x', 'y', 'width', 'height', 'orientation'] as const;
  const isSame = (key: (typeof keys)[number]): boolean =>
    layout[key].every((value, block) => value === latest?.layout[key][block]);
  if (latest && latest.layout.carved === layout.carved && keys.every(isSame)) return latest;
  const placement = toPlacement(circuit, layout);
  const copy = new Layout(layout.count).copyFrom(layout);
  const fresh = { ...reviewPlacement(circuit.problem, placement), layout: copy, placement };
  latestReviews.set(circuit, fresh);
  return fresh;
}

/** Prices a layout and puts it through the whole legality check. Too slow for every move. */
export function judge({ circuit, netlist, objective, terms }: Task, layout: Layout): Candidate {
  const { problem } = circuit;
  const { placement, violations, unmet } = review(circuit, layout);
  const cost = new Cost(objective, terms);
  const wirelength = (): number =>
    isPadded(problem) || objective.anchors
      ? measureWirelength(problem, placement, objective)
      : layoutWirelength(netlist, layout);
  return {
    layout,
    cost: cost.total(cost.valuesOf(problem, placement, cost.wire > 0 ? wirelength() : 0)),
    legal: violations.length === 0,
    ...(unmet.length > 0 && { unmet: unmet.length }),
  };
}

/** A candidate, a trace's point or a result. */
interface Standing extends Pick<Candidate, 'cost' | 'legal'> {
  readonly unmet?: number | readonly unknown[];
}

const countUnmet = ({ unmet = 0 }: Standing): number =>
  typeof unmet === 'number' ? unmet : unmet.length;

/** Whether `a` beats `b`: by being legal, then by meeting more preferences, and then by cost. */
export function isBetter(a: Standing, b: Standing | undefined): boolean {
  if (!b || a.legal !== b.legal) return !b || a.legal;
  const moreUnmet = countUnmet(a) - countUnmet(b);
  return moreUnmet === 0 ? a.cost < b.cost : moreUnmet < 0;
}
