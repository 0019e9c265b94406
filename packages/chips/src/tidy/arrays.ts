import type { PlacedModule, Placement, Point, Search } from '@floorplan/core';
import { grow, pow } from '@floorplan/core/internal';
import type { Effort } from '../cells/placer.js';
import { ARRAYS, SURCHARGES } from '../parameters.js';
import type { MacroRules, Spacing } from './macro-rules.js';
import { Surroundings, type Settled } from './surroundings.js';

/**
 * Gathers the macros of a legal placement into rows and arrays, as a crystal grows: one by one, each
 * takes the place near its own where it touches the most. The result is legal too.
 */
export function* formArrays(
  rules: MacroRules,
  legal: Placement,
  { random, budget }: Effort,
): Search<Placement> {
  const { weakest, strongest } = ARRAYS.attraction;
  const attraction = weakest * pow(strongest / weakest, random.next());
  const order = growthOrder(rules, legal, random.chance(1 / 2));
  const holds = rules.guard(legal);
  let settled: (Settled | undefined)[] = legal.map((body, macro) => settle(rules, macro, body));
  const bodies = (): PlacedModule[] => legal.map((own, macro) => settled[macro]?.body ?? own);

  // Constraints can only be tested on a whole placement, so there the macros move among each other.
  const grown = settled.map((own, macro) => (rules.isFixed(macro) ? own : undefined));
  for (const macro of rules.isConstrained || attraction < ARRAYS.toRegrow ? [] : order) {
    yield undefined;
    if (budget.exhausted) return legal;
    grown[macro] = bestPlace(rules, macro, legal[macro], grown, attraction, Infinity);
    if (!grown[macro]) break;
  }
  if (grown.every(Boolean)) settled = grown;

  for (let sweep = 0; sweep < ARRAYS.sweeps; sweep++) {
    for (const macro of order) {
      yield undefined;
      if (budget.exhausted) return bodies();
      const before = settled[macro];
      settled[macro] =
        bestPlace(rules, macro, legal[macro], settled, attraction, attraction) ?? before;
      if (rules.isConstrained && !holds(bodies())) settled[macro] = before;
    }
  }
  return bodies();
}

/** The share that a placement's wires count longer, for macros that are cramped, stand out of line or stand free. */
export function untidiness(bySpacing: Record<Spacing, MacroRules>, placement: Placement): number {
  const [tight, roomy] = [bySpacing.tight, bySpacing.roomy].map((rules) => {
    const settled = placement.map((body, macro) => settle(rules, macro, body));
    return placement.map((body, macro) =>
      new Surroundings(rules, macro, body, settled, 0).rate(body.x, body.y),
    );
  });
  const { masters } = bySpacing.tight;
  const surcharges = masters.map((master, macro) => {
    if (bySpacing.tight.isFixed(macro)) return 0;
    const ratings = [tight[macro], roomy[macro]].flatMap((rating) => rating ?? []);
    const hasTwin = masters.indexOf(master) !== masters.lastIndexOf(master);
    return (
      (2 - ratings.length) * SURCHARGES.cramped +
      (hasTwin && !ratings.some(({ isAligned }) => isAligned) ? SURCHARGES.outOfLine : 0) +
      SURCHARGES.standingFree * (1 - Math.max(0, ...ratings.map(({ contact }) => contact)))
    );
  });
  return surcharges.reduce((sum, own) => sum + own, 0) / placement.length;
}

const settle = (rules: MacroRules, macro: number, body: PlacedModule): Settled => ({
  body,
  box: grow(body, rules.elbowroomOf(macro, body.orientation).margin),
});

/** Large macros first. Growing inward fits arrays to the core's edges, and growing outward keeps the cells' room. */
function growthOrder(rules: MacroRules, placement: Placement, isInward: boolean): number[] {
  const core = rules.model.frame.size;
  const areas = placement.map(({ width, height }) => width * height);
  const depths = placement.map(
    ({ x, y, width, height }) =>
      Math.min(x, core.width - width - x) + Math.min(y, core.height - height - y),
  );
  return [...placement.keys()]
    .filter((macro) => !rules.isFixed(macro))
    .sort((a, b) => areas[b] - areas[a] || (isInward ? 1 : -1) * (depths[a] - depths[b]));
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
        const strain = ((x - wanted.x) * (x - wanted.x) + (y - wanted.y) * (y - wanted.y)) / area;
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
