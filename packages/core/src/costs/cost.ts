import { extentOf } from '../geometry/geometry.js';
import { InputError } from '../model/errors.js';
import { ModuleBoxes } from '../model/module-boxes.js';
import type { Placement } from '../model/placement.js';
import type { Problem } from '../model/problem.js';
import type { CostTerm } from './cost-term.js';
import type { Objective } from './objective.js';
import { area, height, width } from './terms/chip.js';
import { congestion } from './terms/congestion.js';
import { displacement } from './terms/displacement.js';
import { wirelength } from './terms/wirelength.js';

/** Every step measures these in its own way, which is far quicker than through a meter. */
const FAST_TERMS: readonly CostTerm[] = [area, width, height, wirelength, displacement];

/** The one list of built-in terms. */
export const costTerms: readonly CostTerm[] = [...FAST_TERMS, congestion];

/** The weights of the chip's area and of the length of its `Netlist`. */
export interface CostWeights {
  readonly area: number;
  readonly wire: number;
}

export interface WeightedTerm {
  readonly term: CostTerm;
  readonly weight: number;
}

function weightsByName({ objective, lambda = 0, terms = {} }: Objective): Map<string, number> {
  const base = objective === 'balanced' ? { area: 1, wirelength: lambda } : { [objective]: 1 };
  const weights = new Map<string, number>(Object.entries(base));
  for (const [name, weight] of Object.entries(terms)) {
    weights.set(name, (weights.get(name) ?? 0) + weight);
  }
  return weights;
}

export function costWeights(objective: Objective): CostWeights {
  const { wires, anchors } = lengthWeights(objective);
  return { area: weightsByName(objective).get(area.name) ?? 0, wire: wires || anchors };
}

/** A `Netlist` holds both: an anchor is a wire to a fixed point. */
export function lengthWeights(objective: Objective): { wires: number; anchors: number } {
  const weights = weightsByName(objective);
  return { wires: weights.get(wirelength.name) ?? 0, anchors: weights.get(displacement.name) ?? 0 };
}

/** The cost formula: the sum of an objective's terms, each times its weight. */
export class Cost implements CostWeights {
  readonly area: number;
  readonly width: number;
  readonly height: number;
  readonly wire: number;
  /** The terms that weigh something, and that a step must ask a meter for. */
  readonly metered: readonly WeightedTerm[];
  private readonly terms: readonly WeightedTerm[];

  /** Throws an `InputError` if the objective names a term that is neither built in nor given. */
  constructor(
    private readonly objective: Objective,
    pluginTerms: readonly CostTerm[] = [],
  ) {
    const weights = weightsByName(objective);
    const known = [...costTerms, ...pluginTerms];
    this.terms = Array.from(weights, ([name, weight]) => ({ term: findTerm(name, known), weight }));
    this.metered = this.terms.filter(
      ({ term, weight }) => weight > 0 && !FAST_TERMS.includes(term),
    );
    const weightOf = ({ name }: CostTerm): number => weights.get(name) ?? 0;
    [this.area, this.width, this.height] = FAST_TERMS.map(weightOf);
    this.wire = costWeights(objective).wire;
  }

  get dependsOnChip(): boolean {
    return this.ofChip(1, 1) > 0;
  }

  /** The part of the cost that the chip's size decides. */
  ofChip(chipWidth: number, chipHeight: number): number {
    return this.area * (chipWidth * chipHeight) + this.width * chipWidth + this.height * chipHeight;
  }

  /** Each term's value, for a placement whose wirelength is known. */
  valuesOf(problem: Problem, placement: Placement, wires: number): Record<string, number> {
    const chip = extentOf(placement);
    const fast = [chip.width * chip.height, chip.width, chip.height, wires];
    let boxes: ModuleBoxes | undefined;
    const measure = (term: CostTerm): number => {
      boxes ??= ModuleBoxes.of(problem, placement);
      return checkedValue(term, term.meter(problem, this.objective).measure(boxes));
    };
    return Object.fromEntries(
      this.terms.map(({ term }) => [term.name, fast[FAST_TERMS.indexOf(term)] ?? measure(term)]),
    );
  }

  total(values: Readonly<Record<string, number>>): number {
    return this.terms.reduce((sum, { term, weight }) => sum + weight * values[term.name], 0);
  }
}

function findTerm(name: string, known: readonly CostTerm[]): CostTerm {
  const term = known.find((candidate) => candidate.name === name);
  if (term) return term;
  const names = [...new Set(known)].map((candidate) => candidate.name).join(', ');
  throw new InputError(`there is no cost term ${JSON.stringify(name)}; there are ${names}`);
}

/** A search would silently stop taking moves, or take all of them, on a value such as NaN. */
export function checkedValue({ name }: CostTerm, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InputError(`the cost term ${name} must give a number of zero or more, not ${value}`);
}
