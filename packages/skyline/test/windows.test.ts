import { Random, toCircuit, toLayout, type Layout } from '@floorplan/core';
import { BoxTracker, mirrorLine, missOf } from '@floorplan/core/internal';
import { planted } from '@floorplan/testing';
import { expect, it } from 'vitest';
import { RangeNetwork } from '../src/beam/ranges.js';
import { packForArea } from '../src/index.js';
import { View, VIEWS } from '../src/view.js';

const KINDS = ['region', 'order', 'align', 'symmetric'] as const;

it.each(KINDS)('ranges admit a witness of %s in any order, and notice a module far off', (kind) => {
  let noticed = 0;
  for (let seed = 0; seed < 40; seed++) {
    const features = ['outline', 'fixed', 'spacing', 'shapes', 'halos'] as const;
    const { problem, witness } = planted(seed, { kinds: [kind], features });
    const circuit = toCircuit(problem);
    const network = new RangeNetwork(circuit);
    const pinAll = (shift: (module: number) => number) =>
      [...new Random(seed).permutation(witness.length)].reduce((ranges, module) => {
        const { x, y } = witness[module];
        const place = { ...witness[module], x: x + shift(module), y: y + shift(module) };
        return ranges && network.after(ranges, module, place);
      }, network.within(circuit.outline));
    expect(
      pinAll(() => 0),
      `seed ${seed}`,
    ).toBeDefined();
    noticed += Number(!pinAll((module) => -1000 * module * module));
  }
  expect(noticed).toBeGreaterThan(15);
});

it.each(KINDS)('every view misses %s by as much as the given circuit does', (kind) => {
  const missIn = (circuit, layout: Layout) => {
    const boxes = new BoxTracker(circuit).followAll(layout);
    return (circuit.requirements ?? []).reduce((sum, { fixedClauses }) => {
      const line = mirrorLine(fixedClauses, boxes);
      return fixedClauses.reduce((more, clause) => more + missOf(clause, boxes, line), sum);
    }, 0);
  };
  for (let seed = 0; seed < 10; seed++) {
    const features = ['outline', 'fixed', 'spacing', 'halos'] as const;
    const { problem, witness } = planted(seed, { kinds: [kind], features });
    const circuit = toCircuit(problem);
    for (let way = 0; way < VIEWS; way++) {
      const view = new View(circuit, circuit.outline, way);
      const seen = toLayout(circuit, witness);
      view.circuit.blocks.forEach(({ variants }, block) =>
        seen.put(block, 0, 0, variants[seen.nearestVariant(block, circuit.blocks[block].variants)]),
      );
      expect(missIn(view.circuit, seen)).toBeCloseTo(missIn(circuit, view.restore(seen)), 6);
    }
  }
});

it.each(['region', 'order', 'align'] as const)(
  'packs tight outlines with a required %s',
  async (kind) => {
    for (const seed of [1, 2]) {
      const { problem } = planted(seed, {
        kinds: [kind],
        modules: 14,
        whitespace: 0.1,
        features: ['outline'],
      });
      expect((await packForArea(problem, { moves: 15_000 })).violations, `seed ${seed}`).toEqual(
        [],
      );
    }
  },
);
