import {
  checkPlacement,
  Layout,
  ORIENTATIONS,
  orientedX,
  orientedY,
  Random,
  type Placement,
  type Rect,
} from '@floorplan/core';
import { Budget, layoutWirelength, sharedArea } from '@floorplan/core/internal';
import { HypergraphBuilder } from '@floorplan/global-placement/internal';
import { readDef, readLef } from '@floorplan/lefdef';
import { findShared, streamOf } from '@floorplan/testing';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { NetPulls } from '../src/cells/net-pulls.js';
import { Room } from '../src/cells/room.js';
import { readChip, type ChipOptions } from '../src/index.js';
import { toModel } from '../src/model/model.js';
import { Bins } from '../src/routing/congestion.js';
import { TrackGrid } from '../src/routing/tracks.js';
import { formArrays } from '../src/tidy/arrays.js';
import { MacroRules } from '../src/tidy/macro-rules.js';
import { findSlivers } from '../src/tidy/slivers.js';
import { untidiness } from '../src/tidy/untidiness.js';

const folder = findShared('cases/chips');
const QUICK = { moves: 4000 };

const filesOf = (name: string, edit = (lef: string) => lef) => {
  const text = (file: string) => readFileSync(join(folder!, file), 'utf8');
  const lef = existsSync(join(folder!, `${name}.lef`)) ? `${name}.lef` : 'small.lef';
  return { def: streamOf('a.def', text(`${name}.def`)), lefs: [streamOf(lef, edit(text(lef)))] };
};
const designOf = (name: string) => readDef(filesOf(name).def, readLef(filesOf(name).lefs));
const solve = async (name: string, options?: ChipOptions) =>
  (await readChip(filesOf(name), options).place(QUICK)).result;

/** For each pin of a macro, whether its centre is on one of the tracks that the DEF lists. */
function onTracks(
  design: ReturnType<typeof designOf>,
  placed: Rect & { name: string; orientation: (typeof ORIENTATIONS)[number] },
  only?: 'x' | 'y',
) {
  const { master } = design.instances.find(({ name }) => name === placed.name)!;
  const way = ORIENTATIONS.indexOf(placed.orientation);
  return master.signalPins!.flatMap(({ x, y, layer }) => {
    const axis = design.library.layers![layer].isHorizontal ? 'y' : 'x';
    const centre = {
      x: placed.x + placed.width / 2 + orientedX(way, x, y),
      y: placed.y + placed.height / 2 + orientedY(way, x, y),
    }[axis];
    const lines = design
      .tracks!.filter((tracks) => tracks.layer === layer && tracks.axis === axis)
      .flatMap(({ start, step, count }) =>
        Array.from({ length: count }, (_, at) => start + at * step),
      );
    return only && only !== axis ? [] : lines.some((line) => Math.abs(line - centre) < 1e-6);
  });
}

describe.skipIf(!folder)('macros that route', () => {
  it.each([
    ['six', { halo: 3 }, 72],
    ['six', {}, 72],
    ['two-layers', {}, 6],
  ])('have all pins on tracks in %s with %j', async (name, options, pins) => {
    const { legal, modules, notes = [] } = await solve(name, options);
    const design = designOf(name);
    expect(legal).toBe(true);
    expect(modules.flatMap((placed) => onTracks(design, placed))).toEqual(Array(pins).fill(true));
    expect(notes.join()).not.toContain('tracks');
  });

  it('have the places on tracks that trying every one finds', () => {
    const design = designOf('two-layers');
    const model = toModel(design, {});
    const { name, master } = design.instances[0];
    const random = new Random(3);
    for (const orientation of ['N', 'FN'] as const) {
      const lattice = new TrackGrid(model).latticeOf(master, orientation, 'x');
      const fits = (x: number) =>
        onTracks(
          design,
          { ...master, name, orientation, x: model.frame.core.x + x, y: 0 },
          'x',
        ).every(Boolean);
      const from = 2000 + random.below(8000);
      let [below, above] = [from, from];
      while (!fits(below / 200)) below--;
      while (!fits(above / 200)) above++;
      expect(lattice.atOrBelow(from / 200)).toBeCloseTo(below / 200, 9);
      expect(lattice.atOrAbove(from / 200)).toBeCloseTo(above / 200, 9);
    }
  });

  it('stay legal off their tracks, with a note that counts the pins', async () => {
    const chip = readChip(filesOf('six'));
    const { modules } = await solve('six', { halo: 3 });
    const moved = modules.findIndex(({ y }) => y < 60);
    const { legal, notes } = (
      await chip.check(modules.with(moved, { ...modules[moved], y: modules[moved].y + 0.1 }), QUICK)
    ).result;
    expect(legal).toBe(true);
    expect(notes).toContain('macro pins that lie off their tracks: 12 of 72');
  });

  it("have room between their pins and the die's edge", async () => {
    const [{ x, width, orientation }] = (await solve('pins-at-edge', { halo: 10 })).modules;
    expect(['N', 'FS'].includes(orientation) ? x : 100 - x - width).toBeGreaterThanOrEqual(10);
  });

  it('that stand staggered are gathered into an array, which is legal', () => {
    const model = toModel(designOf('six'), { halo: 1 });
    const [roomy, tight] = [new MacroRules(model, 'roomy'), new MacroRules(model, 'tight')];
    const rate = (placement: Placement) => untidiness({ roomy, tight }, placement);
    const staggered = model.problem.modules.map(({ name }, at) => ({
      ...{ name, width: 30, height: 20, orientation: 'N' as const },
      ...{ x: 8 + 36 * (at % 3) + at / 2, y: 20 + 26 * Math.floor(at / 3) + at },
    }));
    const effort = { random: new Random(1), budget: new Budget(QUICK) };
    const growth = formArrays(tight, staggered, Infinity, effort, rate);
    let step = growth.next();
    while (!step.done) step = growth.next();
    const tidy = step.value;
    expect(checkPlacement(model.problem, tidy)).toEqual([]);
    for (const one of tidy)
      expect(tidy.filter(({ x, y }) => x === one.x || y === one.y).length).toBeGreaterThan(1);
    expect(rate(tidy)).toBeLessThan(rate(staggered));
  });

  it('leave no gap below the channel without a blockage', async () => {
    const chip = readChip(filesOf('six'), { channel: 5 });
    const { modules } = await solve('six');
    const inRows = modules.map((placed, at) => ({
      ...placed,
      x: 4 + 33 * (at % 3),
      y: 4 + 20 * Math.floor(at / 3),
    }));
    const def = Buffer.concat([
      ...(await chip.check(inRows, QUICK)).write('a.def'),
    ] as Uint8Array[]);
    for (const gap of ['( 34000 4000 ) ( 37000 24000 )', '( 67000 24000 ) ( 70000 44000 )'])
      expect(def.toString()).toContain(`PLACEMENT + SOFT RECT ${gap}`);
  });

  it('are more congested where they obstruct more layers', async () => {
    const { modules } = await solve('six', { halo: 3 });
    const peakWith = async (layers: string[]) => {
      const shapes = layers.map((layer) => `LAYER ${layer} ; RECT 0 0 30 20 ;`).join(' ');
      const files = filesOf('six', (lef) =>
        lef.replace(/(OBS[^]*?)?END ram/, `OBS ${shapes} END END ram`),
      );
      return (await readChip(files).check(modules, QUICK)).result.routing!.peak;
    };
    expect(await peakWith(['m2', 'm3', 'm5'])).toBeGreaterThan(1.5 * (await peakWith(['m5'])));
  });
});

