import { formatFigure } from '@floorplan/render';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { floorplan, resultOf, scratch } from '../../cli/test/cli.js';
import { copyCommand, drop, openDesign, readJson, serve, TRIO } from './browser.js';
import { button, enter, example, expectAccessible, expectText, field } from './browser.js';
import {
  download,
  goTo,
  keepEncodings,
  race,
  region,
  reload,
  upload,
  executablePath,
  useBrowser,
} from './browser.js';

const ranked = (page: Page) => field(page, 'Ranking').locator('tbody tr');

describe.skipIf(!executablePath)('the built app', () => {
  const open = useBrowser();

  it('races the example, and gives a result that `floorplan check` accepts', async () => {
    const page = await open();
    await race(page, 3, 10_000);
    const costs = await ranked(page).locator('td:nth-child(3)').allTextContents();
    expect(costs).toHaveLength(3);

    const path = await download(page, '.json');
    const checked = await resultOf('check', example('soc.json'), path);
    expect(checked.legal).toBe(true);
    expect(costs[0]).toBe(Math.round(checked.cost).toLocaleString('en-US'));
    expect(readFileSync(await download(page, '.png'), 'latin1').slice(1, 4)).toBe('PNG');

    const words = await copyCommand(page);
    const { stdout } = await floorplan(
      ...words.with(1, example(`../${words[1]}`)),
      '--threads',
      '1',
      '--json',
    );
    const runs: { moves: number }[] = JSON.parse(stdout).runs;
    expect(runs.map(({ moves }) => moves)).toEqual(Array(3).fill(10_000));
  });

  it('refines in WebAssembly to the floorplan that Node does', async () => {
    const page = await open();
    await page.getByText('Construct and refine').click();
    await keepEncodings(page, 1);
    await field(page, 'Unit').selectOption('moves');
    await enter(field(page, 'Budget'), '100000');
    await button(page, 'Race').click();
    await expectText(page.locator('main'), 'Finished: 100,000 moves each');
    const inBrowser = JSON.parse(readFileSync(await download(page, '.json'), 'utf8'));

    const words = await copyCommand(page);
    const { stdout } = await floorplan(
      ...words.with(1, example(`../${words[1]}`)),
      '--threads',
      '1',
      '--json',
    );
    const { runs } = JSON.parse(stdout) as { runs: { seed: number; cost: number }[] };
    expect(inBrowser.refined).toBe(true);
    expect(inBrowser.cost).toBe(runs.find(({ seed }) => seed === inBrowser.seed)!.cost);
  });

  it('stops a race, keeps the best so far, and still has it after a reload', async () => {
    const page = await open();
    await keepEncodings(page, 1);
    await enter(field(page, 'Budget'), '600');
    await button(page, 'Race').press('Enter');
    await expectText(region(page, 'Floorplans'), /\d moves/);
    await page.keyboard.press('Enter');
    await expectText(ranked(page), 'stopped');
    const row = await ranked(page).textContent();

    await reload(page);
    await expectText(ranked(page), row!);
    expect(await field(page, 'Budget').inputValue()).toBe('600');
  });

  it('opens a Bookshelf set, and keeps it when a broken file follows', async () => {
    const page = await open();
    const files = ['nets', 'pl', 'blocks'].map((type) => example(`bookshelf/cpu.${type}`));
    await page.locator('[type=file]').setInputFiles(files);
    await expectText(page.locator('.heading'), '11 modules · 13 nets · 3 pads');
    await expectText(page.locator('.command'), 'compare cpu.blocks');

    await drop(page, 'bad.csv', 'name,width,height\na,1,2\nb,-3,4\n');
    await expectText(page.getByRole('alert'), /bad\.csv:3.*width.*3 \| b,-3,4/);
    await expectText(page.locator('.heading'), '11 modules');
  });

  it('edits a design, refuses a wrong size, and keeps the edits over a reload', async () => {
    const page = await open('#/design');
    await enter(field(page, 'Size of cpu0'), '0 x 5');
    await expectText(page.getByRole('alert'), 'must be above zero');
    await enter(field(page, 'Size of cpu0'), '700x800');
    await field(page, 'cpu0 on the left side').press('Space');
    await enter(field(page, 'Name of cpu0'), 'big core');
    await button(page, 'Remove cpu1').click();
    await button(page, 'Undo').click();
    await button(page, 'Remove cpu2').click();
    await enter(field(page, 'Spacing: x, y'), '10');

    await reload(page);
    const { modules, nets, spacing } = JSON.parse(
      readFileSync(await download(page, '.json'), 'utf8'),
    );
    expect(modules[0]).toEqual({ name: 'big core', width: 700, height: 800, boundary: ['left'] });
    expect([modules[1].name, modules[2].name]).toEqual(['cpu1', 'cpu3']);
    expect(nets[0].pins).toEqual(['big core', 'l2_cache0']);
    expect(spacing).toEqual({ x: 10, y: 10 });
  });

  it('shows a hostile name as text, and inspects a floorplan that overlaps', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const page = await open();
    const modules = [name, 'b'].map((name) => ({ name, width: 4, height: 3 }));
    await upload(page, 'x.json', { name, modules, nets: [{ name, pins: [name, 'b'] }] });
    await expectText(page.locator('h1'), name);
    await race(page, 1);

    await goTo(page, 'Inspect');
    const placed = modules.map((module, x) => ({ ...module, x: 3 * x, y: 0, orientation: 'N' }));
    await upload(page, 'theirs.json', { version: 1, modules: placed });
    await expectText(field(page, 'Violations'), `"${name}" and "b" overlap`);
    await expectText(page.locator('.viewport text').first(), name);
    const shape = page.locator('[data-module="1"]');
    await shape.click();
    await expectText(region(page, 'Selected module'), /Size4 × 3.*x 3, y 0.*<img src/);
    expect(await page.locator('main img').count()).toBe(0);

    const { width } = (await shape.boundingBox())!;
    await page.keyboard.press('+');
    await expect.poll(async () => (await shape.boundingBox())?.width).toBeGreaterThan(1.4 * width);
  });

  it('gives a file the verdict of `floorplan check`, whatever Compare is set to', async () => {
    const tight = { ...TRIO, outline: { width: 140, height: 90 }, nets: [{ pins: ['cpu', 'io'] }] };
    const problem = scratch().write('trio.json', JSON.stringify(tight));
    const page = await open();
    await openDesign(page, tight);
    const outline = page.getByRole('combobox', { name: 'Outline' });
    await outline.selectOption('none');
    await page.getByRole('combobox', { name: 'Objective' }).selectOption('height');
    await race(page, 1);
    const files = [await download(page, '.json'), await download(page, '.pl')];
    expect(readJson(files[0]).width).toBeGreaterThan(tight.outline.width);
    files.push(await download(page, '.csv'));
    await expectText(page.getByRole('alert'), 'give "floorplan check" --no-outline');
    await outline.selectOption('whitespace');

    await goTo(page, 'Inspect');
    const verdicts = [];
    for (const file of files) {
      const { stdout, stderr } = await floorplan('check', problem, file, '--json');
      const { legal, cost } = JSON.parse(stdout);
      await page.locator('[type=file]').setInputFiles(file);
      await expect.poll(() => field(page, 'Floorplan').inputValue()).toBe(basename(file));
      await expectText(region(page, 'Chip'), legal ? /^Chiplegal/ : /^Chip\d violation/);
      await expectText(region(page, 'Chip'), `Cost${formatFigure(cost)}`);
      expect(stderr).toContain(await page.getByText(/^Judged against/).textContent());
      verdicts.push(legal);
    }
    expect(verdicts).toEqual([true, true, false]);
  });

  it('drags and pins modules, improves the rest around them, and keeps that', async () => {
    const names = ['cpu', 'ram', 'io', 'pll'];
    const modules = names.map((name, at) => ({
      ...{ name, attributes: { power: at } },
      ...(name === 'io' ? { area: 400 } : { width: 20, height: 20 }),
    }));
    const nets = [{ pins: ['cpu', 'ram'] }];
    const design = { name: 'quad', outline: { width: 100, height: 100 }, modules, nets };
    const page = await open();
    await openDesign(page, design);
    await field(page, 'Unit').selectOption('moves');
    await enter(field(page, 'Budget'), '20000');
    await goTo(page, 'Inspect');
    const row = names.map((name, at) => ({ name, x: 20 * at, y: 0, width: 20, height: 20 }));
    await upload(page, 'row.json', { modules: row });

    const box = (await page.locator('[data-module="0"]').boundingBox())!;
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x + 3.5 * box.width, box.y - 3 * box.height, { steps: 2 });
    await page.mouse.up();
    const place = (name: string) => field(page, `Place of ${name}`).inputValue();
    expect(await place('cpu')).toMatch(/^(59|60|61)(\.\d)?, (69|70|71)(\.\d)?$/);
    await enter(field(page, 'Place of cpu'), '60, 70');

    await field(page, 'Module').selectOption('io');
    await page.locator('.viewport').press('Shift+ArrowLeft');
    expect(await place('io')).toBe('39.2, 0');
    await expectText(field(page, 'Violations'), '"ram" and "io" overlap');
    await field(page, 'Module').selectOption('pll');
    await page.locator('.viewport').press('p');
    await expectText(region(page, 'Arrange'), '3 modules pinned');
    await button(page, 'Undo').click();
    await button(page, 'Improve').click();
    await expectText(region(page, 'Arrange'), /2 modules pinned. Modules moved by/);
    await field(page, 'Colour by').selectOption('power');
    await expectText(page.locator('.viewport'), 'power, 0 to 3');

    await reload(page);
    await expectText(region(page, 'Arrange'), '2 modules pinned');
    const path = await download(page, '.json');
    const improved = await resultOf('check', scratch().write('quad.json', design), path);
    expect(improved).toMatchObject({ legal: true, wirelength: expect.closeTo(20, 0) });
    expect(improved.modules).toMatchObject([
      { x: 60, y: 70 },
      {},
      { x: 39.2, y: 0, width: 20, height: 20 },
      { x: expect.closeTo(60, -0.5), y: expect.closeTo(0, -0.5) },
    ]);
    await field(page, 'Floorplan').selectOption('row.json');
    await expectText(region(page, 'Chip'), '80 × 20');
  });

  it('quotes the faulty line of a file that is not in UTF-8', async () => {
    const page = await open();
    const buffer = Buffer.from('\ufeffname,width,height\r\nm\u00e9m,-3,4\r\n', 'utf16le');
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
    await expectText(page.getByRole('alert').locator('pre'), /^2 \| mém,-3,4$/);
  });

  it('opens the problem of `floorplan ui`, once', async () => {
    const { address } = await serve(example('l-shapes.json'));
    const page = await open(`${address}#/design`);
    await expectText(page.locator('h1'), 'l-shapes');
    await enter(field(page, 'Name'), 'mine');
    await reload(page);
    await expectText(page.locator('h1'), 'mine');
  });

  it('packs the papers’ expressions, and marks an error at its token', async () => {
    const page = await open('#/explore');
    const [text, floorplan] = [field(page, 'Expression'), region(page, 'Floorplan')];
    for (const [lesson, expression, size] of [
      ['corners', 'a b + c * d @ f + e * g h i + * @', '12 × 9area 108'],
      ['notches', 'A G D E * F @4 @1 B + C @1 @1 H @3', '10 × 11area 110'],
      ['slicing', '3-7-H-5-1-V-8-2-H-V-4-V-6-V-H', '13 × 9area 117'],
    ]) {
      await field(page, 'Example').selectOption(lesson);
      await text.fill(expression);
      await expectText(floorplan, size);
      expect(await text.getAttribute('aria-invalid')).toBe('false');
    }
    await text.fill('3 7 + 9 *');
    await expectText(page.locator('mark'), /^9$/);
    await text.fill('3 7 + 4 *');
    await expectText(page.locator('main'), 'Not used: 1, 2, 5, 6, 8');

    await page.locator('[data-node="1"]').hover();
    await expectText(region(page, 'Shape curve'), /of \+.*3 × 4/);
    expect(await floorplan.locator('[data-module][fill-opacity]').allTextContents()).toEqual([
      expect.stringMatching(/^4:/),
    ]);
  });

  it('applies and undoes moves, additions and deletions', async () => {
    const page = await open('#/explore?lesson=notches');
    const text = field(page, 'Expression');
    const before = await text.inputValue();
    for (const name of ['Complement', 'Rotate', 'Add']) {
      await button(page, name).click();
      expect(await text.inputValue()).not.toBe(before);
      await button(page, 'Undo').click();
      expect(await text.inputValue()).toBe(before);
    }
    await button(page, 'Previous step of the packing').click();
    await button(page, 'Delete').click();
    expect(await text.inputValue()).toBe('A G D E * F @4 @1 B + C @1 @1');
  });

  it('steps through the boundary transformation, and a link reproduces the view', async () => {
    const page = await open('#/explore?lesson=sides');
    await button(page, 'Next step of the transformation').click();
    await expectText(region(page, 'Floorplan'), /\d violations/);
    await field(page, 'Step of the transformation').press('ArrowRight');
    await expectText(region(page, 'Transformation'), /Case \d/);
    for (let step = 0; step < 3; step++) await button(page, 'Next step of the packing').click();
    await expectText(region(page, 'Tree'), 'Step 3 of 17');
    expect(await page.locator('[data-module]').count()).toBe(2);

    await button(page, 'Copy link').click();
    const copy = await open(await page.evaluate<string>('navigator.clipboard.readText()'));
    await expectText(copy.locator('.stack'), (await page.locator('.stack').textContent())!);
  });

  it('has no serious axe findings and no overflow, wide and light or narrow and dark', async () => {
    const page = await open();
    await field(page, 'Example').selectOption({ label: 'Example: boundaries' });
    await expectText(page.locator('h1'), 'boundaries');
    await enter(field(page, 'Seeds'), '2');
    await race(page, 2);
    for (const [colorScheme, width] of [
      ['light', 1600],
      ['dark', 400],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      for (const view of ['Compare', 'Design', 'Inspect', 'Explore']) {
        await goTo(page, view);
        if (view === 'Inspect') await field(page, 'Module').selectOption('mcu');
        if (view === 'Explore')
          await field(page, 'Example').selectOption(width > 400 ? 'notches' : 'sides');
        await expectAccessible(page);
      }
    }
  });
});
