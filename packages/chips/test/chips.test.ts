import {
  InputError,
  ORIENTATIONS,
  orientedX,
  orientedY,
  sharedArea,
  type Rect,
} from '@floorplan/core';
import { readDef, readLef } from '@floorplan/lefdef';
import { ImpossibleError, solve } from '@floorplan/solver';
import { findShared, GENERATED_LEF, generatedDef, streamOf } from '@floorplan/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { readChip, type ChipOptions, type PlacedChip } from '../src/index.js';

const DEF = [...generatedDef({ macros: 4, cells: 400 })].join('');
const QUICK = { moves: 200_000 };
const lefs = [streamOf('tile.lef', GENERATED_LEF)];
const open = (def = DEF, options?: ChipOptions) =>
  readChip({ def: streamOf('tile.def', def), lefs }, options);
const wishing = (wishes: object, halo = 1) =>
  open(DEF, {
    halo,
    constraints: { name: 'wishes.json', content: JSON.stringify(wishes, null, 1) },
  });
const textOf = (content: ReturnType<PlacedChip['write']>) =>
  typeof content === 'string' ? content : Buffer.concat([...content]).toString();
const grown = ({ x, y, width, height }: Rect, by: number) => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});
const withSection = (section: string) => DEF.replace('END DESIGN', `${section}\nEND DESIGN`);

const chip = open(DEF, { halo: 1 });
const placed = await chip.place(QUICK);
const { result } = placed;

describe('a placed chip', () => {
  it('has its macros in the core, on the grid, two halos apart, and only mirrored', () => {
    expect(result).toMatchObject({ legal: true, core: { x: 2.8, y: 2.8 }, cells: { count: 400 } });
    for (const macro of result.modules) {
      expect(sharedArea(macro, result.core)).toBeCloseTo(18 * 12);
      expect(['N', 'S', 'FN', 'FS']).toContain(macro.orientation);
      for (const start of [macro.x, macro.y])
        expect(start * 200).toBeCloseTo(Math.round(start * 200), 6);
      for (const other of result.modules) {
        if (other !== macro) expect(sharedArea(grown(macro, 1), grown(other, 1))).toBeCloseTo(0);
      }
    }
  });

  it('lists the steps that ran, whose moves add up', () => {
    const { steps = [], moves } = result;
    expect(steps.map(({ name }) => name).join(' ')).toMatch(/^prepare (round-\d )+place-cells$/);
    expect(steps.reduce((sum, step) => sum + step.moves, 0)).toBe(moves);
  });

  it('has shorter wires than with a macro in each corner, whose pins face the edge', async () => {
    const { x, y, width, height } = result.core;
    const cornered = result.modules.map((macro, at) => ({
      ...macro,
      x: at % 2 ? x + width - macro.width : x,
      y: at < 2 ? y + height - macro.height : y,
      orientation: at % 2 ? ('FN' as const) : ('N' as const),
    }));
    expect((await chip.check(cornered)).result.wirelength).toBeGreaterThan(1.1 * result.wirelength);
  });

  it.each(['m.tcl', 'm.cfg', 'm.def', 'm.def.gz', 'm.librelane.json', 'm.json'])(
    'reads back from %s',
    (name) => {
      const content = placed.write(name);
      const bytes = typeof content === 'string' ? content : Buffer.concat([...content]);
      expect(chip.readPlacement(streamOf(name, bytes))).toEqual({
        placement: result.modules,
        warnings: [],
      });
    },
  );

  it('has the wirelength of the DEF that it writes with its cells', () => {
    const written = textOf(placed.write('m.def', { placeCells: true }));
    expect(written.replace(/(ram|gate) \+ \w+ \( \d+ \d+ \) \w+( \+ HALO( 1000){4})?/g, '$1')).toBe(
      DEF,
    );
    const library = readLef(lefs);
    const { nets, instances, ports } = readDef(
      streamOf('m.def', written.replaceAll('PLACED', 'FIXED')),
      library,
    );
    const pointOf = (pin: number) => {
      if (nets.pinOwner[pin] < 0) return ports[~nets.pinOwner[pin]].at!;
      const { place, master } = instances[nets.pinOwner[pin]];
      const { x, y } = library.pinOffsets[nets.pinOffset[pin]];
      const way = ORIENTATIONS.indexOf(place!.orientation);
      return {
        x: place!.x + master.width / 2 + orientedX(way, x, y),
        y: place!.y + master.height / 2 + orientedY(way, x, y),
      };
    };
    let total = 0;
    for (let net = 0; net < nets.count; net++) {
      const points = Array.from({ length: nets.pinStart[net + 1] - nets.pinStart[net] }, (_, at) =>
        pointOf(nets.pinStart[net] + at),
      );
      for (const along of [points.map(({ x }) => x), points.map(({ y }) => y)])
        total += Math.max(...along) - Math.min(...along);
    }
    expect(total / result.wirelength).toBeCloseTo(1, 2);
    expect(result.cells.overflow).toBeLessThan(0.12);
  });

  it("is not legal with overlaps or missing macros, and says where in the DEF's coordinates", async () => {
    const [first, second] = result.modules;
    const { violations } = (await chip.check([first, { ...second, x: first.x, y: first.y }]))
      .result;
    expect(violations.map(({ kind }) => kind).sort()).toEqual(['missing', 'missing', 'overlap']);
    const fixed = open(textOf(placed.write('m.def')));
    const moved = await fixed.check(result.modules.with(0, { ...first, x: 3, y: 4 }));
    expect(moved.result.violations.find(({ kind }) => kind === 'fixed')!.message).toContain(
      `(${first.x}, ${first.y}), but lies at (3, 4)`,
    );
  });

  it('keeps its FIXED macros, unless they are freed', async () => {
    const finished = textOf(placed.write('m.def'));
    const kept = await open(finished).place(QUICK);
    expect(kept.result.modules).toEqual(result.modules);
    expect(kept.write('m.tcl')).not.toContain('place_macro');
    expect(
      textOf((await open(finished, { unfix: true }).place(QUICK)).write('m.tcl')).match(
        /place_macro/g,
      ),
    ).toHaveLength(4);
  });

  it('is legal even if it is cancelled at once', async () => {
    const cancelled = { time: 60, signal: AbortSignal.abort() };
    const { legal, notes } = (await open(DEF, { halo: 1 }).place(cancelled)).result;
    expect({ legal, notes }).toEqual({ legal: true, notes: [expect.stringContaining('rough')] });
  });
});

