import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { resultOf } from '../../cli/test/cli.js';
import { button, download, drop, enter, example, expectAccessible, expectText } from './browser.js';
import { field, goTo, openDesign, openTab, race, ranking, readJson, region } from './browser.js';
import { reload, save, saved, serve, TRIO, executablePath, useBrowser } from './browser.js';

/** All that the app of a release had in IndexedDB after an edit, a race and an opened floorplan. */
const storageOf = (release: string) =>
  readJson(fileURLToPath(new URL(`storage/${release}.json`, import.meta.url)));

/** Merges values into those of a store, and gives all its entries. */
function access(page: Page, database: string, store: string, changes: object = {}) {
  return page.evaluate(
    async ([database, store, changes]) => {
      const done = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const opened = await done(indexedDB.open(database));
      const values = opened.transaction(store, 'readwrite').objectStore(store);
      for (const [key, value] of Object.entries(changes)) {
        const old = await done(values.get(key));
        values.put(old ? { ...old, ...value } : value, key);
      }
      const [keys, all] = await Promise.all([done(values.getAllKeys()), done(values.getAll())]);
      return Object.fromEntries(keys.map((key, index) => [String(key), all[index]]));
    },
    [database, store, changes] as const,
  );
}
const oldStorage = (page: Page, changes?: object) => access(page, 'floorplan-1', 'work', changes);
const storage = (page: Page, changes?: object) => access(page, 'floorplan', 'projects', changes);

const sizeOf = (page: Page, name: string) => field(page, `Size of ${name}`).inputValue();
const listed = (page: Page) => page.getByRole('dialog').getByRole('listitem');

async function reopen(page: Page, name: string) {
  await button(page, 'Designs').click();
  await button(page, `Open ${name}`).first().click();
  await expectText(page.locator('.notices'), `Opened ${name}`);
}

