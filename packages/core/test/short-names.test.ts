import { expect, it } from 'vitest';
import { shortNames } from '../src/internal/index.js';

const labelsOf = (...names: string[]) => [...shortNames(names).values()];

it('keeps the words at which long names differ, and short names whole', () => {
  const bank = (cache: string, index: number) => `top/i_${cache}/sram_block\\[${index}\\].i_ram`;
  expect(labelsOf(bank('icache', 0), bank('icache', 1), bank('dcache', 0), 'rom\\[2\\]')).toEqual([
    'icache…0',
    'icache…1',
    'dcache',
    'rom[2]',
  ]);
  expect(labelsOf(bank('icache', 0), bank('icache', 1))).toEqual(['block…0', 'block…1']);
  const names = [bank('icache', 0), bank('icache', 1), bank('dcache', 0), bank('dcash', 0)];
  expect([...shortNames(names, 3).values()]).toEqual(['ica.0', 'ica.1', 'dcache', 'dcash']);
});

it.each([
  ['a_very_long_name_of_a_module', 'a_very_long_name.of.a.module'],
  ['a_very_long_name_of_a_module', 'a_very_long_name_of_a_module_too'],
  ['a\\[0\\]', 'a[0]'],
])('tells %s from %s', (...names) => {
  expect(labelsOf(...names)).toEqual(names);
});
