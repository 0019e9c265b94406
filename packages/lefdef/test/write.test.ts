import { ORIENTATIONS } from '@floorplan/core';
import { findProgram, streamOf } from '@floorplan/testing';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import {
  gzipped,
  readCfg,
  readMacros,
  readTcl,
  writeCfg,
  writeDef,
  writeMacros,
  writeTcl,
} from '../src/index.js';
import { DEF, designOf } from './samples.js';

const tclsh = findProgram('tclsh');
const ODD_NAMES = [
  ...[
    'a\\[0\\].ram',
    'a[0]',
    '[exit]',
    '$x',
    '${x}',
    'a{b',
    'a}b',
    '{a}',
    '}{',
    'a\\',
    'a\\\\',
    'a\\{',
  ],
  ...['a;exit', '"a"', '#a', '-exact', 'µ', 'a\\n', '};exit;{'],
];
const placesOf = (names: string[]) =>
  names.map((name, at) => ({ name, x: at + 0.005, y: -at - 1, orientation: ORIENTATIONS[at % 8] }));

describe('a written DEF', () => {
  const design = designOf(DEF);
  const placeOf = (index: number) =>
    ({ x: index, y: 0.005, orientation: 'FN', status: 'FIXED' }) as const;

  it('differs from its input only in the places, whatever the chunks', () => {
    const expected = DEF.replace('( 10000 20000 ) FS', '( 0 5 ) FN')
      .replace('b ram', 'b ram + FIXED ( 1000 5 ) FN')
      .replace('PLACED ( 0 0 ) N', 'FIXED ( 2000 5 ) FN')
      .replace('UNPLACED', 'FIXED ( 3000 5 ) FN');
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), (chunkBytes) => {
        const chunks = writeDef(streamOf('top.def', gzipSync(DEF), chunkBytes), design, placeOf);
        expect(gunzipSync(Buffer.concat([...gzipped(chunks)])).toString()).toBe(expected);
      }),
    );
  });

  it('takes halos, I/O pins and blockages, whatever the chunks', () => {
    const source = DEF.replace('+ NET out', '+ NET out + LAYER m1 ( 0 0 ) ( 9 9 ) + USE SIGNAL');
    const changes = {
      halos: new Map([0, 1].map((instance) => [instance, [1, 1, 2, 2] as const])),
      ports: [{ port: 1, layer: 'm1', x: 0, y: 1, width: 2, height: 0.2 }],
      softBlockages: [{ x: 1, y: 2, width: 3, height: 4 }],
    };
    const expected = DEF.replace('SOFT 1000 2000 3000 4000', '1000 1000 2000 2000')
      .replace('b ram', '$& + HALO 1000 1000 2000 2000')
      .replace(
        '+ NET out',
        '$& + USE SIGNAL  + LAYER m1 ( -1000 -100 ) ( 1000 100 ) + FIXED ( 1000 1100 ) N',
      )
      .replace('BLOCKAGES 3', 'BLOCKAGES 4')
      .replace('END BLOCKAGES', '- PLACEMENT + SOFT RECT ( 1000 2000 ) ( 4000 6000 ) ;\n$&');
    for (const chunkBytes of [1, 7, 5000]) {
      const file = streamOf('top.def', source, chunkBytes);
      const chunks = writeDef(file, designOf(source, chunkBytes), () => undefined, changes);
      expect(Buffer.concat([...chunks]).toString()).toBe(expected);
    }
  });

  it('keeps bytes that are not UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from('# \xe9\r\n', 'latin1'), Buffer.from(DEF)]);
    const chunks = writeDef(streamOf('top.def', bytes), designOf(bytes), () => undefined);
    expect(Buffer.concat([...chunks])).toEqual(bytes);
  });

  it('is refused if the input has changed', () => {
    const changed = streamOf('top.def', DEF.replace('top', 'another_top'));
    expect(() => [...writeDef(changed, design, placeOf)]).toThrow('has changed since it was read');
  });
});

