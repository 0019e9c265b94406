import { toProblemInput } from '@floorplan/core';
import { readProblem, siblingNames } from '@floorplan/formats';
import { findShared } from '@floorplan/testing';
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';

const ascii = (text: string) => [...text].map((character) => character.charCodeAt(0));
const text = (value: string) => [0x58, value.length, 0, 0, 0, ...ascii(value)];
const tuple = (...items: number[][]) => [0x28, ...items.flat(), 0x74];
const list = (...items: number[][]) => [0x5d, 0x28, ...items.flat(), 0x65];
const small = (value: number) => [0x4b, value];
const named = (module: string, name: string) => ascii(`c${module}\n${name}\n`);
const call = (callee: number[], ...args: number[][]) => [...callee, ...tuple(...args), 0x52];

function archive(name: string, pickled: number[], storages: number[][] = []) {
  const entries = storages.map((values, key) => [
    `archive/data/${key}`,
    new Uint8Array(Float32Array.from(values).buffer),
  ]);
  const main = Uint8Array.from([0x80, 2, ...pickled, 0x2e]);
  return { name, content: zipSync({ 'archive/data.pkl': main, ...Object.fromEntries(entries) }) };
}

/** One case, as `torch.save` writes it. */
function saved(name: string, ...tensors: [shape: number[], values: number[]][]) {
  const pickled = tensors.map(([shape], key) => {
    const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));
    const storage = [
      ...tuple(text('storage'), named('torch', 'FloatStorage'), text(`${key}`)),
      0x51,
    ];
    return call(
      named('torch._utils', '_rebuild_tensor_v2'),
      storage,
      small(0),
      tuple(...shape.map(small)),
      tuple(...strides.map(small)),
    );
  });
  return archive(
    name,
    list(list(...pickled)),
    tensors.map(([, values]) => values),
  );
}

const data = saved(
  'litedata_1.pth',
  [
    [3, 6],
    [
      [12, 0, 0, 0, 1, 9],
      [6, 0, 1, 0, 1, 0],
      [-1, -1, -1, -1, -1, -1],
    ].flat(),
  ],
  [
    [1, 3],
    [0, 1, 0.1],
  ],
  [
    [1, 3],
    [1, 0, 2],
  ],
  [
    [2, 2],
    [9, 9, 0, 5],
  ],
);
const label = saved(
  'litelabel_1.pth',
  [[1], [0]],
  [
    [2, 5, 2],
    [
      [0, 0, 0, 3, 4, 3, 4, 0, 0, 0],
      [4, 0, 4, 3, 6, 3, 6, 0, 4, 0],
    ].flat(),
  ],
);

it('reads a case from its two files, in either order', () => {
  expect(siblingNames('a/litedata_1.pth')).toEqual(['a/litelabel_1.pth']);
  expect(toProblemInput(readProblem([label, data]).problem)).toMatchObject({
    modules: [
      { name: 'b0', area: 12 },
      { name: 'b1', width: 2, height: 3, fixed: { x: 4, y: 0 } },
    ],
    terminals: [{ name: 'p1', x: 0, y: 5 }],
    nets: [
      { pins: ['b0', 'b1'], weight: 0.1 },
      { pins: ['b0', 'p1'], weight: 2 },
    ],
    constraints: [
      { kind: 'boundary', modules: ['b0'], sides: ['left', 'bottom'], required: false },
      { kind: 'abut', modules: ['b0', 'b1'], required: false },
    ],
  });
});

it.each([
  [[data], /litedata_1.pth: the size of block 1 is in the litelabel file/],
  [[label], /only the reference layout/],
  [
    [archive('x.pth', call(named('builtins', 'print'), text('hello')))],
    /asks for "builtins.print"/,
  ],
  [[archive('x.pth', list())], /must hold one case/],
  [
    [
      saved('x.pth', [
        [1, 2],
        [1, 1],
      ]),
    ],
    /must hold 6 numbers, not 2/,
  ],
  [[saved('x.pth', [[2, 6], [1]])], /damaged or cut short/],
  [[{ ...data, content: data.content.subarray(0, 200) }], /damaged or cut short/],
  [[{ name: 'x.pth', content: 'text' }], /not a file that PyTorch/],
])('refuses file %#, and says why', (files, message) => {
  expect(() => readProblem(files)).toThrow(message);
});

it("gives the contest's freedoms, but not less area to the twin of a hard module", () => {
  const options = { floorsetFreedoms: true };
  const freed = { area: expect.closeTo(11.8801, 4), aspect: [0.1, 10] };
  expect(readProblem([label, data], options).problem.modules[0]).toMatchObject(freed);
  const content = JSON.stringify({
    modules: [
      { name: 'soft', area: 12 },
      { name: 'hard', width: 3, height: 4 },
    ],
    constraints: [{ kind: 'same-shape', modules: ['soft', 'hard'], required: false }],
  });
  const { modules } = readProblem([{ name: 'p.json', content }], options).problem;
  expect(modules[0]).toMatchObject({ area: 12 });
});

const folder = findShared('benchmarks/floorset');

describe.skipIf(!folder)('the published files', () => {
  it.each([21, 30])('give the case of %i blocks', (count) => {
    const read = (...names: string[]) =>
      readProblem(names.map((name) => ({ name, content: readFileSync(join(folder!, name)) })))
        .problem;
    const main = `original/config_${count}/litedata_1.pth`;
    const converted = read(`lite0${count}.json`);
    expect({ ...read(main, ...siblingNames(main)), name: converted.name }).toEqual(converted);
  });
});
