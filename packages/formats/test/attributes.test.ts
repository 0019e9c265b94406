import { defineProblem } from '@floorplan/core';
import { writeProblem } from '@floorplan/formats';
import { describe, expect, it } from 'vitest';
import { errorOf, read, type Files } from './helpers.js';

const attributesOf = (files: Files) =>
  read(files).problem.modules.map(({ attributes }) => attributes);

describe('convert', () => {
  const problem = defineProblem({
    name: 'p',
    attributes: { ambient: 25 },
    modules: [
      { name: 'a', area: 4, attributes: JSON.parse('{ "power": 2.5, "__proto__": "x" }') },
      { name: 'b', area: 4, attributes: { power: 0 } },
    ],
    nets: [{ pins: ['a', 'b'], attributes: { critical: true } }],
  });
  function through(name: string) {
    const { files, warnings } = writeProblem(problem, name);
    return { warnings, files: Object.fromEntries(files.map((file) => [file.name, file.content])) };
  }

  it('keeps all attributes in JSON', () => {
    const { problem: back } = read(through('p.json').files);
    expect(back).toEqual(problem);
    expect(Object.keys(back.modules[0].attributes!)).toEqual(['__proto__', 'power']);
  });

  it('keeps the power in Bookshelf, and names what it loses', () => {
    const { files, warnings } = through('p.blocks');
    expect(attributesOf(files)).toEqual([{ power: 2.5 }, { power: 0 }]);
    expect(warnings.map((warning) => warning.split('hold ')[1])).toEqual([
      "the problem's attributes",
      'the attributes of "a"',
      "the nets' attributes",
    ]);
  });
});

describe('a further column', () => {
  it.each([
    [',', '1.5', '2', [1.5, 2]],
    [';', '1,5', '1.200', [1.5, 1200]],
    [';', '1.5', '2', [1.5, 2]],
    [',', 'TRUE', 'no', [true, false]],
    [',', '007', '12', ['007', '12']],
    [',', 'core', '', ['core', undefined]],
  ])('between %j reads %s and %s', (mark, first, second, values) => {
    const rows = [
      ['name', 'w', 'h', 'own'],
      ['a', 1, 2, first],
      ['b', 1, 2, second],
    ];
    const files = { 'p.csv': rows.map((row) => row.join(mark)).join('\n') };
    expect(attributesOf(files).map((attributes) => attributes?.own)).toEqual(values);
    expect(read(files).warnings).toEqual([]);
  });

  it.each(['n/a', '1.200'])('keeps %s among numbers as text, and says so', (cell) => {
    const files = { 'p.csv': `name;w;h;power\na;1;2;3\nb;1;2;${cell}` };
    expect(attributesOf(files)).toEqual([{ power: 3 }, { power: cell }]);
    expect(read(files).warnings).toEqual([expect.stringMatching(/^p.csv:3: "power" is .*as text/)]);
  });

  it('may resemble a column that is there', () => {
    expect(attributesOf({ 'p.csv': 'name,width,height,weight,clock\na,1,2,3,fast' })).toEqual([
      { weight: 3, clock: 'fast' },
    ]);
  });
});

describe('a .power file', () => {
  const withPower = (text: string) => ({
    'p.blocks': 'a softrectangular 9 0.5 2\ncpu softrectangular 9 0.5 2\n',
    'p.nets': 'NetDegree : 1\na\n',
    'p.power': text,
  });

  it('may have a title, and lack a module', () => {
    const files = withPower('Block Power\ncpu \t105.0\n');
    expect(attributesOf(files)).toEqual([undefined, { power: 105 }]);
    expect(read(files).warnings).toEqual(['p.power: modules that are given no power: "a"']);
  });

  it.each([
    ['a 1\ncpo 2', /^p.power:2: .*did you mean "cpu"/],
    ['a 1\na 2', /^p.power:2: "a" already has a power/],
    ['a 1,5', /^p.power:1: .*write a decimal point/],
    ['a 1 W', /^p.power:1: expected "name power"/],
  ])('is refused as %j', (text, message) => {
    expect(errorOf(() => read(withPower(text))).message).toMatch(message);
  });
});
