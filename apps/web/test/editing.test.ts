import type { Locator, Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { readNumber, readSize } from '../src/components/numbers.js';
import { readAspect, readFixed, readHalo, readPerAxis, readRects } from '../src/design/cells.js';
import { SIZE_CELLS } from '../src/design/cells.js';
import { button, download, enter, expectText, field, goTo, openDesign } from './browser.js';
import { race, readJson, region, reload, TRIO, executablePath, useBrowser } from './browser.js';

const readAnyNumber = (text: string) => readNumber(text, 'a number', Number.isFinite);
const { soft, shapes, polygon } = SIZE_CELLS;

describe('the text of a field', () => {
  it.each([
    [readSize, '40X3e1', { width: 40, height: 30 }],
    [readSize, ' .5 * 2. ', { width: 0.5, height: 2 }],
    [readPerAxis, '0.5', { x: 0.5, y: 0.5 }],
    [readPerAxis, '0, 5', { x: 0, y: 5 }],
    [readFixed, '(10,-20) fe', { x: 10, y: -20, orientation: 'FE' }],
    [readRects, '0, 1, 2 x 3;', [{ x: 0, y: 1, width: 2, height: 3 }]],
    [
      shapes.read,
      '1x2; 3 × 4',
      {
        shapes: [
          [1, 2],
          [3, 4],
        ],
      },
    ],
    [
      polygon.read,
      '(1,200) (3, 4)',
      {
        polygon: [
          [1, 200],
          [3, 4],
        ],
      },
    ],
  ])('is read as it is meant: %#', (read, text, value) => expect(read(text)).toEqual(value));

  it.each([
    [readSize, '500 x 500 um', '“um” is no number'],
    [readSize, '1,200', 'the comma in 1,200'],
    [readSize, '1 200', 'write it like'],
    [readSize, '1e999 x 1', 'write it like'],
    [readSize, '# x 1', 'write it like'],
    [readPerAxis, '0,5', 'the comma in 0,5'],
    [readPerAxis, '1 200', 'write it like'],
    [readPerAxis, '1.200.000', 'write it like'],
    [readAspect, '0,5', 'the comma in 0,5'],
    [readHalo, '1,5, 2,5', 'the comma in 1,5'],
    [readFixed, '1,200', 'the comma in 1,200'],
    [readRects, '0, 0, 1,200', 'the comma in 1,200'],
    [readAnyNumber, '0x10', 'write it like'],
    [soft.read, '1,200', 'the comma in 1,200'],
    [shapes.read, '1,5 x 2,5', 'the comma in 1,5'],
    [polygon.read, '(0,5, 1,5)', 'the comma in 0,5'],
  ])('is refused where it could mean something else: %#', (read, text, cause) =>
    expect(() => read(text)).toThrow(cause),
  );
});

/** Whether it can be seen without scrolling anything sideways. */
const isInReach = (target: Locator) =>
  target.evaluate((element) => {
    const { left, right } = element.getBoundingClientRect();
    const frame = element.closest('.scroller')!;
    return frame.scrollLeft === 0 && left >= 0 && right <= frame.getBoundingClientRect().right;
  });
const names = (page: Page) => page.getByLabel(/^Name of/);

describe.skipIf(!executablePath)('editing in the built app', () => {
  const open = useBrowser();

  it('gives a module its size back with its kind, also after a reload and a new name', async () => {
    const page = await open('#/design');
    await openDesign(page);
    await field(page, 'Kind of cpu').selectOption('soft');
    await enter(field(page, 'Aspect of cpu'), '0.1 : 9');
    await field(page, 'Kind of cpu').selectOption('polygon');
    await reload(page);
    await enter(field(page, 'Name of cpu'), 'core');
    await field(page, 'Kind of core').selectOption('hard');
    expect(await field(page, 'Size of core').inputValue()).toBe('140 × 35');
    await field(page, 'Kind of core').selectOption('soft');
    expect(await field(page, 'Aspect of core').inputValue()).toBe('0.1 : 9');

    await enter(field(page, 'Size of core'), '100');
    await field(page, 'Kind of core').selectOption('hard');
    expect(await field(page, 'Size of core').inputValue()).toBe('10 × 10');
  });

  it('removes one module, or one constraint, on a double click', async () => {
    const page = await open('#/design');
    const constraints = ['ram', 'io'].map((name) => ({
      kind: 'boundary',
      modules: [name],
      sides: ['left'],
    }));
    await openDesign(page, { ...TRIO, constraints } as typeof TRIO);
    await button(page, 'Remove cpu').dblclick({ delay: 50 });
    await button(page, 'Remove constraint 1').dblclick({ delay: 50 });
    const design = readJson(await download(page, '.json'));
    expect(design.modules).toEqual(TRIO.modules.slice(1));
    expect(design.constraints).toEqual(constraints.slice(1));
  });

  it('holds the race while a field in any view has text that it refused', async () => {
    const page = await open('#/design');
    await openDesign(page);
    async function expectWaiting(cause: string | RegExp) {
      await button(page, 'Race').click();
      await expectText(page.locator('.notices'), 'The race waits');
      await expectText(page.locator('.notices'), cause);
    }
    for (const [name, text, cause] of [
      ['Outline: width × height', '500 x 500 um', '“um” is no number'],
      ['Size of cpu', '1,200', 'the comma in 1,200 is unclear'],
      ['Spacing: x, y', '0,5', 'the comma in 0,5 is unclear'],
    ]) {
      await field(page, name).fill(text);
      await expectWaiting(cause);
      expect(page.url()).toContain('#/design');
      await page.locator('[aria-invalid=true]').press('Escape');
    }
    await field(page, 'Size of ram').fill('big');
    await goTo(page, 'Compare');
    await expectWaiting('Size of ram in Design, “big”');
    await button(page, 'Discard what I typed').click();

    const outline = page.getByRole('combobox', { name: 'Outline' });
    await outline.selectOption('size');
    await enter(field(page, 'Width × height'), '300 x 200');
    await field(page, 'Width × height').fill('500 x 500 um');
    await expectWaiting('“um” is no number');
    expect(await region(page, 'Outcome').getByRole('status').textContent()).toBe('');
    await outline.selectOption('none');
    await race(page, 1);
    await outline.selectOption('size');
    expect(await field(page, 'Width × height').inputValue()).toBe('300 × 200');
  });

  it('has everything in reach at 1,280 px, and shows and finds long names', async () => {
    const page = await open();
    await page.getByRole('combobox', { name: 'Cost term' }).selectOption('congestion');
    await enter(field(page, 'Seeds'), '2');
    await race(page, 1);
    expect(await isInReach(button(page, 'Download the floorplan of polish'))).toBe(true);

    await goTo(page, 'Design');
    for (const name of ['Place of cpu0', 'Remove cpu0']) {
      expect(await isInReach(field(page, name)), name).toBe(true);
    }
    const modules = [0, 1, 2].map((way) => ({
      name: `i_cache_subsystem/i_nbdcache/sram_block\\[${way}\\].data_sram/macro_mem\\[7\\].i_ram`,
      area: 1,
    }));
    await openDesign(page, { name: 'ariane', modules } as { name: string });
    expect(await isInReach(button(page, /^Remove i_cache/).first())).toBe(true);
    const isCut = await names(page).evaluateAll((all) =>
      all.map((it) => it.scrollWidth > it.clientWidth),
    );
    expect(isCut).toEqual([false, false, false]);
    for (const text of ['sram_block[1]', 'SRAM_block\\[1\\]']) {
      await field(page, 'Find modules').fill(text);
      expect(await names(page).inputValue()).toBe(modules[1].name);
    }
  });

  it('clears Find for another design, and not for an edit', async () => {
    const page = await open('#/design');
    await field(page, 'Find modules').fill('gpu_c');
    await enter(field(page, 'Halo of gpu_cache'), '1');
    expect(await names(page).count()).toBe(1);
    await openDesign(page);
    expect(await names(page).count()).toBe(3);
    await field(page, 'Find modules').fill('gpu');
    await expectText(page.locator('main'), 'No module has “gpu” in its name');
  });
});