describe.skipIf(!executablePath)('the work that the built app keeps', () => {
  const open = useBrowser();

  it('keeps the edits of each of two tabs', async () => {
    const first = await open('#/design');
    await openDesign(first);
    const second = await openTab(first);
    await expectText(second.locator('h1'), 'trio');
    await enter(field(first, 'Size of cpu'), '1 x 2');
    await saved(first);
    await enter(field(second, 'Size of ram'), '3 x 4');
    await expectText(second.locator('.notices'), 'Another tab has changed trio');
    await enter(field(first, 'Size of io'), '5 x 6');

    for (const page of [first, second]) await reload(page);
    const sizes = (page: Page) => Promise.all(TRIO.modules.map(({ name }) => sizeOf(page, name)));
    expect(await sizes(first)).toEqual(['1 × 2', '30 × 50', '5 × 6']);
    expect(await sizes(second)).toEqual(['140 × 35', '3 × 4', '20 × 20']);
  });

  it('keeps the ranking of a stale tab with that tab’s design', async () => {
    const stale = await open();
    await openDesign(stale);
    const other = await openTab(stale);
    await goTo(other, 'Design');
    await enter(field(other, 'Name'), 'renamed');
    await saved(other);
    await race(stale, 1);

    for (const page of [stale, other]) await reload(page);
    await goTo(other, 'Compare');
    await expectText(other.locator('h1'), 'renamed');
    expect(await ranking(other).count()).toBe(0);
    await expectText(stale.locator('h1'), 'trio');
    await expectText(ranking(stale), 'polish');
  });

  it('says when a dropped file or an example replaces a design, which can be reopened', async () => {
    const page = await open('#/design');
    await enter(field(page, 'Name'), 'mine');
    await goTo(page, 'Explore');
    await drop(page, 'trio.json', JSON.stringify(TRIO));
    await expectText(page.locator('.notices'), /Opened trio.*place of mine, which is kept/);
    await goTo(page, 'Compare');
    await race(page, 1);
    await field(page, 'Example').selectOption({ label: 'Example: l-shapes' });
    await expectText(page.locator('.notices'), /Opened l-shapes.*place of trio, which is kept/);
    await button(page, 'Reopen trio').click();
    await expectText(ranking(page), 'polish');

    await reload(page);
    await reopen(page, 'mine');
    await expectText(page.locator('.heading'), /mine.*36 modules/);
    expect(await field(page, 'Budget').inputValue()).toBe('3');
    await reopen(page, 'trio');
    await expectText(region(page, 'Outcome'), /Finished: 1,000 moves each.*polish/);

    await button(page, 'Designs').click();
    await button(page, 'Delete mine').dblclick();
    await expectAccessible(page);
    expect(await listed(page).count()).toBe(3);
    await button(page, 'Delete for good').click();
    await expect.poll(() => listed(page).count()).toBe(2);
  });

  it('keeps a ranking with the design as it was before an edit', async () => {
    const page = await open();
    await openDesign(page);
    await race(page, 1);
    await goTo(page, 'Design');
    await enter(field(page, 'Name'), 'edited');
    await goTo(page, 'Compare');
    expect(await ranking(page).count()).toBe(0);
    await button(page, 'Undo').click();
    await expectText(ranking(page), 'polish');
    await reload(page);
    await expectText(page.locator('h1'), 'trio');
    await reopen(page, 'edited');
    expect(await ranking(page).count()).toBe(0);
  });

  it('opens the file at each start of `floorplan ui`, and not at a reload', async () => {
    const { address, port, stop } = await serve(example('l-shapes.json'));
    const page = await open(address);
    await expectText(page.locator('h1'), 'l-shapes');
    await field(page, 'Example').selectOption({ label: 'Example: obstacles' });
    await expectText(page.locator('h1'), 'obstacles');
    await reload(page);
    await expectText(page.locator('h1'), 'obstacles');

    // A font or an icon that is still on its way would fail with an error on the console.
    await page.waitForLoadState('networkidle');
    await stop();
    await serve(example('l-shapes.json'), '--port', port);
    await reload(page);
    await expectText(page.locator('h1'), 'l-shapes');
    await expectText(page.locator('.notices'), 'place of obstacles, which is kept');
    await expectText(page.locator('.command'), `compare ${example('l-shapes.json')} `);
  });

  it.each(['f046d75', '8df449c'])('opens all that release %s stored', async (release) => {
    const old = storageOf(release);
    const page = await open();
    await saved(page);
    await oldStorage(page, old);
    await reload(page);
    await expectText(region(page, 'Outcome'), /Finished: 500 moves each, seed 7Report/);
    expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
    expect(await field(page, 'Width × height').inputValue()).toBe('12 × 9');
    await expectText(page.locator('.command'), /polish,gpe.* --outline 12x9 --moves 500 --seed 7/);
    const floorplan = await download(page, '.json', 'floorplan of gpe');
    expect(readJson(floorplan)).toMatchObject(old.race.entrants[1].result);
    const report = readJson(await download(page, '.json', 'report'));
    expect(report.runs).toMatchObject(
      old.race.entrants.map(({ result }: { result: object }) => result),
    );

    await goTo(page, 'Inspect');
    await field(page, 'Floorplan').selectOption('theirs.json');
    await expectText(region(page, 'Chip'), /legal.*11 × 5/);
    await goTo(page, 'Design');
    expect(await sizeOf(page, 'io')).toBe('2 × 3');
    expect((await resultOf('check', await download(page, '.json'), floorplan)).legal).toBe(true);

    await enter(field(page, 'Name'), 'later');
    await reload(page);
    await expectText(page.locator('h1'), 'later');
    expect(await oldStorage(page)).toEqual(old);
  });

  it('parts an old ranking from a design that another tab had put beside it', async () => {
    const { design, race } = storageOf('f046d75');
    const page = await open();
    await saved(page);
    await oldStorage(page, { race, design: { problem: { ...design.problem, name: 'other' } } });
    await reload(page);
    await expectText(page.locator('h1'), 'other');
    expect(await ranking(page).count()).toBe(0);
    await reopen(page, 'trio');
    await expectText(ranking(page), /polish.*gpe|gpe.*polish/);
  });

  it('opens what it can of a damaged document, and never writes over it', async () => {
    const page = await open();
    await openDesign(page);
    await race(page, 1);
    const damage = async (changes: object) => {
      await saved(page);
      const key = `document ${(await storage(page)).latest}`;
      const { [key]: damaged } = await storage(page, { [key]: changes });
      await reload(page);
      return async () => expect((await storage(page))[key]).toEqual(damaged);
    };
    const expectRaceKept = await damage({ race: { runs: 'lost' }, settings: null });
    await expectText(page.getByRole('alert'), /Part of trio.*without its settings and its race/);
    await race(page, 1);
    await expectRaceKept();

    const expectDesignKept = await damage({ design: { problem: { name: 'trio', modules: 7 } } });
    await expectText(page.getByRole('alert'), 'A stored design cannot be read');
    const rescued = readJson(await save(page, button(page, 'Download what is stored')));
    expect(rescued.race.runs).toHaveLength(1);
    await enter(field(page, 'Budget'), '5');
    await saved(page);
    await expectDesignKept();
  });

  it('still lists and opens a design whose summary is damaged', async () => {
    const page = await open();
    await openDesign(page);
    await saved(page);
    await storage(page, { [`summary ${(await storage(page)).latest}`]: { savedAt: 'never' } });
    await reload(page);
    await expectText(page.locator('h1'), 'trio');
    await button(page, 'Designs').click();
    await expectText(page.getByRole('dialog'), 'A design whose name is lost');
  });

  it('says so while the storage is full, and saves everything once there is room', async () => {
    const page = await open('#/design', () => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...args) {
        if (localStorage.isFull) throw new DOMException('', 'QuotaExceededError');
        return put.apply(this, args);
      };
    });
    await page.evaluate(() => localStorage.setItem('isFull', 'yes'));
    await enter(field(page, 'Name'), 'mine');
    await openDesign(page);
    await goTo(page, 'Compare');
    await expectText(page.getByRole('alert'), /cannot keep your work.*storage is full/);

    await page.evaluate(() => localStorage.clear());
    await enter(field(page, 'Budget'), '5');
    await page.getByRole('alert').waitFor({ state: 'detached' });
    await reload(page);
    await expectText(page.locator('h1'), 'trio');
    await reopen(page, 'mine');
  });

  it('works without any storage, offers the design, and asks before it is left', async () => {
    const page = await open('#/design', () => {
      const refuse = () => {
        throw new DOMException('storage is blocked', 'SecurityError');
      };
      for (const name of ['indexedDB', 'sessionStorage'])
        Object.defineProperty(window, name, { get: refuse });
    });
    await expectText(page.getByRole('alert'), /cannot keep your work.*storage is blocked/);
    await enter(field(page, 'Name'), 'mine');
    await openDesign(page);
    await reopen(page, 'mine');
    expect(readJson(await save(page, button(page, 'Download this design'))).name).toBe('mine');

    const [question] = await Promise.all([
      page.waitForEvent('dialog'),
      page.close({ runBeforeUnload: true }),
    ]);
    expect(question.type()).toBe('beforeunload');
    await question.accept();
  });
});