it('spreads amounts over bins as their overlaps say', () => {
  const random = new Random(1);
  const bins = new Bins(5, 4);
  const boxes = Array.from({ length: 30 }, () => ({
    ...{ x: 7 * random.next() - 2, y: 6 * random.next() - 2, amount: random.next() },
    ...{ width: 4 * random.next(), height: 4 * random.next() },
  }));
  for (const { x, y, width, height, amount } of boxes)
    bins.add(x, y, x + width, y + height, amount);
  bins.totals().forEach((total, bin) => {
    const square = { x: bin % 5, y: Math.floor(bin / 5), width: 1, height: 1 };
    expect(total).toBeCloseTo(
      boxes.reduce((sum, box) => sum + box.amount * sharedArea(box, square), 0),
      9,
    );
  });
});

it('finds slivers between boxes and at the edge, but no gap that is wide or holds no cell', () => {
  const boxes = [
    { x: 2, y: 0, width: 10, height: 10 },
    { x: 15, y: 0.5, width: 10, height: 5 },
    { x: 30, y: 0, width: 9.75, height: 18 },
  ];
  expect(findSlivers(boxes, { width: 40, height: 20 }, 4, { width: 0.5, height: 1 })).toEqual([
    { x: 0, y: 0, width: 2, height: 10 },
    { x: 12, y: 0.5, width: 3, height: 5 },
    { x: 30, y: 18, width: 9.75, height: 2 },
  ]);
});

it('takes small pockets for holes, but not the main room or a large pocket', () => {
  const walls = [
    { x: 10, y: 0, width: 2, height: 12 },
    { x: 0, y: 10, width: 12, height: 2 },
    { x: 70, y: 0, width: 2, height: 100 },
  ];
  const room = new Room({ width: 100, height: 100 }, walls, 1);
  expect(room.holes(Infinity)).toEqual([{ x: 0, y: 0, width: 10, height: 10 }]);
  expect(room.holes(99)).toEqual([]);
});

it("finds from a macro's pulls what a move would do to its wires", () => {
  const random = new Random(2);
  const builder = new HypergraphBuilder(new Float64Array(12).fill(1), 2, { nets: 9, pins: 40 });
  for (let net = 0; net < 9; net++) {
    builder.addPin(0, random.next() - 0.5, random.next() - 0.5);
    for (let pin = 0; pin <= net % 3; pin++) builder.addPin(2 + random.below(10));
    if (net % 2) builder.addFixedPin(50 * random.next(), 50 * random.next());
    builder.endNet(1 + net, false);
  }
  const nets = builder.finish();
  const layout = new Layout(12);
  for (const values of [layout.x, layout.y])
    values.forEach((_, at) => (values[at] = 50 * random.next()));
  for (const values of [layout.width, layout.height]) values.fill(8);
  layout.orientation[1] = ORIENTATIONS.indexOf('FN');
  const pulls = new NetPulls(nets, layout, 2);
  const [foretold, before] = [
    pulls.lengthAt(0, 1) - pulls.lengthAt(0, 0),
    layoutWirelength(nets, layout),
  ];
  for (const values of [layout.x, layout.y, layout.orientation]) values[0] = values[1];
  expect(foretold).toBeCloseTo(layoutWirelength(nets, layout) - before, 9);
});
