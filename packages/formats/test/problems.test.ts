import { defineProblem, toProblemInput } from '@floorplan/core';
import { LIMITS, readProblem, siblingNames, writeProblem } from '@floorplan/formats';
import { describe, expect, it } from 'vitest';
import { errorOf, read, type Files } from './helpers.js';
import { SAMPLES } from './samples.js';

const inputOf = (files: Files) => toProblemInput(read(files).problem);

/** A sample with one piece of one file replaced. */
function edited(format: keyof typeof SAMPLES, file: string, from: string, to: string): Files {
  const files: Record<string, string> = SAMPLES[format];
  expect(files[file]).toContain(from);
  return { ...files, [file]: files[file].replace(from, to) };
}

describe('what each format means', () => {
  it('reads Bookshelf shapes, offsets, weights, terminals and fixed modules', () => {
    const { modules, terminals, nets } = inputOf(SAMPLES.bookshelf);
    expect(modules[0]).toEqual({
      name: 'café',
      width: 4,
      height: 2,
      fixed: { x: 1, y: 2, orientation: 'FE' },
      attributes: { power: 2.5 },
    });
    expect(read(SAMPLES.bookshelf).problem.modules[1]).toMatchObject({
      fixed: undefined,
      shapes: [{ width: 4, height: 5, notch: { corner: 'top-right', width: 2, height: 3 } }],
    });
    expect(modules[2]).toEqual({
      name: 'dsp',
      area: 9,
      aspect: [0.5, 3],
      attributes: { power: 0.001 },
    });
    expect(terminals).toEqual([{ name: 'pad', x: -5, y: 20 }]);
    expect(nets).toEqual([
      {
        name: 'bus',
        weight: 2,
        pins: [
          { name: 'café', offset: [0.5, -0.25] },
          { name: 'ell', offset: [0.25, 0] },
        ],
      },
      { weight: 0.5, pins: ['dsp', 'pad'] },
    ]);
  });

  it('gives a fixed soft block the size of its DIMS', () => {
    const files = edited('bookshelf', 'p.pl', '(3, 3) : N', '(4.5,2):E/FIXED');
    expect(inputOf(files).modules[2]).toEqual({
      name: 'dsp',
      width: 2,
      height: 4.5,
      fixed: { x: 0, y: 0, orientation: 'E' },
      attributes: { power: 0.001 },
    });
  });

  it('binds YAL signals by position, and names repeated modules and pads apart', () => {
    const { modules, terminals, nets } = inputOf(SAMPLES.yal);
    expect(modules.map(({ name, width }) => [name, width])).toEqual([
      ['café', 4],
      ['c1', 3],
      ['c2', 3],
    ]);
    expect(terminals?.map(({ name, x }) => [name, x])).toEqual([
      ['vdd@0', -1],
      ['vdd@1', 9],
    ]);
    expect(nets?.[0].pins[0]).toEqual({ name: 'café', offset: [0.5, 0] });
    expect(nets?.[1].pins).toEqual([
      { name: 'c1', offset: [0.5, 0.5] },
      { name: 'c2', offset: [0.5, 0.5] },
      'vdd@0',
      'vdd@1',
    ]);
  });

  it("turns HotSpot's width / height round for a unit that may not rotate", () => {
    expect(inputOf(SAMPLES.hotspot).modules[1]).toMatchObject({
      aspect: [0.25, 0.5],
      rotatable: false,
    });
  });

  it('makes one net of a Wong-Liu connection that is listed from both ends', () => {
    expect(inputOf(SAMPLES.wongLiu).nets).toEqual([
      { pins: ['café', '2'] },
      { pins: ['café', '3'] },
    ]);
  });

  it('takes files in any order, and says which it passed over', () => {
    const files = Object.entries({ ...SAMPLES.bookshelf, 'q.nets': 'x' }).reverse();
    const { problem, warnings } = read(Object.fromEntries(files));
    expect(problem).toEqual(read(SAMPLES.bookshelf).problem);
    expect(warnings).toEqual([expect.stringContaining('q.nets: not read')]);
  });

  it('names the siblings to look for', () => {
    expect(siblingNames('my v1.2/a.hardblocks')).toEqual([
      'my v1.2/a.nets',
      'my v1.2/a.net',
      'my v1.2/a.pl',
      'my v1.2/a.wts',
      'my v1.2/a.power',
    ]);
    expect(siblingNames('A.BLOCKS')).toContain('A.NETS');
    expect(siblingNames('a.json')).toEqual([]);
  });
});