describe('on a machine of any speed', () => {
  const { now } = performance;
  afterEach(() => void (performance.now = now));
  /** Each reading of the clock takes this long, and a search reads it in every step. */
  const slowTo = (milliseconds: number) => {
    let clock = 0;
    performance.now = () => (clock += milliseconds);
  };
  const ROUGH = expect.stringContaining('rough');

  it('gives the same for the same seed and moves', async () => {
    slowTo(1000);
    expect((await chip.place(QUICK)).result.modules).toEqual(result.modules);
  });

  it('does in three times the time what a machine three times as fast does', async () => {
    const fixed = open(textOf(placed.write('m.def')));
    slowTo(1);
    const fast = (await fixed.place({ time: 10 })).result;
    slowTo(3);
    const slow = (await fixed.place({ time: 30 })).result;
    expect(slow.notes).not.toContainEqual(ROUGH);
    expect(Math.abs(slow.wirelength / fast.wirelength - 1)).toBeLessThan(0.02);
  });

  it('ends on time where that is too short, and says that the wirelength is rough', async () => {
    const fixed = open(textOf(placed.write('m.def')));
    slowTo(100);
    const { seconds, notes } = (await fixed.place({ time: 20 })).result;
    expect(seconds).toBeLessThan(22);
    expect(notes).toContainEqual(ROUGH);
  });
});

