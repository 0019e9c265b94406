import { Layout, layoutWirelength, Random } from '@floorplan/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coarsen, EdgePins, HypergraphBuilder } from '../src/internal/index.js';

const MACROS = 2;
const BLOCKS = 40;

it('keeps the area and every net of a netlist on each of its levels', () => {
  const net = fc.record({
    blocks: fc.array(fc.nat(BLOCKS - 1), { minLength: 1, maxLength: 4 }),
    pad: fc.option(fc.nat(100), { freq: 2 }),
  });
  fc.assert(
    fc.property(fc.array(net, { maxLength: 150, size: 'max' }), fc.nat(), (nets, seed) => {
      const random = new Random(seed);
      const area = new Float64Array(BLOCKS).map(() => 1 + random.below(3));
      const builder = new HypergraphBuilder(area, MACROS, {
        nets: nets.length,
        pins: 4 * nets.length,
      });
      for (const { blocks, pad } of nets) {
        for (const block of blocks) builder.addPin(block);
        if (pad !== null) builder.addFixedPin(pad, 0);
        builder.endNet(1, false);
      }
      let home = Int32Array.from(area.keys());
      for (const { graph, clusterOf } of coarsen(builder.finish(), 3, random)) {
        home = home.map((block) => clusterOf?.[block] ?? block);
        const layout = new Layout(graph.area.length);
        layout.x.set(layout.x.map(() => random.below(100)));
        const spans = nets.map(({ blocks, pad }) => {
          const ends = [
            ...blocks.map((block) => layout.x[home[block]]),
            ...(pad === null ? [] : [pad]),
          ];
          return Math.max(...ends) - Math.min(...ends);
        });
        expect(layoutWirelength(graph, layout)).toBe(spans.reduce((a, b) => a + b, 0));
        expect(graph.area.reduce((a, b) => a + b)).toBe(area.reduce((a, b) => a + b));
        expect([...home.keys()].filter((block) => home[block] < MACROS)).toEqual([0, 1]);
      }
    }),
  );
});

it('ends a net that must reach the edge on the nearest side', () => {
  const builder = new HypergraphBuilder(Float64Array.of(1), 0, { nets: 1, pins: 1 });
  builder.addPin(0);
  builder.endNet(1, true);
  const pins = new EdgePins(builder.finish(), { x: -5, y: 0, width: 105, height: 50 });
  const layout = new Layout(1);
  const lengthAt = (x: number, y: number) => {
    [layout.x[0], layout.y[0]] = [x, y];
    pins.follow(layout);
    return layoutWirelength(pins.netlist, layout);
  };
  expect([lengthAt(2, 25), lengthAt(50, 46), lengthAt(97, 10)]).toEqual([7, 4, 3]);
});