describe('faults', () => {
  it.each([
    ['json', 'p.json', '"boundary"', '"boundry"', /^p.json:4:50: .*did you mean "boundary"/],
    ['json', 'p.json', '"outline"', '"Outline"', /^p.json:2:3: .*did you mean "outline"/],
    [
      'json',
      'p.json',
      '"area": 9',
      '"area": 9, "\\u0061rea": 8',
      /^p.json:5:33: the key "area" is given twice/,
    ],
    [
      'json',
      'p.json',
      '"area": 9',
      '"area": 0',
      /^p.json:5:22: module "dsp": area must be positive/,
    ],
    ['json', 'p.json', ', "height": 2.5', '', /^p.json:4:5: .*height must be a number/],
    ['json', 'p.json', '"dsp"]', '"dps"]', /^p.json:7:31: .*"dps"/],
    ['json', 'p.json', '9 }', '9 },', /^p.json:5:33: JSON allows no comma/],
    [
      'json',
      'p.json',
      '"outline"',
      '"kind": "problem", "outline"',
      /^p.json:2:3: kind is not a known key/,
    ],
    ['json', 'p.json', '"outline"', '"__proto__"', /^p.json:2:3: __proto__ is not a known key/],
    ['json', 'p.json', '9 }', '['.repeat(100_000), /^p.json:5:\d+: .*nested too deeply/],
    [
      'bookshelf',
      'p.blocks',
      '(3, 6) (3, 3)',
      '(2, 6) (3, 3)',
      /^p.blocks:6: module "ell".*diagonal/,
    ],
    [
      'bookshelf',
      'p.blocks',
      '9 0.5',
      '-9 0.5',
      /^p.blocks:7: module "dsp": area must be positive/,
    ],
    ['bookshelf', 'p.blocks', '0.5', '0,5', /^p.blocks:7: .*decimal point/],
    ['bookshelf', 'p.blocks', 'pad', 'dsp', /^p.blocks:8: .*already used on line 7/],
    ['bookshelf', 'p.nets', 'dsp', 'DSP', /^p.nets:8: "DSP" is neither.*did you mean "dsp"/],
    ['bookshelf', 'p.pl', '-5 20', '-5,5 20', /^p.pl:5: .*decimal point/],
    ['bookshelf', 'p.pl', '/FIXED', '/FIXD', /^p.pl:2: "\/FIXD"/],
    ['bookshelf', 'p.pl', '2 : FE', '2 DIMS = (4, 3) : FE', /^p.pl:2: DIMS is not the size/],
    ['bookshelf', 'p.wts', 'bus', 'buss', /^p.wts:2: "buss" is not a net; did you mean "bus"/],
    ['bookshelf', 'p.wts', '0.5', '-1', /^p.wts:3: .*zero or more/],
    ['ntu', 'p.block', '20 10', '20 0', /^p.block:1: outline.height must be positive/],
    ['yal', 'p.yal', 'c2 ram', 'c2 rom', /^p.yal:19: "rom" is not a module; did you mean "ram"/],
    ['yal', 'p.yal', 'café bus', 'café bus vdd', /^p.yal:16: .*1 pins, but is given 2/],
    ['hotspot', 'p.desc', 'café dsp', 'café gpu', /^p.desc:4: "gpu" is neither/],
    ['wongLiu', 'p', '[2,3]', '[2,3,4]', /^p:1: "4" is neither/],
    ['csv', 'p.csv', 'rotatable', 'rotatble', /^p.csv:1: .*did you mean "rotatable"/],
    ['csv', 'p.csv', '2.5', '2,5', /^p.csv:2: this row has more cells/],
    ['csv', 'p.csv', '2.5', '"2,500"', /^p.csv:2: .*thousands separator/],
    ['csv', 'p.csv', 'width,height', 'width (mm),height (um)', /^p.csv:1: .*same unit/],
  ] as const)('places a fault in %s: %s with %s changed', (format, file, from, to, message) => {
    expect(errorOf(() => read(edited(format, file, from, to))).message).toMatch(message);
  });

  it.each([
    ['bookshelf', 'p.blocks', 'Blocks : 2', 'Blocks : 3', /^p.blocks:3: NumHard\w+ is 3, but 2/],
    [
      'bookshelf',
      'p.nets',
      'NetDegree : 2 bus',
      'NetDegree : 3 bus',
      /^p.nets:4: NetDegree is 3, but 2/,
    ],
    ['bookshelf', 'p.nets', 'NumPins : 4', 'NumPins : 9', /^p.nets:3: NumPins is 9, but 4/],
    ['bookshelf', 'p.pl', 'pad -5 20 : N', '', /^p.blocks:8: terminals without a position.*"pad"/],
    ['bookshelf', 'p.pl', '2 : FE', '2 DIMS = (4, 2) : FE', /^p.pl:2: .*orientation N, not FE/],
    ['ntu', 'p.block', 'NumBlocks: 2', 'NumBlocks: 5', /^p.block:2: NumBlocks is 5, but 2/],
    ['csv', 'p.csv', 'rotatable', 'x', /^p.csv:1: columns that are not read: "x"/],
  ] as const)('warns in %s: %s with %s changed', (format, file, from, to, warning) => {
    expect(read(edited(format, file, from, to)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    [{ 'p.json': ' \n' }, /empty/],
    [{ 'p.txt': 'Dear all,\nhere it is.' }, /known format/],
    [{ 'p.csv': Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0) }, /not a text file/],
    [{ 'p.nets': 'NumNets : 0' }, /lists its modules/],
  ])('refuses what is no problem at all', (files, message) => {
    expect(errorOf(() => read(files)).message).toMatch(message);
  });
});

describe('limits', () => {
  const rows = (count: number, row: (index: number) => string, between = '\n'): string =>
    Array.from({ length: count }, (_, index) => row(index)).join(between);
  const lists = (count: number): Files[] => [
    { 'p.block': rows(count, (index) => `m${index} 1 2`) },
    { 'p.csv': rows(count, (index) => `m${index},1,2`) },
    { 'p.json': `{"modules":[${rows(count, (index) => `{"name":"m${index}","area":1}`, ',')}]}` },
  ];

  it('reads the most modules allowed, and refuses one more', () => {
    for (const files of lists(LIMITS.modules))
      expect(read(files).problem.modules).toHaveLength(LIMITS.modules);
    for (const files of lists(LIMITS.modules + 1))
      expect(errorOf(() => read(files)).message).toMatch(/limit of 20,000 modules/);
  });

  it('refuses too many pins and too large a file', () => {
    const json = `{"nets":[{"pins":[${'"a",'.repeat(LIMITS.pins)}"a"]}]}`;
    expect(errorOf(() => read({ 'p.json': json })).message).toMatch(/5,000,000 pins/);
    const nets = `NetDegree : 1\n${'dsp\n'.repeat(LIMITS.pins + 1)}`;
    expect(errorOf(() => read({ ...SAMPLES.ntu, 'p.nets': nets })).message).toMatch(
      /^p.nets:5000002:.*pins/,
    );
    const content = new Uint8Array(LIMITS.bytes + 1);
    expect(errorOf(() => readProblem([{ name: 'p.json', content }])).message).toMatch(/200 MB/);
  });
});

it('warns of everything that Bookshelf cannot hold', () => {
  const problem = defineProblem({
    outline: { width: 9, height: 9 },
    aspect: [1, 2],
    spacing: { x: 1, y: 1 },
    grid: { x: 1, y: 1 },
    keepouts: [{ x: 0, y: 0, width: 1, height: 1 }],
    modules: [
      {
        name: 'a',
        shapes: [
          [3, 3],
          [2, 4],
        ],
        boundary: ['top'],
        rotatable: false,
      },
    ],
    nets: [{ name: 'a b', pins: ['a'], weight: 3 }],
  });
  const { files, warnings } = writeProblem(problem, 'p.blocks');
  const losses = [
    'outline',
    'aspect',
    'spacing',
    'grid',
    'keep-outs',
    'smallest shape',
    'turning',
    'boundary',
    "nets' names",
  ];
  expect(warnings).toEqual(losses.map((loss) => expect.stringContaining(loss)));
  expect(files[0].content).toContain('a hardrectilinear 4 (0, 0) (0, 4) (2, 4) (2, 0)');
  expect(readProblem(files).problem.nets[0].weight).toBe(3);
});
