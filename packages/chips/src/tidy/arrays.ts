import type { PlacedModule, Placement, Point, Random, Search } from '@floorplan/core';
import { pow, type Budget } from '@floorplan/core/internal';
import type { Effort } from '../cells/placer.js';
import { ARRAYS } from '../parameters.js';
import type { MacroRules } from './macro-rules.js';
import { settle, Surroundings, type Settled } from './surroundings.js';

/**
 * Gathers the macros of a legal placement into rows and arrays: one by one, each takes the place near
 * its own where it touches the most. The result is legal too. The more of `wirelength` hangs on the
 * macros' pins, the less far they go.
 */
export function* formArrays(
  rules: MacroRules,
  legal: Placement,
  wirelength: number,
  effort: Effort,
  untidiness: (placement: Placement) => number,
): Search<Placement> {
  const { random, budget } = effort;
  const pins = rules.masters.reduce((sum, { signalPins = [] }) => sum + signalPins.length, 0);
  // The share by which wires grow, about, if each macro moves by a typical one's side.
  const stiffness = Math.max(ARRAYS.leastStiffness, (pins * rules.typicalSide) / wirelength || 0);
  const costOf = (placement: Placement): number =>
    untidiness(placement) + stiffness * meanStrain(rules, legal, placement);
  let best = { placement: legal, cost: Infinity };
  // Constraints can only be tested on a whole placement, so there the macros only shift.
  for (let growth = 0; growth <= (rules.isConstrained ? 0 : ARRAYS.growths); growth++) {
    const { weakest, strongest } = ARRAYS.attraction;
    const attraction = (weakest * pow(strongest / weakest, random.next())) / stiffness;
    const way = {
      rules,
      wanted: legal,
      attraction,
      order: drawOrder(rules, legal, random),
      budget,
    };
    const start = growth === 0 ? legal : yield* grow(way);
    if (!start) continue;
    const placement = yield* shift(way, start);
    if (budget.exhausted) return best.cost < Infinity ? best.placement : placement;
    const cost = costOf(placement);
    if (cost < best.cost) best = { placement, cost };
  }
  return best.placement;
}

interface Way {
  readonly rules: MacroRules;
  readonly wanted: Placement;
  readonly attraction: number;
  readonly order: readonly number[];
  readonly budget: Budget;
}

/** Fills the empty core, as a crystal grows. Undefined if a macro finds no place. */
function* grow({ rules, wanted, attraction, order, budget }: Way): Search<Placement | undefined> {
  const grown = wanted.map((body, macro) =>
    rules.isFixed(macro) ? settle(rules, macro, body) : undefined,
  );
  for (const macro of order) {
    yield undefined;
    grown[macro] = bestPlace(rules, macro, wanted[macro], grown, attraction, Infinity);
    if (!grown[macro] || budget.exhausted) return undefined;
  }
  return grown.flatMap((own) => own?.body ?? []);
}

/** Each macro looks for a better place among the others. */
function* shift(
  { rules, wanted, attraction, order, budget }: Way,
  legal: Placement,
): Search<Placement> {
  const holds = rules.guard(legal);
  const settled = legal.map((body, macro) => settle(rules, macro, body));
  const bodies = (): Placement => settled.map(({ body }) => body);
  for (const macro of order) {
    yield undefined;
    if (budget.exhausted) break;
    const before = settled[macro];
    settled[macro] =
      bestPlace(rules, macro, wanted[macro], settled, attraction, attraction) ?? before;
    if (rules.isConstrained && !holds(bodies())) settled[macro] = before;
  }
  return bodies();
}

const strainOf = ({ typicalSide }: MacroRules, dx: number, dy: number): number =>
  (dx * dx + dy * dy) / (typicalSide * typicalSide);

const meanStrain = (rules: MacroRules, from: Placement, to: Placement): number =>
  from.reduce((sum, own, at) => sum + strainOf(rules, to[at].x - own.x, to[at].y - own.y), 0) /
  from.length;

/** Large macros first, and then inward from the core's edges or outward from its middle, by rows or by columns. */
function drawOrder(rules: MacroRules, placement: Placement, random: Random): number[] {
  const core = rules.model.frame.size;
  const [across, sign] = [random.next(), random.chance(1 / 2) ? 1 : -1];
  const areas = placement.map(({ width, height }) => width * height);
  const depths = placement.map(
    ({ x, y, width, height }) =>
      across * Math.min(x, core.width - width - x) +
      (1 - across) * Math.min(y, core.height - height - y),
  );
  return [...placement.keys()]
    .filter((macro) => !rules.isFixed(macro))
    .sort((a, b) => areas[b] - areas[a] || sign * (depths[a] - depths[b]));
}

function bestPlace(
  rules: MacroRules,
  macro: number,
  wanted: PlacedModule,
  others: readonly (Settled | undefined)[],
  attraction: number,
  mostCost: number,
): Settled | undefined {
  const { box } = settle(rules, macro, wanted);
  const area = box.width * box.height;
  for (const sizes of ARRAYS.reaches) {
    const around = new Surroundings(rules, macro, wanted, others, sizes * Math.sqrt(area));
    const ys = around.candidates('y');
    let [best, least]: [Point | undefined, number] = [undefined, mostCost];
    for (const x of around.candidates('x')) {
      for (const y of ys) {
        const strain = strainOf(rules, x - wanted.x, y - wanted.y);
        if (strain - attraction * (1 + ARRAYS.alignment) >= least) break;
        const rating = around.rate(x, y);
        if (!rating) continue;
        const cost =
          strain - attraction * (rating.contact + (rating.isAligned ? ARRAYS.alignment : 0));
        if (cost < least) [best, least] = [{ x, y }, cost];
      }
    }
    if (best) return settle(rules, macro, { ...wanted, ...best });
    if (sizes * sizes > mostCost) break;
  }
  return undefined;
}
