import { InputError, type PlacedModule, type Rect } from '@floorplan/core';
import { sharedArea } from '@floorplan/core/internal';
import { readDef, readLef } from '@floorplan/lefdef';
import { findProgram, findShared, streamOf } from '@floorplan/testing';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readChip, type ChipOptions, type PlacedChip } from '../src/index.js';

const folder = findShared('cases/chips');
const tclsh = findProgram('tclsh');
const QUICK = { moves: 600 };

const text = (name: string) => readFileSync(join(folder!, name), 'utf8');
const source = (name: string) => ({ name, content: text(name) });
const json = (wishes: object) => ({ name: 'wishes.json', content: JSON.stringify(wishes) });
const lefsOf = (name: string) => {
  const lef = existsSync(join(folder!, `${name}.lef`)) ? `${name}.lef` : 'small.lef';
  return [streamOf(lef, text(lef))];
};
const open = (name: string, options?: ChipOptions, def = text(`${name}.def`)) =>
  readChip({ def: streamOf(`${name}.def`, def), lefs: lefsOf(name) }, options);
const solve = (...given: Parameters<typeof open>) => open(...given).place(QUICK);
const written = (placed: PlacedChip, ...how: Parameters<PlacedChip['write']>) => {
  const content = placed.write(...how);
  return typeof content === 'string' ? content : Buffer.concat([...content]).toString();
};
const designOf = (name: string, def: string) =>
  readDef(streamOf('out.def', def), readLef(lefsOf(name)));
const saying = (words: string | RegExp) => expect.stringMatching(words);
const isClearOf = (rect: Rect) => (macro: PlacedModule) => sharedArea(macro, rect) < 1e-6;

