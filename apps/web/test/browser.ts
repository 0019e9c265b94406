import { CHROMIUM_FLAGS, findProgram } from '@floorplan/testing';
import axe from 'axe-core';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  chromium,
  type Browser,
  type BrowserContext,
  type Locator,
  type Page,
} from 'playwright-core';
import { preview, type PreviewServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { scratch, start } from '../../cli/test/cli.js';

export const example = (name: string): string =>
  fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

const chromiumPath = findProgram('chromium');
/** The same engine without a browser's own windows, which cost more than the app does. */
const shellPath = `${chromiumPath}-headless-shell`;
export const executablePath = chromiumPath && existsSync(shellPath) ? shellPath : chromiumPath;

export const launch = (): Promise<Browser> =>
  chromium.launch({ executablePath, args: CHROMIUM_FLAGS });

const VIEWPORT = { width: 1280, height: 900 };

/** Fails the test if one of a user's pages logs an error, or asks another host. */
function watch(context: BrowserContext, origin: string, end: () => Promise<void>): void {
  const faults: string[] = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (fault) => faults.push(fault.error().message));
  context.on('request', (request) => {
    if (new URL(request.url()).origin !== origin) faults.push(request.url());
  });
  onTestFinished(async () => {
    await end();
    expect(faults, 'console errors, and requests to other hosts').toEqual([]);
  });
}

/** Takes from a page all that a test has left in it, but the compiled code. */
async function forget(page: Page, site: string): Promise<void> {
  const context = page.context();
  for (const tab of context.pages()) if (tab !== page) await tab.close();
  await context.unrouteAll();
  await page.goto(`${site}icon.svg`);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize(VIEWPORT);
  await page.evaluate(async () => {
    for (const storage of [sessionStorage, localStorage]) storage.clear();
    for (const { name } of await indexedDB.databases())
      await new Promise((resolve) => (indexedDB.deleteDatabase(name!).onsuccess = resolve));
  });
  for (const event of ['console', 'weberror', 'request']) context.removeAllListeners(event);
}

/**
 * Serves the built app from a folder of a static host. The function opens it as a new user,
 * and runs `prepare` in each of that user's pages before the app.
 */
