import { findBenchmarks } from '@floorplan/testing';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { resultOf } from './cli.js';

const folder = findBenchmarks() ?? '';

describe.skipIf(!folder)('annealing a Polish expression', () => {
  // The optimum of xerox lies in the narrowest valley.
  it.each([
    ['apte', 46_924_848, '5e5'],
    ['xerox', 20_017_088, '6e6'],
    ['hp', 9_031_680, '2e6'],
  ])('finds the least slicing area of %s', async (circuit, area, moves) => {
    const path = join(folder, `mcnc/${circuit}.blocks`);
    const flags = `--representation polish --objective area --no-refine --threads 1 --moves ${moves}`;
    expect(await resultOf('solve', path, ...flags.split(' '))).toMatchObject({ area });
  });
});