describe('what a design or its constraints ask for', () => {
  it('includes blockages, a notched die and regions', async () => {
    const def =
      withSection(`BLOCKAGES 1 ; - PLACEMENT RECT ( 28000 0 ) ( 30000 60000 ) ; END BLOCKAGES
      REGIONS 1 ; - low ( 30000 0 ) ( 60000 20000 ) ; END REGIONS
      GROUPS 1 ; - one bank[3]* + REGION low ; END GROUPS`).replace(
        /DIEAREA .*/,
        'DIEAREA ( 0 0 ) ( 60000 0 ) ( * 60000 ) ( 15000 * ) ( * 50000 ) ( 0 * ) ;',
      );
    const { legal, modules } = (await open(def).place(QUICK)).result;
    expect(legal).toBe(true);
    for (const macro of modules) {
      expect(sharedArea(macro, { x: 28, y: 0, width: 2, height: 60 })).toBeCloseTo(0);
      expect(sharedArea(macro, { x: 0, y: 50, width: 15, height: 10 })).toBeCloseTo(0);
    }
    expect(sharedArea(modules[3], { x: 30, y: 0, width: 30, height: 20 })).toBeCloseTo(18 * 12);
  });

  it('includes halos, sides, groups and fixed places, by pattern', async () => {
    const { legal, modules, core } = (
      await wishing({
        modules: [
          { name: 'bank*', halo: 0.5, orientations: ['N'] },
          { name: 'bank[0].ram', fixed: { x: 5, y: 5, orientation: 'FS' } },
          { name: '*[1]*', boundary: ['top'] },
        ],
        constraints: [{ kind: 'group', modules: ['*[2]*', '*[3]*'] }],
      }).place(QUICK)
    ).result;
    expect(legal).toBe(true);
    expect(modules[0]).toMatchObject({ x: 5, y: 5, orientation: 'FS' });
    expect(modules[1].y + 12).toBeCloseTo(core.y + core.height);
    const [a, b] = modules.slice(2);
    expect(Math.max(Math.abs(a.x - b.x) - 18, Math.abs(a.y - b.y) - 12)).toBeCloseTo(1);
  });

  it.each([
    [{ modules: [{ name: 'rom*' }] }, /wishes.json:4:.*"rom\*", which matches no macro/],
    [{ modules: [{ name: '*', fixed: { x: 1, y: 1 } }] }, /must match one macro, not 4/],
    [{ modules: [{ name: '*', halo: -1 }] }, /wishes.json:5:.*must be zero or more/],
    [{ constraints: [{ kind: 'near', modules: ['*'] }] }, /wishes.json:4:.*kind must be/],
    [{ halo: 1 }, /halo is not a known key/],
  ])('is refused as %j', (wishes, message) => {
    expect(() => wishing(wishes)).toThrow(message);
    expect(() => wishing(wishes)).toThrow(InputError);
  });

  it.each([
    [{ halo: 40 }, 'halos'],
    [{ density: 0.2 }, 'the standard cells need 2,800 µm² at a density of 0.2'],
  ])('cannot fit with %j', async (options, reason) => {
    const placing = open(DEF, options).place({ time: 1000 });
    await expect(placing).rejects.toThrow(ImpossibleError);
    await expect(placing).rejects.toThrow(reason);
  });

  it('may leave the I/O pins without a place', async () => {
    const { notes, legal } = (await open(DEF.replace(/ \+ FIXED \(.*\) N/g, '')).place(QUICK))
      .result;
    expect({ legal, notes }).toEqual({
      legal: true,
      notes: [expect.stringMatching(/free on the die's edge: 8/)],
    });
  });
});

it('becomes a problem of macros and clusters that the ordinary search solves', async () => {
  const { problem } = chip.toProblem(50);
  const clusters = problem.modules.filter((module) => module.kind === 'soft');
  expect(clusters.length).toBeLessThanOrEqual(50);
  expect(clusters.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo((400 * 1.4) / 0.7);
  expect((await solve(problem, QUICK)).legal).toBe(true);
});

const chips = findShared('benchmarks/chips');
describe.skipIf(!chips)('the public designs', () => {
  const read = (design: string, halo: number) => {
    const folder = join(chips!, design);
    const named = (pattern: RegExp) =>
      readdirSync(folder)
        .filter((name) => pattern.test(name))
        .map((name) => streamOf(name, readFileSync(join(folder, name))));
    return {
      named,
      chip: readChip({ def: named(/^design/)[0], lefs: named(/\.t?lef/) }, { halo }),
    };
  };

  it("has mbist's published wirelength, from its DEF and from its .cfg", async () => {
    const { chip, named } = read('mbist_sky130', 60);
    for (const placement of [undefined, chip.readPlacement(named(/cfg$/)[0]).placement]) {
      const { legal, wirelength } = (await chip.check(placement)).result;
      expect([legal, Math.round(wirelength)]).toEqual([true, 1_235_562]);
    }
  });

  it("is near the independent placer's wirelength on gcd", async () => {
    const { legal, wirelength } = (await read('gcd_mem5_ng45', 0.5).chip.check()).result;
    expect(legal).toBe(true);
    expect(Math.abs(wirelength / 6222 - 1)).toBeLessThan(0.1);
  });
});

describe('a chip that starts from a placement', () => {
  const staying = { moves: 60_000, displacement: 1000 };

  it('leaves legal macros where they are', async () => {
    const again = await chip.place({ ...staying, from: result.modules });
    expect(again.result).toMatchObject({ legal: true, displacement: { max: 0 } });
  });

  it('places a macro that the start lacks', async () => {
    const again = await chip.place({ ...staying, from: result.modules.slice(1) });
    expect(again.result.legal).toBe(true);
    expect(again.result.displacement.mean).toBeLessThan(result.core.width / 4);
  });
});
