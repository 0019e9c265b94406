import { CHROMIUM_FLAGS } from '@floorplan/testing';
import axe from 'axe-core';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { preview, type PreviewServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { scratch, start } from '../../cli/test/cli.js';

export const example = (name: string): string =>
  fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

/**
 * Serves the built app from a folder of a static host. The function opens it as a new user,
 * and runs `prepare` in each of that user's pages before the app.
 */
export function useBrowser(
  executablePath: string | undefined,
): (link?: string, prepare?: () => void) => Promise<Page> {
  let browser: Browser;
  let server: PreviewServer;
  beforeAll(async () => {
    server = await preview({
      root: fileURLToPath(new URL('..', import.meta.url)),
      configFile: false,
      appType: 'mpa',
      base: '/some/folder/',
      preview: { host: '127.0.0.1', port: 0 },
    });
    browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return async (link = '', prepare) => {
    const address = new URL(link, server.resolvedUrls!.local[0]);
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const faults: string[] = [];
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (fault) => faults.push(fault.error().message));
    context.on('request', (request) => {
      if (new URL(request.url()).origin !== address.origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults, 'console errors, and requests to other hosts').toEqual([]);
    });
    if (prepare) await context.addInitScript(prepare);
    const page = await context.newPage();
    await page.goto(address.href);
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
  await expect.poll(() => locator.textContent(), { timeout: 30_000 }).toMatch(text);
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
  await button(page, 'Race').waitFor();
  const entered = field(page, 'Encodings').getByRole('checkbox', { checked: true });
  while ((await entered.count()) > count) await entered.last().click();
}

/** A short race, whose outcome does not depend on the machine's speed. */
export async function race(page: Page, encodings: number): Promise<void> {
  await keepEncodings(page, encodings);
  await field(page, 'Unit').selectOption('moves');
  await enter(field(page, 'Budget'), '10000');
  await button(page, 'Race').click();
  await expectText(page.locator('main'), 'Finished: 10,000 moves each');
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
