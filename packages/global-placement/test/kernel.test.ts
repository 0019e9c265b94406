import {
  Layout,
  layoutWirelength,
  Random,
  type Netlist,
  type Rect,
  type Size,
} from '@floorplan/core';
import { netWeightsByBlock } from '@floorplan/core/internal';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DensityField } from '../src/density.js';
import { Descent } from '../src/descent.js';
import { HypergraphBuilder, pinPlace } from '../src/internal/index.js';
import { borrowKernel, returnKernel } from '../src/kernel/kernel.js';
import { DESCENT } from '../src/parameters.js';

const [BLOCKS, FILLERS, MACROS] = [12, 3, 4];
const kernel = borrowKernel();
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);
const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
const clamp = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(most, value));

/** By bin along one axis, what lies under its tent, and how that changes as the interval moves. */
function coverage(bins: number, length: number, start: number, size: number) {
  const [from, to] = [start, start + size].map((edge) => clamp((edge * bins) / length, 0, bins));
  const tent = (bin: number, at: number) =>
    Math.max(0, 1 - Math.abs(clamp(at, 0.5, bins - 0.5) - bin - 0.5));
  // Between these, every tent is straight.
  const knots = [from, ...upTo(bins).map((bin) => clamp(bin + 0.5, from, to)), to];
  return {
    share: upTo(bins).map((bin) =>
      sum(knots.slice(1).map((end, at) => (end - knots[at]) * tent(bin, (knots[at] + end) / 2))),
    ),
    slope: upTo(bins).map((bin) => ((tent(bin, to) - tent(bin, from)) * bins) / length),
  };
}

type Matrix = number[][];
const transposed = (a: Matrix) => a.map((_, row) => a.map((entries) => entries[row]));
const dot = (a: number[], b: number[]) => a.reduce((total, own, at) => total + own * b[at], 0);
function product(a: Matrix, b: Matrix): Matrix {
  const columns = transposed(b);
  return a.map((row) => columns.map((column) => dot(row, column)));
}

function plainField(bins: number, box: Size, obstacles: Rect[], blocks: Rect[]) {
  const cover = ({ x, y, width, height }: Rect) => ({
    columns: coverage(bins, box.width, x, width),
    rows: coverage(bins, box.height, y, height),
  });
  const [fixed, moving] = [obstacles.map(cover), blocks.map(cover)];
  const covered = (all: typeof fixed, row: number, column: number) =>
    sum(all.map(({ rows, columns }) => rows.share[row] * columns.share[column]));
  const table = (entry: (row: number, column: number) => number) =>
    upTo(bins).map((row) => upTo(bins).map((column) => entry(row, column)));
  const density = table((...bin) => Math.min(1, covered(fixed, ...bin)) + covered(moving, ...bin));
  const cosines = table(
    (k, bin) => Math.sqrt((k ? 2 : 1) / bins) * Math.cos((Math.PI * k * (bin + 0.5)) / bins),
  );
  const waves = product(product(cosines, density), transposed(cosines));
  const scale = (box.width * box.height) / bins ** 2;
  const answers = table((v, u) =>
    u + v === 0 ? 0 : (scale * waves[v][u]) / ((u / box.width) ** 2 + (v / box.height) ** 2),
  );
  const potential = product(product(transposed(cosines), answers), cosines);
  const weighed = (rows: number[], columns: number[]) =>
    dot(
      rows,
      potential.map((entries) => dot(entries, columns)),
    );
  return {
    density: density.flat(),
    gradients: moving.map(({ rows, columns }) => ({
      x: weighed(rows.share, columns.slope),
      y: weighed(rows.slope, columns.share),
    })),
  };
}

function plainWireGradient(netlist: Netlist, layout: Layout, axis: 'x' | 'y', blur: number) {
  const { pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox, weight } = netlist;
  const gradient = new Float64Array(layout.count);
  for (let net = 0; net < netlist.netCount; net++) {
    const pins = upTo(pinStart[net + 1]).slice(pinStart[net]);
    for (const sign of [-1, 1]) {
      const fixed = fixedBox[4 * net + (axis === 'x' ? 0 : 2) + (sign + 1) / 2];
      const places = pins.map(
        (pin) => pinPlace(layout, pinBlock[pin], pinOffsetX[pin], pinOffsetY[pin])[axis],
      );
      const shares = [...places, fixed].map((place) => Math.exp((sign * place) / blur));
      pins.forEach(
        (pin, at) => (gradient[pinBlock[pin]] += (sign * weight[net] * shares[at]) / sum(shares)),
      );
    }
  }
  return gradient;
}

