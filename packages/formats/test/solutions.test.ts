import { checkPlacement, defineProblem, toResult } from '@floorplan/core';
import {
  checkWritable,
  readProblem,
  readSolution,
  solutionFormats,
  writeProblem,
  writeSolution,
} from '@floorplan/formats';
import { describe, expect, it } from 'vitest';
import { AREA, errorOf, inARow, read } from './helpers.js';
import { SAMPLES } from './samples.js';

const { problem } = read(SAMPLES.bookshelf);

describe('result JSON', () => {
  it('reads back with its encoding, representation, objective and outline', () => {
    const outlined = { ...problem, outline: { width: 50, height: 40 } };
    const objective = {
      objective: 'balanced',
      lambda: 0.5,
      wirelength: 'pairwise',
      pins: 'center',
    } as const;
    const provenance = {
      representation: 'polish',
      encoding: 'a b +',
      seed: 7,
      refined: true,
      steps: [{ name: 'anneal', seconds: 1, moves: 2, cost: 3 }],
    };
    const result = toResult(outlined, inARow(problem).modules, objective, provenance);
    const { content } = writeSolution(outlined, result, 's.json');
    expect(JSON.parse(content)).toEqual(result);
    expect(readSolution({ name: 's.json', content }, problem).result).toMatchObject({
      ...provenance,
      objective,
      outline: outlined.outline,
      wirelength: result.wirelength,
    });
  });

  it("finds an L-shape's orientation from its polygon", () => {
    const { modules } = inARow(problem, ['N', 'FS']);
    const content = JSON.stringify({
      modules: modules.map((placed) => ({ ...placed, orientation: undefined })),
    });
    expect(readSolution({ name: 's.json', content }, problem).placement).toEqual(modules);
  });

  it('is told apart from a problem', () => {
    const { content } = writeSolution(problem, inARow(problem), 's.json');
    expect(errorOf(() => read({ 's.json': content })).reason).toBe(
      'this is a result, not a problem',
    );
  });
});

describe('.pl', () => {
  const readPl = (content: string) => readSolution({ name: 's.pl', content }, problem);

  it('takes sizes from orientations and DIMS, and leaves terminals where they are', () => {
    const { placement, warnings } = readPl(
      '# orientations: def\ncafé 1 2 : FE\nell 9 0 : S\ndsp 20 0 DIMS = (2, 4.5)\npad 0 0\n',
    );
    expect(placement.map(({ width, height }) => [width, height])).toEqual([
      [2, 4],
      [4, 5],
      [2, 4.5],
    ]);
    expect(checkPlacement(problem, placement)).toEqual([]);
    expect(warnings).toEqual([
      expect.stringMatching(/^s.pl:5: the terminal "pad" stays at \(-5, 20\)/),
    ]);
  });

  it('leaves unknown, repeated and missing modules to the legality check', () => {
    const { placement } = readPl('café 1 2 : FE\ncafé 1 2 : FE\nghost 0 0\n');
    expect(checkPlacement(problem, placement).map(({ kind }) => kind)).toEqual([
      'duplicate',
      'unknown',
      'missing',
      'missing',
    ]);
  });

  it('needs the size of a soft module', () => {
    expect(errorOf(() => readPl('dsp 0 0 : N')).message).toMatch(
      /^s.pl:1: "dsp" can take several shapes/,
    );
  });
});

it.each(['s.rpt', 's.floorplan', 's.flp'])('%s refuses L-shapes before any search', (name) => {
  expect(errorOf(() => checkWritable(problem, name)).message).toMatch(/L-shapes: "ell"/);
});

describe('odd names', () => {
  const named = (name: string) =>
    defineProblem({
      name: 'p',
      modules: [name, 'z'].map((name) => ({ name, width: 1, height: 2 })),
      nets: [{ pins: [name, 'z'] }],
    });
  const fileNames = solutionFormats.map(({ extensions }) => `s${extensions[0]}`);
  const EVERYWHERE = [
    '<script>',
    '=1+1',
    "'=1",
    '@a',
    '__proto__',
    'constructor',
    '+',
    '7',
    'a,b;"c"',
    'Blocks',
    'terminal',
    'UCLA',
    'a:b',
    '名',
  ];
  const QUOTED_ONLY = ['a b', '#1', 'NetDegree:', 'NumPins'];

  function expectIntact(name: string, fileName: string): void {
    const problem = named(name);
    const result = inARow(problem);
    const { content } = writeSolution(problem, result, fileName);
    expect(readSolution({ name: fileName, content }, problem).placement).toEqual(result.modules);
  }

  it.each(EVERYWHERE)('keeps %s in every format', (name) => {
    for (const fileName of fileNames) expectIntact(name, fileName);
    for (const fileName of ['p.json', 'p.blocks']) {
      expect(readProblem(writeProblem(named(name), fileName).files).problem).toEqual(named(name));
    }
  });

  it.each(QUOTED_ONLY)('keeps %s in JSON and CSV, and refuses it by name elsewhere', (name) => {
    for (const fileName of fileNames) {
      if (/json|csv/.test(fileName)) expectIntact(name, fileName);
      else
        expect(errorOf(() => checkWritable(named(name), fileName)).message).toContain(`"${name}"`);
    }
    expect(errorOf(() => writeProblem(named(name), 'p.blocks')).message).toContain(`"${name}"`);
  });

  it('writes no CSV cell that a spreadsheet would run', () => {
    const { content } = writeSolution(named('=1+1'), inARow(named('=1+1')), 's.csv');
    expect(content.split('\n')[1]).toBe(`"'=1+1",0,0,1,2,N`);
    const outside = toResult(problem, [{ ...inARow(problem).modules[0], x: -1 }], AREA);
    expect(writeSolution(problem, outside, 's.csv').content).toContain('café,-1,');
  });
});