describe.skipIf(!folder)('what users state', () => {
  it('includes a halo for each axis, which reaches the DEF and the Tcl', async () => {
    const placed = await solve('six', { halo: 3, haloY: 2 });
    const def = written(placed, 'm.def');
    expect(def.match(/ ram \+ FIXED \(.*\) \w+ \+ HALO 3000 2000 3000 2000 ;/g)).toHaveLength(6);
    expect(written(placed, 'm.tcl').match(/::halo {mem\d} {3 2 3 2}/g)).toHaveLength(6);
    const narrower = json({ modules: [{ name: 'mem0', halo: 1 }] });
    const again = await open('six', { constraints: narrower }, def).check(undefined, QUICK);
    expect(again.result.legal).toBe(true);
    expect(written(again, 'm.def')).toMatch(
      /mem0 ram \+ FIXED \(.*\) \w+ \+ HALO 1000 1000 1000 1000 ;/,
    );
  });

  it("includes a grid in the DEF's coordinates", async () => {
    const { legal, modules, core } = (await solve('six', { grid: { x: 10, y: 10 } })).result;
    expect({ legal, core }).toEqual({ legal: true, core: { x: 4, y: 4, width: 120, height: 100 } });
    for (const { x, y } of modules) expect([x % 10, y % 10]).toEqual([0, 0]);
    expect(() => open('six', { grid: { x: 0.007, y: 1 } })).toThrow('a multiple of');
    const constraints = json({ modules: [{ name: 'mem0', boundary: ['left'] }] });
    expect(() => open('six', { grid: { x: 10, y: 10 }, constraints })).toThrow('touch the left');
  });

  it.each([undefined, { x: 5, y: 5 }])(
    'includes a partial script, with the grid %j',
    async (grid) => {
      const { legal, modules, notes } = (await solve('six', { grid, fixed: source('partial.tcl') }))
        .result;
      expect([legal, modules.length]).toEqual([true, 6]);
      expect(notes).not.toContainEqual(saying('overhangs'));
      expect(modules.slice(0, 2)).toMatchObject([
        { x: 4, y: 4, orientation: 'FN' },
        { x: 4, y: 30, orientation: 'FN' },
      ]);
      const fixed = { name: 'm.cfg', content: 'mem0 4 4 N\nrom 4 30 N\n' };
      expect(() => open('six', { fixed })).toThrow('m.cfg:2: there is no macro "rom"');
    },
  );

  it('includes a stretch of the edge for I/O pins, which can be written', async () => {
    const pins = [{ name: 'io*', side: 'right', from: 30, to: 40 }];
    const placed = await solve('pin-side', { constraints: json({ pins }) });
    const [macro] = placed.result.modules;
    expect(macro.x + macro.width).toBeGreaterThan(95);
    const { ports } = designOf('pin-side', written(placed, 'm.def', { placePins: true }));
    for (const { at } of ports) {
      expect(at!.x).toBeCloseTo(107.5);
      expect(Math.abs(at!.y - 35)).toBeLessThanOrEqual(5);
    }
    expect(new Set(ports.map(({ at }) => at!.y)).size).toBe(4);
    expect(written(placed, 'm.tcl', { placePins: true }).match(/::pin {io/g)).toHaveLength(4);
  });

  it.each([
    [{ name: 'x*', side: 'top' }, 'matches no I/O pin'],
    [{ name: 'io*', side: 'top', to: 200 }, "must lie on the die's top side"],
    [{ name: 'io*', side: 'top', from: 9, to: 3 }, 'from 9 above to 3'],
  ])('is refused as %j', (entry, reason) => {
    expect(() => open('pin-side', { constraints: json({ pins: [entry] }) })).toThrow(reason);
  });

  it('includes masters of any class', async () => {
    expect(() => open('class-none')).toThrow(/no macro.*"ram".*--macro/);
    expect(() => open('class-none', { macros: ['ram', 'rom'] })).toThrow(
      '"rom" matches the master of no',
    );
    const chip = open('class-none', { macros: ['r*'] });
    const placed = await chip.place(QUICK);
    expect([placed.result.legal, chip.counts.macros]).toEqual([true, 2]);
    const script = written(placed, 'm.tcl');
    expect(script).not.toMatch(/^place_macro/m);
    expect(chip.readPlacement(streamOf('m.tcl', script))).toEqual({
      placement: placed.result.modules,
      warnings: [],
    });
  });
});

describe.skipIf(!folder)('a halo from the technology', () => {
  it('is taken for a search, and not for a check', async () => {
    const chip = open('three', { defaultHalo: true });
    const { legal, defaultHalo, notes, modules } = (await chip.place(QUICK)).result;
    expect({ legal, defaultHalo }).toEqual({ legal: true, defaultHalo: 8 });
    expect(notes).toContainEqual(saying('got one of 8 µm'));
    const touching = modules.map((macro, at) => ({ ...macro, x: 10 + 20 * at, y: 10 }));
    expect((await chip.check(touching)).result.legal).toBe(true);
    expect((await chip.place({ ...QUICK, from: touching })).result.defaultHalo).toBe(0);
  });

  it('is narrower where the macros would not fit', async () => {
    const region = { kind: 'region', modules: ['*'], x: 10, y: 10, width: 21, height: 39 };
    const constraints = json({ constraints: [region] });
    const { result } = await solve('three', { defaultHalo: true, constraints });
    expect(result).toMatchObject({ legal: true, defaultHalo: 2 });
  });
});

describe.skipIf(!folder)('what the files state', () => {
  it('leaves the halos between fixed macros untested', async () => {
    const { legal, notes } = (await solve('fixed-neighbours', { halo: 10 })).result;
    expect(legal).toBe(true);
    expect(notes).toContainEqual(saying('closer to each other than their halos: "u", "v"'));
  });

  it('lets a master without SYMMETRY be mirrored', async () => {
    const { legal, notes } = (await open('no-symmetry').check()).result;
    expect(legal).toBe(true);
    expect(notes).toContainEqual(saying('without SYMMETRY.*"blk"'));
  });

  it('turns a macro that fits in no other way', async () => {
    const { result } = await solve('turn-only');
    expect(result).toMatchObject({ legal: true, modules: [{ width: 90, height: 20 }] });
    const constraints = json({ modules: [{ name: 'm', orientations: ['N'] }] });
    expect(open('turn-only', { constraints }).warnings).toEqual([
      saying('only if it is turned.*"orientations"'),
    ]);
  });

  it('lets L-shapes interlock', async () => {
    const chip = open('l-macros', { halo: 0 });
    const checked = await chip.check();
    expect(checked.result.violations).toEqual([]);
    expect(checked.result.modules[0].polygon).toContainEqual([14, 14]);
    expect(written(checked, 'm.tcl').match(/-exact -allow_overlap/g)).toHaveLength(2);
    const [a, b] = checked.result.modules;
    expect((await chip.check([a, b])).result.legal).toBe(true);
    expect((await chip.check([a, { ...b, y: b.y - 1 }])).result.legal).toBe(false);
    expect((await chip.place(QUICK)).result.legal).toBe(true);
  });

  it('keeps other macros out of a fence', async () => {
    const { legal, modules } = (await solve('fence')).result;
    expect(legal).toBe(true);
    const isClear = isClearOf({ x: 4, y: 4, width: 80, height: 60 });
    expect(modules.map(isClear)).toEqual([false, true, true, true, true, true]);
  });

  it('weighs nets', async () => {
    expect((await solve('net-weight')).result.modules[0].x).toBeLessThan(20);
  });

  it("keeps clear of a component's blockage, which moves with it", async () => {
    const [, v] = (await solve('component-blockage')).result.modules;
    expect(v).toSatisfy(isClearOf({ x: 10, y: 30, width: 40, height: 40 }));
    const freed = await solve('component-blockage', { unfix: true });
    const design = designOf('component-blockage', written(freed, 'm.def'));
    expect(design.instances[0].halo).toEqual([0, 40, 20, 0]);
    expect(design.componentBlockages).toEqual([]);
    expect(design.warnings).not.toContainEqual(saying('promises'));
  });

  it('may have a # in its HISTORY', async () => {
    expect((await solve('history')).result.core).toMatchObject({ width: 80, height: 80 });
  });

  it("keeps a divider's backslash for LibreLane", async () => {
    const chip = open('slash');
    const placed = await chip.place(QUICK);
    const cfg = written(placed, 'm.cfg');
    expect(cfg).toMatch(/^top\\\/bank\[0\]\.ram /);
    expect(chip.readPlacement(streamOf('m.cfg', cfg)).placement).toEqual(placed.result.modules);
  });
});

describe.skipIf(!folder)('a doubt about the problem', () => {
  const emptied = () => text('three.def').replace(/- ([nm]) \(.*;/g, '- $1 ;');
  const padded = () =>
    text('fixed-before.def')
      .replace('( 70000 45000 )', '( 40000 0 )')
      .replace('( 10000 45000 )', '( 40000 88000 )');

  it.each([
    ['class-ring-mixed', /"oldram".*--macro/, undefined],
    ['no-nets', /no nets.*give a DEF/, undefined],
    ['unplaced-pad', /pads that have no place.*"pad"/, undefined],
    ['three', /2 of the 3 nets have fewer than two pins/, emptied],
    ['fixed-before', /leaves the macros outside the core fixed.*"u"/, padded],
    ['fixed-before', /moves macros.*pad ring: "v"/, padded],
  ])('is raised for %s: %s', async (name, doubt, def) => {
    const chip = open(name, { unfix: true }, def?.());
    expect(chip.warnings).toContainEqual(saying(doubt));
    expect((await chip.check()).result.notes).toContainEqual(saying(doubt));
  });
});

describe.skipIf(!folder || !tclsh)("a script, in a model of OpenROAD's rules", () => {
  const standIn = readFileSync(new URL('openroad-stand-in.tcl', import.meta.url), 'utf8');

  it.each([
    ['placed-before', () => ({ halo: 1 })],
    ['fixed-before', () => ({ unfix: true })],
    ['three', () => ({ constraints: source('group.json') })],
    ['three', () => ({ constraints: source('corner.json') })],
    ['three', () => ({ fixed: { name: 'm.cfg', content: 'u 2 2 N' } })],
    ['turn-only', () => ({})],
    ['class-none', () => ({ macros: ['ram'] })],
  ])('runs twice for %s, and leaves each macro where it was put', async (name, options) => {
    const placed = await solve(name, options());
    const { legal, core, modules } = placed.result;
    const macros = designOf(name, text(`${name}.def`)).instances.filter((instance) =>
      modules.some((own) => own.name === instance.name),
    );
    const script = written(placed, 'm.tcl');
    const input = [
      standIn,
      `core ${core.x} ${core.y} ${core.width} ${core.height}`,
      ...macros.map(
        ({ name: own, master, status, place }) =>
          `instance ${own} ${master.className} ${master.width} ${master.height} ${status} ${place?.x ?? 0} ${place?.y ?? 0}`,
      ),
      ...[script, 'report', script, 'report'],
    ].join('\n');
    // At its prompt, tclsh would go on after an error.
    const lines = execFileSync(tclsh!, {
      input: `if {[catch {\n${input}\n} fault]} { puts $fault }\n`,
      encoding: 'utf8',
    })
      .trim()
      .split('\n');
    const places = modules.map(({ x, y, width, height }) =>
      [x, y, x + width, y + height].map((length) => Math.round(1000 * length)).join(' '),
    );
    expect(legal).toBe(true);
    expect(lines).toEqual([...places, saying(/^\d+ blockages/), ...places, lines[places.length]]);
  });
});

describe.skipIf(!folder)('a Bookshelf design', () => {
  const read = (change = (content: string) => content) => {
    const file = (name: string) => streamOf(name, change(text(`bookshelf/${name}`)));
    return readChip({ aux: file('mixed.aux'), open: file }, { defaultHalo: true });
  };

  it('has two macros among three cells, whose places are written as a .pl', async () => {
    const chip = read();
    expect(chip).toMatchObject({
      name: 'mixed',
      counts: { macros: 2, cells: 3, nets: 3 },
      warnings: [],
    });
    const placed = await chip.place(QUICK);
    expect(placed.result).toMatchObject({ legal: true, core: { width: 40, height: 30 } });
    const pl = written(placed, 'm.pl');
    expect(pl).toMatch(
      /^UCLA pl 1.0\n(m\d \d+ \d+ : \w+ \/FIXED\n){2}(c\d \d+ \d+ : N\n){3}p0 -1 15 : N \/FIXED\n/,
    );
    expect(chip.readPlacement(streamOf('m.pl', pl)).placement).toEqual(placed.result.modules);
    expect(() => placed.write('m.def')).toThrow(InputError);
  });

  it.each([
    ['c1 3 2', 'c1 3 x', 'mixed.nodes:7: expected a number, but found "x"'],
    ['c2 2 2\n', '', 'mixed.nodes:2: this promises 7 nodes, but there are 6'],
    [' c2 O', ' c9 O', 'mixed.nets:13: there is no node "c9"'],
    [' c0 I : 0 0\n', '', 'mixed.nets:4: this net lacks 1 of its pins'],
    [' Height : 2\n', '', 'mixed.scl:9: this row has no Height'],
    ['mixed.scl', '', 'mixed.aux: this lists no .scl file'],
  ])('is refused with %j as %j', (old, changed, message) => {
    expect(() => read((content) => content.replace(old, changed))).toThrow(message);
  });
});