export function useBrowser(): (link?: string, prepare?: () => void) => Promise<Page> {
  let browser: Browser;
  let server: PreviewServer;
  /** The page of the last test, as a new one must compile the app again. */
  let idle: Page | undefined;
  beforeAll(async () => {
    server = await preview({
      root: fileURLToPath(new URL('..', import.meta.url)),
      configFile: false,
      appType: 'mpa',
      base: '/some/folder/',
      preview: { host: '127.0.0.1', port: 0, headers: { 'Cache-Control': 'max-age=3600' } },
    });
    browser = await launch();
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function newPage(): Promise<Page> {
    const permissions = ['clipboard-read', 'clipboard-write'];
    return (await browser.newContext({ viewport: VIEWPORT, permissions })).newPage();
  }

  return async (link = '', prepare) => {
    const [site] = server.resolvedUrls!.local;
    const { href, origin } = new URL(link, site);
    const isPlain = !prepare && href.startsWith(site);
    const page = (isPlain && idle) || (await newPage());
    if (page === idle) idle = undefined;
    watch(page.context(), origin, async () => {
      if (!isPlain || idle) return page.context().close();
      await forget(page, site);
      idle = page;
    });
    if (prepare) await page.context().addInitScript(prepare);
    await page.goto(href);
    return page;
  };
}

/** Another tab of the same user. */
export async function openTab(page: Page): Promise<Page> {
  await saved(page);
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

/** Starts `floorplan ui`, on a free port unless one is given. */
export async function serve(...args: string[]) {
  const { child, outcome } = start('ui', '--port', '0', ...args);
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    outcome.then(({ stderr }) => [stderr]),
  ]);
  expect(line).toContain('http://127.0.0.1:');
  const [address, port] = /http:\S+:(\d+)\//.exec(line)!;
  return { address, port, stop: () => (child.kill('SIGINT'), outcome) };
}

export const button = (page: Page, name: string | RegExp): Locator =>
  page.getByRole('button', { name, exact: true });

export const region = (page: Page, name: string): Locator =>
  page.getByRole('region', { name, exact: true });

export const field = (page: Page, name: string): Locator => page.getByLabel(name, { exact: true });

export async function expectText(locator: Locator, text: string | RegExp): Promise<void> {
  await expect.poll(() => locator.textContent(), { timeout: 30_000, interval: 100 }).toMatch(text);
}

export async function enter(input: Locator, text: string): Promise<void> {
  await input.fill(text);
  await input.press('Enter');
}

export async function goTo(page: Page, view: string): Promise<void> {
  await page.getByRole('navigation').getByText(view).click();
  await expectText(page.locator('nav [aria-current]'), view);
}

/** Leaves only the first few encodings in the race, as each worker costs time to start. */
export async function keepEncodings(page: Page, count: number): Promise<void> {
  const encodings = page.locator('[aria-label=Encodings]');
  await encodings.waitFor();
  await encodings.locator(':checked').evaluateAll(
    (boxes, count) =>
      boxes
        .slice(count)
        .reverse()
        .forEach((box) => (box as HTMLElement).click()),
    count,
  );
  expect(await encodings.locator(':checked').count()).toBe(count);
}

/** A short race, whose outcome does not depend on the machine's speed. */
export async function race(page: Page, encodings: number, moves = 1000): Promise<void> {
  await keepEncodings(page, encodings);
  await field(page, 'Unit').selectOption('moves');
  await enter(field(page, 'Budget'), String(moves));
  await button(page, 'Race').click();
  await expectText(page.locator('main'), `Finished: ${moves.toLocaleString('en-US')} moves each`);
}

export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(`if (!window.axe) { ${axe.source} }`);
  const findings = await page.evaluate(`axe.run({ resultTypes: ['violations'] })`);
  const serious = (findings as axe.AxeResults).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}\n${nodes[0].failureSummary}`);
  expect(serious).toEqual([]);
  const overflow = 'document.documentElement.scrollWidth - document.documentElement.clientWidth';
  expect(await page.evaluate(overflow), 'pixels of sideways scrolling').toBe(0);
}

export async function saved(page: Page): Promise<void> {
  await page.locator('.masthead [aria-busy=false]').waitFor();
}

/** The app asks before a reload that would abort a save, so this lets the pending ones end first. */
export async function reload(page: Page): Promise<void> {
  await saved(page);
  await page.reload();
}

export function drop(page: Page, name: string, text: string): Promise<void> {
  return page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, text],
  );
}

export function upload(page: Page, name: string, content: string | object): Promise<void> {
  const buffer = Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
  return page.locator('[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer });
}

/** Presses a button that downloads, and gives the path of the file, under its own name. */
export async function save(page: Page, press: Locator): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent('download'), press.click()]);
  const path = scratch().path(file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

export async function download(
  page: Page,
  extension: string,
  subject = '(design|floorplan.*)',
): Promise<string> {
  await button(page, new RegExp(`^Download the ${subject}$`))
    .first()
    .click();
  return save(
    page,
    page.locator('.menu:popover-open button', { hasText: new RegExp(`\\${extension}$`) }),
  );
}

export const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** The words after `floorplan` in the copied command, which must need no quotes. */
export async function copyCommand(page: Page): Promise<string[]> {
  await button(page, 'Copy command').click();
  return (await page.evaluate(() => navigator.clipboard.readText())).split(' ').slice(1);
}

export const ranking = (page: Page): Locator => field(page, 'Ranking');

/** Three modules, on which a race takes no time. */
export const TRIO = {
  name: 'trio',
  modules: [
    { name: 'cpu', width: 140, height: 35 },
    { name: 'ram', width: 30, height: 50 },
    { name: 'io', width: 20, height: 20 },
  ],
};

export async function openDesign(page: Page, design: { name: string } = TRIO): Promise<void> {
  await upload(page, `${design.name}.json`, design);
  await expectText(page.locator('h1'), design.name);
}
