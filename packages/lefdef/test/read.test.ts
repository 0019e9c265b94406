import { InputError } from '@floorplan/core';
import { streamOf } from '@floorplan/testing';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { namePattern, readDef, readLef } from '../src/index.js';
import { DEF, designOf, LEF, library } from './samples.js';

describe('LEF', () => {
  const ram = library.masters.get('ram')!;

  it('gives a master its class, size, symmetry and the pitch of its pins', () => {
    expect(ram).toMatchObject({
      role: 'macro',
      width: 20,
      height: 10,
      orientations: ['N', 'FS'],
      pinPitch: 0.4,
    });
    expect(library.masters.get('gate')).toMatchObject({ role: 'cell', orientations: ['N'] });
    expect(library.manufacturingGrid).toBe(0.005);
  });

  it('adds the origin to the pins, and leaves the box where it is', () => {
    expect(library.pinOffsets[ram.pins.get('d[0]')!]).toEqual({ x: -9, y: -4 });
    expect(ram.pins.get('VDD')).toBe(-1);
  });

  it.each([
    ['SIZE 20 BY 10 ;', 'SIZE 20 10 ;', 'cells.lef:11: expected "BY", but found "10"'],
    ['SIZE 20 BY 10 ;', 'SIZE 20 BY 10', 'cells.lef:12: expected ";", but found "SYMMETRY"'],
    ['SIZE 20 BY 10 ;', '', 'cells.lef:8: the macro "ram" has no SIZE'],
    ['END ram\nMACRO', 'MACRO', 'cells.lef:8: the macro "ram" has no END'],
    ['POLYGON 0 0', 'POLYGON 0 x', 'cells.lef:22: expected a number, but found "x"'],
  ])('names the line where %j is %j', (good, bad, message) => {
    expect(() => readLef([streamOf('cells.lef', LEF.replace(good, bad))])).toThrow(message);
  });

  it('keeps the first of two masters of one name, and warns if they differ', () => {
    const other = streamOf('other.lef', LEF.replace('20 BY 10', '30 BY 10'));
    const { masters, warnings } = readLef([streamOf('cells.lef', LEF), other]);
    expect(masters.get('ram')!.width).toBe(20);
    expect(warnings).toEqual([expect.stringContaining('other.lef:8: "ram" is defined again')]);
  });
});

it("has a technology's layers and tracks, and a macro's pins and obstructions on them", () => {
  const lef = `LAYER v TYPE CUT ; END v
    LAYER m1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.2 0.3 ; WIDTH 0.1 ; END m1
    LAYER m2 TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 0.4 ; END m2
    MACRO rom CLASS RING ; ORIGIN 1 1 ; SIZE 10 BY 10 ;
      PIN a PORT LAYER m2 ; RECT -1 0 1 2 ; END END a
      PIN clk USE CLOCK ; PORT LAYER m2 ; RECT 0 0 1 1 ; END END clk
      OBS LAYER m1 ; RECT -1 -1 9 6 ; LAYER m2 ; RECT -1 -1 9 2 ; RECT -1 -1 9 2 ; END
    END rom`;
  const library = readLef([streamOf('rom.lef', lef)], { macros: ['r*'] });
  expect(library.layers).toEqual([
    { name: 'm1', isHorizontal: true, pitch: 0.3, width: 0.1 },
    { name: 'm2', isHorizontal: false, pitch: 0.4 },
  ]);
  expect(library.masters.get('rom')).toMatchObject({
    signalPins: [{ x: -4, y: -3, layer: 1 }],
    obstructedLayers: [0],
  });
  const def = `UNITS DISTANCE MICRONS 100 ; DIEAREA ( 0 0 ) ( 900 900 ) ;
    TRACKS X 20 DO 9 STEP 40 MASK 1 SAMEMASK LAYER m2 ; END DESIGN`;
  expect(readDef(streamOf('top.def', def), library).tracks).toEqual([
    { layer: 1, axis: 'x', start: 0.2, step: 0.4, count: 9 },
  ]);
});

