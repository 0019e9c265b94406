import { GENERATED_LEF, generatedDef } from '@floorplan/testing';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { button, enter, expectText, field, reload, executablePath, useBrowser } from './browser.js';

const fileOf = (name: string, content: string | Buffer) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
});

describe.skipIf(!executablePath)('a real chip in the built app', () => {
  const open = useBrowser();
  const def = fileOf(
    'tile.def.gz',
    gzipSync([...generatedDef({ macros: 4, cells: 100 })].join('')),
  );

  it('opens in a worker, as its macros and clusters of cells', async () => {
    const page = await open('#/design');
    const worker = page.waitForEvent('worker');
    await page.locator('[type=file]').setInputFiles([def, fileOf('tile.lef', GENERATED_LEF)]);
    expect((await worker).url()).toContain('chip-worker');
    expect(await field(page, 'Name of cells 1').inputValue()).toBe('cells 1');
  });

  it('keeps an edit that is made while it is read', async () => {
    const page = await open('#/design');
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.context().route(/chip-worker/, (route) => held.then(() => route.continue()));
    await page.locator('[type=file]').setInputFiles([def, fileOf('tile.lef', GENERATED_LEF)]);
    await expectText(page.locator('main'), 'Reading the chip');
    await enter(field(page, 'Size of cpu0'), '123 x 456');
    release();
    await expectText(page.locator('main'), 'It takes the place of soc, which is kept');

    await reload(page);
    await field(page, 'Name of cells 1').waitFor();
    await button(page, 'Designs').click();
    await button(page, 'Open soc').click();
    expect(await field(page, 'Size of cpu0').inputValue()).toBe('123 × 456');
  });

  it('says what is missing', async () => {
    const page = await open('#/design');
    await page.locator('[type=file]').setInputFiles([def]);
    expect(await page.getByText('a DEF needs its LEF files').textContent()).toContain(
      'tile.def.gz',
    );
  });
});