function scene(seed: number, scale: number) {
  const random = new Random(seed);
  const box = { width: scale * (1 + random.next()), height: scale * (1 + random.next()) };
  const rect = (): Rect => {
    const [width, height] = [box.width, box.height].map(
      (side) => side * (0.01 + random.next() ** 3 / 2),
    );
    // Many touch a wall.
    const within = (room: number) => room * clamp(1.4 * random.next() - 0.2, 0, 1);
    return { x: within(box.width - width), y: within(box.height - height), width, height };
  };
  const layout = new Layout(BLOCKS + FILLERS);
  for (const block of upTo(layout.count)) {
    const own = rect();
    for (const key of ['x', 'y', 'width', 'height'] as const) layout[key][block] = own[key];
    layout.orientation[block] = random.below(8);
  }
  const builder = new HypergraphBuilder(new Float64Array(BLOCKS), MACROS, { nets: 20, pins: 100 });
  for (let net = 0; net < 20; net++) {
    for (const block of random.permutation(BLOCKS).subarray(0, 1 + random.below(5))) {
      if (block < MACROS) builder.addPin(block, random.next() - 0.5, random.next() - 0.5);
      else builder.addPin(block);
    }
    while (random.chance(0.3)) builder.addFixedPin(rect().x, rect().y);
    builder.endNet(1 + random.below(3), false);
  }
  return { box, layout, netlist: builder.finish(), obstacles: [rect(), rect(), rect()] };
}

it.each([8, 13, 22, 32])('steps as the plain formulas do, on %i bins a side', (bins) => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1e-9, 1, 1e12), (seed, scale) => {
      const { box, layout, netlist, obstacles } = scene(seed, scale);
      const moving = Int32Array.from(upTo(layout.count).slice(1));
      const field = new DensityField(kernel, bins, box, obstacles);
      const descent = new Descent(
        { netlist, field, moving, momentum: 0.5 },
        new Layout(layout.count).copyFrom(layout),
      );
      const [blur, price] = [0.03 * scale, 3 * descent.evenPrice];
      const pull = netWeightsByBlock(netlist);
      const velocity = { x: new Float64Array(layout.count), y: new Float64Array(layout.count) };
      for (let step = 0; step < 2; step++) {
        const rects = Array.from(moving, (block) => layout.boxOf(block));
        const { gradients } = plainField(bins, box, obstacles, rects);
        for (const [axis, size] of [
          ['x', 'width'],
          ['y', 'height'],
        ] as const) {
          const wires = plainWireGradient(netlist, layout, axis, blur);
          moving.forEach((block, at) => {
            const curvature =
              (DESCENT.curvature.wires * (pull[block] ?? 0)) / blur +
              DESCENT.curvature.field * price * rects[at].width * rects[at].height;
            const shift =
              velocity[axis][block] / 2 - (wires[block] + price * gradients[at][axis]) / curvature;
            layout[axis][block] = clamp(rects[at][axis] + shift, 0, box[size] - rects[at][size]);
            velocity[axis][block] = layout[axis][block] - rects[at][axis];
          });
        }
        descent.step(blur, price);
        const { density } = plainField(bins, box, obstacles, rects.slice(0, -FILLERS));
        const excess = sum(density.map((share) => Math.max(0, share - 1)));
        expect(descent.overflow).toBeCloseTo(excess / bins ** 2, 4);
      }
      const quick = descent.toLayout();
      const errors = upTo(BLOCKS).flatMap((at) => [
        quick.x[at] - layout.x[at],
        quick.y[at] - layout.y[at],
      ]);
      expect(Math.max(...errors.map(Math.abs)) / scale).toBeLessThan(5e-5);
    }),
    { numRuns: 8 },
  );
});

it('follows the blocks that a review has moved or turned', () => {
  const lengthAfter = (isReviewed: boolean) => {
    const { box, layout, netlist } = scene(1, 1);
    const change = () => {
      layout.x[0] /= 2;
      layout.orientation[1] ^= 2;
    };
    if (!isReviewed) change();
    const field = new DensityField(kernel, 8, box, []);
    const moving = Int32Array.from(upTo(BLOCKS));
    const descent = new Descent({ netlist, field, moving, momentum: 0 }, layout);
    if (isReviewed) change();
    descent.followLayout(MACROS);
    descent.step(0.1, descent.evenPrice);
    return layoutWirelength(netlist, descent.toLayout());
  };
  expect(lengthAfter(true)).toBe(lengthAfter(false));
});

it('lends a kernel to one search at a time', () => {
  const first = borrowKernel();
  returnKernel(first);
  expect([borrowKernel() === first, borrowKernel() === first]).toEqual([true, false]);
});
