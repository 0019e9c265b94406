import { InputError } from '../model/errors.js';
import { totalModuleArea, type Problem } from '../model/problem.js';

const OBJECTIVES = ['area', 'wirelength', 'balanced', 'width', 'height'] as const;
const WIRELENGTH_MODELS = ['hpwl', 'pairwise'] as const;
const PIN_MODELS = ['offset', 'center'] as const;

/** Where a module's centre should stay. */
export interface Anchor {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  /** Default: 1. */
  readonly weight?: number;
}

/** What to minimise. It is also a valid `ObjectiveOptions`, which chooses itself again. */
export interface Objective {
  /** `balanced` is area + `lambda` × wirelength. */
  readonly objective: (typeof OBJECTIVES)[number];
  /** Present for `balanced` alone, in the problem's own units. */
  readonly lambda?: number;
  /** Half the perimeter of each net's box, or Σ cᵢⱼ·dᵢⱼ between module centres. */
  readonly wirelength: (typeof WIRELENGTH_MODELS)[number];
  /** Whether pins lie at their offsets or at their modules' centres. */
  readonly pins: (typeof PIN_MODELS)[number];
  /** More to add to the cost: weights, by the names of cost terms. A weight of 0 only measures. */
  readonly terms?: Readonly<Record<string, number>>;
  /** What the term `displacement` measures from. `solve` takes them from its start. */
  readonly anchors?: readonly Anchor[];
}

export type ObjectiveOptions = Partial<Objective>;

function oneOf<T extends string>(option: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new InputError(`${option} must be ${choices.join(' or ')}, not ${JSON.stringify(value)}`);
}

/** Fills in what the options leave open, from the problem's traits. */
export function chooseObjective(problem: Problem, options: ObjectiveOptions = {}): Objective {
  const { lambda } = options;
  const byDefault = lambda === undefined ? defaultObjective(problem) : 'balanced';
  const objective = oneOf('objective', options.objective ?? byDefault, OBJECTIVES);
  const wirelength = oneOf('wirelength', options.wirelength ?? 'hpwl', WIRELENGTH_MODELS);
  const pins = oneOf('pins', options.pins ?? 'offset', PIN_MODELS);

  if (lambda !== undefined && objective !== 'balanced') {
    throw new InputError(`lambda belongs to the balanced objective, not to ${objective}`);
  }
  if (lambda !== undefined) checkWeight('lambda', lambda);
  const terms = Object.entries(options.terms ?? {});
  for (const [name, weight] of terms) checkWeight(`the weight of ${JSON.stringify(name)}`, weight);
  const isAnchored = terms.some(([name]) => name === 'displacement');
  const anchors = isAnchored ? options.anchors : undefined;
  if (isAnchored && !Array.isArray(anchors))
    throw new InputError('the cost term displacement needs a floorplan to start from');
  return {
    objective,
    ...(objective === 'balanced' && { lambda: lambda ?? balancingLambda(problem, wirelength) }),
    wirelength,
    pins,
    ...(terms.length > 0 && { terms: Object.fromEntries(terms) }),
    ...(anchors && { anchors: anchors.map(checkAnchor) }),
  };
}

function defaultObjective({ nets, outline }: Problem): Objective['objective'] {
  if (nets.length === 0) return 'area';
  return outline ? 'wirelength' : 'balanced';
}

/** The λ at which the wires of a random square floorplan would cost as much as its modules. */
function balancingLambda(problem: Problem, model: Objective['wirelength']): number {
  const inSides = randomWirelength(problem, model);
  return inSides > 0 ? Number((Math.sqrt(totalModuleArea(problem)) / inSides).toPrecision(3)) : 0;
}

/** The wirelength of a random square floorplan, in multiples of its side. */
export function randomWirelength(problem: Problem, model: Objective['wirelength']): number {
  let lengthInSides = 0;
  for (const { weight, pins, terminals } of problem.nets) {
    const ends = pins.length + terminals.length;
    lengthInSides +=
      model === 'hpwl'
        ? (weight * 2 * Math.max(0, ends - 1)) / (ends + 1)
        : (weight * pins.length * (pins.length - 1)) / 3;
  }
  return lengthInSides;
}

function checkAnchor(anchor: Anchor): Anchor {
  const { name, x, y, weight = 1 } = anchor ?? {};
  if (typeof name !== 'string' || !Number.isFinite(x) || !Number.isFinite(y)) {
    throw new InputError(`an anchor needs a name, x and y, unlike ${JSON.stringify(anchor)}`);
  }
  checkWeight(`the weight of the anchor ${JSON.stringify(name)}`, weight);
  return anchor;
}

function checkWeight(name: string, weight: number): void {
  if (Number.isFinite(weight) && weight >= 0) return;
  throw new InputError(`${name} must be a number of zero or more, not ${weight}`);
}
