import { InputError } from '@floorplan/core';
import { streamOf } from '@floorplan/testing';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readCfg, readDef, readLef, readTcl, writeDef, writeTcl } from '../src/index.js';
import { DEF, designOf, LEF, library } from './samples.js';

const TCL = `# note\nputs "a b"; place_macro -location "1 2" \\\n  -macro_name a\\[0\\] -exact\n${writeTcl(
  [
    { name: 'b', x: 1, y: 2, orientation: 'FN' },
    { name: 'é', nameBytes: Uint8Array.of(0xe9), x: 3, y: 4, orientation: 'E' },
  ],
)}`;
const CFG = '# all\na[0].ram R0 0.005 -1\n\nb 1.005 -2 FS # turned\n';

const STRAYS = [
  ...[...' \n\r;#"\\()[]{}*+-$\0\xe9\xff', '\xff\xfe', '\xfe\xff', '__proto__', 'constructor'],
  ...['0', '-1', '0.5', '0x10', '1e308', '-1e308', '1e999', '1e-320', 'NaN', 'END', 'HISTORY'],
];

/** The text with some of its words cut off, dropped, doubled, changed or moved, as Latin-1 bytes. */
function damaged(text: string): fc.Arbitrary<Buffer> {
  const words = text.split(/(?<=\s)/);
  const index = fc.noBias(fc.nat(words.length - 1));
  const stray = fc.constantFrom(...STRAYS);
  const edit = fc.oneof(
    index.map((at) => (list: string[]) => list.slice(0, at)),
    fc.tuple(index, fc.nat(8)).map(
      ([at, count]) =>
        (list: string[]) =>
          list.toSpliced(at, count),
    ),
    fc.tuple(index, index).map(
      ([at, from]) =>
        (list: string[]) =>
          list.toSpliced(at, 1, words[from]),
    ),
    fc.tuple(index, stray).map(
      ([at, word]) =>
        (list: string[]) =>
          list.toSpliced(at, 0, word),
    ),
    fc.tuple(index, stray).map(
      ([at, word]) =>
        (list: string[]) =>
          list.toSpliced(at, 1, `${word} `),
    ),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => Buffer.from(edits.reduce((list, one) => one(list), words).join(''), 'latin1'));
}

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  if (typeof value !== 'object' || value === null) return [];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(numbersIn);
}

const READERS: Record<string, [text: string, read: (bytes: Buffer, name: string) => unknown]> = {
  'cells.lef': [LEF, (bytes, name) => readLef([streamOf(name, bytes, 97)])],
  'top.def': [
    DEF,
    (bytes, name) => {
      const file = streamOf(name, bytes, 97);
      const design = readDef(file, library);
      expect(Buffer.concat([...writeDef(file, design, () => undefined)]).equals(bytes)).toBe(true);
      return { ...design, library: undefined };
    },
  ],
  'm.tcl': [TCL, (bytes, name) => readTcl(bytes.toString('latin1'), name)],
  'm.cfg': [CFG, (bytes, name) => readCfg(bytes.toString('latin1'), name)],
};

it.each(Object.keys(READERS))('reads a damaged %s, or says at which line it cannot', (name) => {
  const [text, read] = READERS[name];
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(damaged(text), (bytes) => {
      try {
        // Past this, products of lengths would overflow.
        expect(numbersIn(read(bytes, name)).filter((value) => !(Math.abs(value) < 1e150))).toEqual(
          [],
        );
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.location.file).toBe(name);
        expect(error.location.line).toBeGreaterThan(0);
        expect(error.location.line).toBeLessThanOrEqual(String(bytes).split(/\r\n?|\n/).length);
        expect(error.reason).not.toMatch(/undefined/);
        outcomes.add('refused');
      }
    }),
    { numRuns: 500 },
  );
  expect(outcomes.size).toBe(2);
});

it('names a gzip that is cut short anywhere', () => {
  const whole = gzipSync(DEF);
  // Reading stops at END DESIGN, before the checksum.
  for (let length = 1; length < whole.length - 16; length += 7) {
    expect(() => designOf(whole.subarray(0, length))).toThrow(/^top\.def/);
  }
});
