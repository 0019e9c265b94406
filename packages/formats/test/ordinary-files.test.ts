import { readProblem } from '@floorplan/formats';
import { describe, expect, it } from 'vitest';
import { errorOf, read, type Files } from './helpers.js';
import { SAMPLES } from './samples.js';

const KEYWORDS =
  /Num\w+|NetDegree|hardrect\w+|softrect\w+|terminal|Outline|DIMS|FIXED|\b[A-Z]*(MODULE|IOLIST|NETWORK)\b|TYPE|PARENT|DIMENSIONS|^name,width/g;
const swapCase = (word: string): string =>
  word === word.toUpperCase() ? word.toLowerCase() : word.toUpperCase();

const SAVED_AS: Record<string, (text: string) => string | Uint8Array> = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'CRLF and Ctrl-Z': (text) => `${text.replaceAll('\n', '\r\n')}\x1a`,
  CR: (text) => text.replaceAll('\n', '\r'),
  'tabs and blank lines': (text) => `\n${text.replaceAll(' ', '\t ').replaceAll('\n', ' \n\n')}`,
  'no last line end': (text) => text.trimEnd(),
  'other letter case': (text) => text.replace(KEYWORDS, swapCase),
};

describe.each(Object.entries(SAMPLES))('%s', (_format, files) => {
  const clean = read(files);
  const entries = Object.entries(files);

  it('reads without a warning', () => expect(clean.warnings).toEqual([]));

  it.each(Object.entries(SAVED_AS))('reads the same as %s', (_way, save) => {
    const saved: Files = Object.fromEntries(entries.map(([name, text]) => [name, save(text)]));
    expect(read(saved).problem).toEqual(clean.problem);
  });

  it.each(['p.txt', 'p.blocks', 'p.csv'])('is recognised under the name %s', (name) => {
    expect(
      read({ [name]: entries[0][1], ...Object.fromEntries(entries.slice(1)) }).problem,
    ).toEqual(clean.problem);
  });
});

describe('code pages', () => {
  const content = Uint8Array.of(...Buffer.from('name,w,h\n'), 0xff, 0x80, ...Buffer.from(',1,2\n'));

  it('says where it had to guess', () => {
    const { problem, warnings } = readProblem([{ name: 'p.csv', content }]);
    expect(problem.modules[0].name).toBe('ÿ€');
    expect(warnings).toEqual([expect.stringMatching(/^p.csv:2: .*Windows-1252/)]);
  });

  it('takes a declared one', () => {
    const { problem, warnings } = readProblem([
      { name: 'p.csv', content, encoding: 'windows-1251' },
    ]);
    expect([problem.modules[0].name, warnings]).toEqual(['яЂ', []]);
  });
});

describe('spreadsheets', () => {
  const clean = read({ 'p.csv': 'name,width,height\ncpu,1200,2.5\nrom,3,4\n' }).problem;

  it.each([
    'Name;Width;Height\ncpu;1200;2,5\nrom;3;4\n',
    'sep=;\nName;Width;Height\ncpu;1.200;2,5\nrom;3;4\n',
    'Name;Width;Height\ncpu;1\u202f200,0;2,5\nrom;3;4\n',
    'name\tw\th\n cpu \t1,2E+03\t2,5\nrom\t3\t4\n',
    'cpu,1200,2.5\nrom,3,4\n',
    'name,w,h\ncpu,1200,２．５\nrom,3,4\nTotal,1203,6.5\n',
    'sep=,\nBlocks of the chip,,\n# in microns\ncpu,1.2E+03,２．５\nrom,3,4\n',
    'name width height\ncpu 1200 2.5\nrom 3 4\n',
  ])('reads %j', (text) => expect(read({ 'p.csv': text }).problem).toEqual(clean));

  it.each([
    [
      'Blocks of the chip,,,\n,,,\nID,Block name,Height (µm),Width [um]\n1,cpu,2.5,"1,200"\n,,,\n2,rom,4,3\n',
      [{ ID: 1 }, { ID: 2 }],
    ],
    [
      '"name","width","height","note"\n"cpu","1200","2.5","two\nlines"\nrom,3,4\n',
      [{ note: 'two\nlines' }, undefined],
    ],
  ])('reads %j, with its further column', (text, attributes) => {
    const modules = clean.modules.map((module, at) => ({ ...module, attributes: attributes[at] }));
    expect(read({ 'p.csv': text }).problem).toEqual({ ...clean, modules });
  });

  it.each([
    ['name;w;h\ncpu;1.200;3\n', /^p.csv:2: .*thousands separator/],
    ['name;w;h\ncpu;1,5;3\nrom;1.5;3\n', /^p.csv:3: .*other cells have ","/],
    ['name,w,h,note\ncpu,1,3,"a\nb"\nrom,1,tall\n', /^p.csv:4: height must be a number/],
    ['cpu,1,n/a\nrom,3,4\n', /^p.csv:1: height must be a number, but is "n\/a"/],
    ['Nom;Hauteur;Largeur\nrom;3;4\n', /^p.csv:1: found no header row/],
    ['name,w,h\ncpu,1,3\n,2,2\n', /^p.csv:3: the name is missing/],
  ])('refuses %j', (text, message) => {
    expect(errorOf(() => read({ 'p.csv': text })).message).toMatch(message);
  });

  it.each([
    'Memories,,,',
    ',µm,µm,µm²',
    '# revised in May, by hand',
    'name,w,h,area',
    'Subtotal,,,3000',
    'Total,one block,,',
    'Total logic,1200,2.5,',
    ',1200,2.5,3000',
    'Average,1200,2.5,',
  ])('skips the row %j with a note', (row) => {
    const text = `name,w,h,area\ncpu,1200,2.5,\n${row}\nrom,3,4,\n`;
    const { problem, warnings } = read({ 'p.csv': text });
    expect(problem).toEqual(clean);
    expect(warnings).toEqual([expect.stringMatching(/^p.csv:3: .*(skipped|totals)/)]);
  });

  it('knows a sum over hard and soft modules, column by column', () => {
    const { problem } = read({ 'p.csv': 'name,w,h,area\na,1,2,\nb,,,9\nSum,1,2,9' });
    expect(problem.modules).toHaveLength(2);
  });

  it.each(['sum', 'mean'])('keeps a module called %s', (name) => {
    expect(read({ 'p.csv': `a,1,2\nb,3,2\n${name},1,2` }).problem.modules).toHaveLength(3);
  });

  it('reads constraints', () => {
    const text =
      'name,area,min aspect,max aspect,boundary,fixed x,fixed y,orientation\na,4,1,3,Top-Left,0,2,e\n';
    expect(read({ 'p.csv': text }).problem.modules[0]).toMatchObject({
      aspect: [1, 3],
      boundary: ['top', 'left'],
      fixed: { x: 0, y: 2, orientation: 'E' },
    });
  });
});
