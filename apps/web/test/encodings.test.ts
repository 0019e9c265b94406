import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformWithEsbuild } from 'vite';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../cli/test/cli.js';
import { button, enter, expectAccessible, expectText, field } from './browser.js';
import { goTo, region, reload, serve, executablePath, useBrowser } from './browser.js';

const PATIENT = { timeout: 30_000 };
const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

const FAULTY = `{ ...myEncoding, name: 'faulty', create() { throw new Error('no shelves left'); } }`;
const UNDRAWABLE = `{ ...myEncoding, name: 'undrawable', create: (...args) =>
  Object.assign(myEncoding.create(...args), { toDiagrams() { throw new Error('out of ink'); } }) }`;

/** The guide's encoding in a project of its own, beside a variant of it. */
async function writePlugin(variant: string): Promise<string> {
  const folder = scratch();
  mkdirSync(folder.path('node_modules/@floorplan'), { recursive: true });
  symlinkSync(
    inRepository('packages/core'),
    folder.path('node_modules/@floorplan/core'),
    'junction',
  );
  const template = readFileSync(inRepository('tooling/generator/template/src/index.ts'), 'utf8');
  folder.write('shelves.mjs', (await transformWithEsbuild(template, 'shelves.ts')).code);
  return folder.write(
    'plugin.mjs',
    `import { myEncoding } from './shelves.mjs';
     export default [myEncoding, ${variant}];`,
  );
}

describe.skipIf(!executablePath)('encodings in the built app', () => {
  const open = useBrowser();

  it.each([
    ['sequence-pair', ['Oblique grid']],
    ['o-tree', ['Contour']],
    ['tcg', ['Horizontal graph', 'Vertical graph']],
    ['corner-block-list', ['Rooms and T-junctions']],
  ])('shows the wheel as %s, linked to the floorplan', async (name, titles) => {
    const page = await open('#/explore?lesson=wheel');
    await field(page, 'Encoding').selectOption(name);
    const floorplan = region(page, 'Floorplan');
    await expectText(floorplan, '9 × 8area 72');
    for (const title of titles) {
      const modules = region(page, title).locator('[data-module]');
      await expect.poll(() => modules.count(), PATIENT).toBe(5);
      await region(page, title).locator('[data-module="4"]').hover();
      await expect
        .poll(() => floorplan.locator('[data-module][fill-opacity]').count(), PATIENT)
        .toBe(4);
    }
    await expectAccessible(page);
  });

  it('builds a contour step by step, and says what a conversion cannot keep', async () => {
    const page = await open('#/explore?lesson=wheel');
    await field(page, 'Encoding').selectOption('o-tree');
    await button(page, 'Previous step of the packing').click();
    await expect
      .poll(() => region(page, 'Contour').locator('[data-module]').count(), PATIENT)
      .toBe(4);
    await field(page, 'Encoding').selectOption('polish');
    await expectText(page.locator('main'), /not exactly the same floorplan.*not slicing/);
  });

  it("shows an encoding's best beside the optimum", async () => {
    const page = await open('#/explore?lesson=wheel');
    await field(page, 'Encoding').selectOption('polish');
    await button(page, 'Prove').click();
    await expectText(
      region(page, 'Optimum'),
      /polish cannot express.* 4.17% larger.*area 75, proven.*area 72, proven/,
    );
    await button(page, 'Show its expression').click();
    await expectText(region(page, 'Floorplan'), 'area 75');
  });

  it('keeps the floorplan when another encoding reads the same text differently', async () => {
    const page = await open('#/explore');
    await expectText(region(page, 'Floorplan'), 'area 117');
    const shapes = () => region(page, 'Floorplan').locator('[data-module] title').allTextContents();
    const before = await shapes();
    expect(before).toHaveLength(8);
    for (const name of ['gpe', 'ngpe', 'polish']) {
      await field(page, 'Encoding').selectOption(name);
      await expect.poll(() => field(page, 'Encoding').inputValue()).toBe(name);
      await expectText(region(page, 'Floorplan'), 'area 117');
      expect(await shapes()).toEqual(before);
      expect(await page.getByRole('alert').count()).toBe(0);
    }
  });

  it('recovers from a plug-in whose diagrams throw, also after a reload', async () => {
    const { address } = await serve('--plugin', await writePlugin(UNDRAWABLE));
    const page = await open(`${address}#/explore?lesson=wheel`);
    await field(page, 'Encoding').selectOption('undrawable');
    await expectText(page.locator('main'), /undrawable cannot be drawn.*out of ink/);
    await reload(page);
    await expectText(page.locator('main'), 'out of ink');
    await field(page, 'Encoding').selectOption('tcg');
    await region(page, 'Horizontal graph').waitFor();
    expect(await page.locator('main').textContent()).not.toContain('out of ink');
  });

  it('races and explores the plug-ins of "floorplan ui"', async () => {
    const page = await open((await serve('--plugin', await writePlugin(FAULTY))).address);

    await button(page, 'Race').waitFor();
    const entered = field(page, 'Encodings').getByRole('checkbox', { checked: true });
    while ((await entered.count()) > 3) await entered.first().click();
    await field(page, 'Unit').selectOption('moves');
    await enter(field(page, 'Budget'), '2000');
    await button(page, 'Race').click();
    await expectText(page.locator('main'), 'Finished: 2,000 moves each, seed 1; 1 run failed');
    await expectText(field(page, 'Ranking'), 'my-encoding');
    await expectText(page.locator('main'), /no shelves left.*--plugin '.*plugin\.mjs'/);

    await goTo(page, 'Explore');
    await field(page, 'Example').selectOption('wheel');
    await field(page, 'Encoding').selectOption('my-encoding');
    await field(page, 'Expression').fill('a b / c');
    await expectText(region(page, 'Floorplan'), '9 × 8area 72');
    await expectText(page.locator('main'), 'Not used: d, e');
    await field(page, 'Expression').fill('a b / z');
    await expectText(page.locator('mark'), /^z$/);
  });
});