describe('Tcl', () => {
  it('reads back whatever the names', () => {
    fc.assert(
      fc.property(fc.array(fc.string({ minLength: 1 })), (names) => {
        const places = placesOf([...names, ...ODD_NAMES]);
        expect(readTcl(writeTcl(places), 'm.tcl')).toEqual({ places, warnings: [] });
      }),
    );
  });

  it.skipIf(!tclsh)('gives a real tclsh each name as text', () => {
    const recorder = `fconfigure stdout -encoding utf-8\nproc place_macro args { puts [join $args "\\t"] }\n`;
    const lines = execFileSync(tclsh!, {
      input: recorder + writeTcl(placesOf(ODD_NAMES)),
      encoding: 'utf8',
    });
    const calls = lines
      .trimEnd()
      .split('\n')
      .map((line) => line.split('\t'));
    expect(calls.map((words) => words[1])).toEqual(ODD_NAMES);
    expect(calls[4]).toEqual([
      '-macro_name',
      '${x}',
      '-location',
      '4.005 -5',
      '-orientation',
      'MY',
    ]);
  });

  describe('with a name that is not UTF-8', () => {
    const latin1 = Buffer.from(DEF.replaceAll('µ', '\xe9\x80'), 'latin1');
    const { name, nameBytes } = designOf(latin1, 7).instances[0];
    const script = writeTcl([{ ...placesOf([name])[0], nameBytes }]);

    it('reads back', () => {
      expect(name).toBe('a\\[0\\].é€');
      expect(readTcl(script, 'm.tcl').places).toEqual(placesOf([name]));
    });

    it.skipIf(!tclsh)("hands a real tclsh's command the bytes of the DEF", () => {
      // What a command in C gets is the string's own bytes, which `identity` shows.
      const recorder = `fconfigure stdout -translation binary
        proc place_macro {flag name args} { puts -nonewline [encoding convertto identity $name] }\n`;
      expect(execFileSync(tclsh!, { input: recorder + script })).toEqual(
        Buffer.from('a\\[0\\].\xe9\x80', 'latin1'),
      );
    });
  });

  it("reads another tool's script, and runs none of it", () => {
    const script = `# note\nputs hello; place_macro -location "1 2" \\\n  -macro_name a\\[0\\] -exact\n`;
    expect(readTcl(script, 'm.tcl')).toEqual({
      places: [{ name: 'a[0]', x: 1, y: 2, orientation: 'N' }],
      warnings: ['m.tcl: commands are not run: "puts"'],
    });
    expect(() => readTcl(`${script}place_macro -macro_name $m -location {1 2}`, 'm.tcl')).toThrow(
      'm.tcl:4: the script is not run',
    );
  });
});

describe("LibreLane's files", () => {
  const places = placesOf(['a\\[0\\].ram', 'b']).map((place) => ({ ...place, master: 'ram' }));
  const plain = placesOf(['a[0].ram', 'b']);

  it("have Verilog's names, and read back", () => {
    expect(writeCfg(places)).toBe('a[0].ram 0.005 -1 N\nb 1.005 -2 E\n');
    expect(readCfg(writeCfg(places), 'm.cfg')).toEqual(plain);
    const macros = JSON.parse(writeMacros(places));
    expect(macros.MACROS.ram.instances.b).toEqual({ location: [1.005, -2], orientation: 'E' });
    expect(readMacros(macros)).toEqual(plain);
  });

  it('may have comments, either family of orientations, and the old order', () => {
    expect(
      readCfg('# all\r\na[0].ram R0 0.005 -1\r\n\r\nb 1.005 -2 R270 # turned', 'm.cfg'),
    ).toEqual(plain);
    expect(() => readCfg('\na 1 2', 'm.cfg')).toThrow(
      'm.cfg:2: expected a name, x, y and an orientation',
    );
  });

  it('refuse a name that would read as a comment', () => {
    expect(() => writeCfg(placesOf(['a#1']))).toThrow('cannot hold the name "a#1"');
  });
});