describe('DEF', () => {
  const design = designOf(DEF);

  it("takes the core from the rows, without the pads' rows", () => {
    expect(design.core).toEqual({ x: 2, y: 4, width: 90, height: 58 });
    expect(design.rowHeight).toBe(2);
    expect(designOf(DEF.replace(/^ROW.*\n/gm, '')).core).toEqual({
      x: -10,
      y: 0,
      width: 110,
      height: 80,
    });
  });

  it('reads statuses, places, halos, blockages and regions', () => {
    expect(design.instances).toMatchObject([
      {
        name: 'a\\[0\\].µ',
        status: 'FIXED',
        place: { x: 10, y: 20, orientation: 'FS' },
        halo: [1, 2, 3, 4],
      },
      { name: 'b', status: 'UNPLACED' },
      { name: 'g', status: 'PLACED' },
      { name: 'h', status: 'UNPLACED' },
    ]);
    expect(design.blockages).toEqual([
      { x: 0, y: 0, width: 1, height: 2 },
      { x: 5, y: 5, width: 4, height: 4 },
    ]);
    expect(design.regions).toMatchObject([{ name: 'left', type: 'GUIDE', members: [2, 1] }]);
  });

  it("turns an I/O pin's shapes about its point", () => {
    expect(design.ports.map(({ name, at }) => ({ name, at }))).toEqual([
      { name: 'in', at: { x: 2, y: 4.9 } },
      { name: 'out' },
    ]);
  });

  it('keeps only the signal nets and their signal pins', () => {
    expect([...design.nets.pinStart]).toEqual([0, 3, 6]);
    expect([...design.nets.pinOwner]).toEqual([~0, 0, 2, ~1, 0, 1]);
  });

  it('lists what it does not model, and a count that is wrong', () => {
    expect(designOf(DEF.replace('PINS 2', 'PINS 3')).warnings).toEqual([
      'top.def:18: PINS promises 3, but has 2',
      'top.def: these are not modelled: routing blockages; PARTIAL placement blockages; special nets; routes',
    ]);
  });

  it('reads the same from chunks of any size, gzipped or not', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.boolean(), (chunkBytes, isGzipped) => {
        expect(designOf(isGzipped ? gzipSync(DEF) : DEF, chunkBytes)).toEqual(design);
      }),
    );
  });

  it('reads a byte-order mark, CRLF and a gzip of several members', () => {
    const saved = `\uFEFF${DEF.replaceAll('\n', '\r\n')}`;
    const members = Buffer.concat([gzipSync(saved.slice(0, 500)), gzipSync(saved.slice(500))]);
    expect(designOf(members).nets).toEqual(design.nets);
  });

  it.each([
    ['b ram', 'b rom', 'top.def:14: no LEF file defines "rom", the master of "b"'],
    ['- g gate', '- b gate', 'top.def:15: there is an earlier instance "b"'],
    ['( 0 0 ) N ;', '( 0 0 ) N', 'top.def:16: expected "+" or ";", but found "-"'],
    ['( 5 * ) ;', '( 5 * )', 'top.def:33: the statement before this one has no ";"'],
    ['20000 ) FS', '20000 ) UP', 'top.def:12: expected an orientation, but found "UP"'],
    ['( h A )', '( k A )', 'top.def:33: there is no instance "k"'],
    ['( h A )', '( h Q )', 'top.def:33: "gate", the master of "h", has no pin "Q"'],
    ['REGION left ;', 'REGION right ;', 'top.def:14: there is no region "right"'],
    [
      'COMPONENTS 4',
      'COMPONENTS 7000000',
      'top.def:11: this is past the limit of 6,000,000 instances',
    ],
    ['END DESIGN', '', 'the file ends before its END DESIGN'],
  ])('names the line where %j is %j', (good, bad, message) => {
    expect(() => designOf(DEF.replace(good, bad))).toThrow(message);
  });

  it('never takes a file that is cut short for a whole one', () => {
    const packed = gzipSync(DEF);
    for (let end = 0; end < DEF.length - 2; end += 7)
      expect(() => designOf(DEF.slice(0, end))).toThrow(InputError);
    for (let end = 1; end < packed.length - 12; end += 7)
      expect(() => designOf(packed.subarray(0, end))).toThrow(InputError);
  });

  it('refuses a small gzip that expands without end', () => {
    const blanks = gzipSync(Buffer.alloc(1 << 24, ' '));
    expect(() => designOf(Buffer.concat(new Array(500).fill(blanks)))).toThrow(
      'this gzip expands past the limit',
    );
  });
});

it('matches patterns as a regular expression would', () => {
  const textOf = (...letters: string[]) =>
    fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
  fc.assert(
    fc.property(textOf('a', 'b', '*'), textOf('a', 'b'), (pattern, name) => {
      expect(namePattern(pattern)(name)).toBe(
        new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name),
      );
    }),
    { numRuns: 2000 },
  );
  expect(namePattern('bank[*].ram')('bank\\[3\\].ram')).toBe(true);
});
