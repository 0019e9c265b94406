import { formatFigure } from '@floorplan/render';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { floorplan, scratch } from '../../cli/test/cli.js';
import { button, copyCommand, download, enter, example, expectText, field } from './browser.js';
import { goTo, openDesign, openTab, race, ranking, readJson, region } from './browser.js';
import { reload, save, serve, TRIO, executablePath, useBrowser } from './browser.js';

const ENDLESS = '1000000000000';

const report = async (page: Page) => readJson(await download(page, '.json', 'report'));
const floorplansOf = ({ runs }: { runs: Record<string, unknown>[] }) =>
  runs.map(({ representation, seed, cost, modules }) => ({ representation, seed, cost, modules }));

describe.skipIf(!executablePath)('a race in the built app', () => {
  const open = useBrowser();

  it('gives over several seeds the findings and the report of its command', async () => {
    const page = await open((await serve(example('l-shapes.json'))).address);
    await enter(field(page, 'Seeds'), '4');
    await enter(field(page, 'First seed'), '5');
    await race(page, 2, 2000);
    const ours = await report(page);
    const words = await copyCommand(page);
    const theirs = JSON.parse((await floorplan(...words, '--threads', '1', '--json')).stdout);

    expect(ours.runs).toHaveLength(8);
    expect(floorplansOf(ours)).toEqual(floorplansOf(theirs));
    expect(ours.origin.command).toBe(['floorplan', ...words].join(' '));
    expect(ours.origin.inputs[0]).toEqual(theirs.origin.inputs[0]);
    expect(theirs.findings).not.toEqual([]);
    const shown = await field(page, 'Findings').getByRole('listitem').allTextContents();
    expect(shown).toEqual([...theirs.findings, ...theirs.warnings]);
    const [{ contestant, median }] = theirs.summary;
    await expectText(
      ranking(page).locator('tbody'),
      RegExp(`^1${contestant} *${formatFigure(median)}.*4 of 4`),
    );
    expect(await region(page, 'Spread').locator('circle').count()).toBe(8);
    expect(readFileSync(await download(page, '.html', 'report'), 'utf8')).toContain('<svg');
  });

  it('shows findings and spread while it runs, and counts no run that was stopped', async () => {
    const page = await open();
    await openDesign(page);
    await race(page, 2);
    await enter(field(page, 'Seeds'), '1000');
    await button(page, 'Race').click();
    await region(page, 'Spread').locator('circle').nth(3).waitFor();
    await expectText(region(page, 'Outcome'), /Racing.* of 2,000 runs ended.*Median cost/);
    expect(await field(page, 'Findings').getByRole('listitem').count()).toBeGreaterThan(0);
    await button(page, 'Stop').click();
    await expectText(region(page, 'Outcome'), 'Stopped after');
    await expectText(region(page, 'Outcome'), `after ${(await report(page)).runs.length} of 2,000`);
    await button(page, 'Show that race').click();
    await expectText(region(page, 'Outcome'), 'Finished: 1,000 moves each, seed 1. The settings');
  });

  it('names the file to download where flags or edits have changed the problem', async () => {
    const chip = scratch().write('chip.json', JSON.stringify({ ...TRIO, name: 'chip' }));
    const page = await open((await serve(chip, '--spacing', '3')).address);
    async function expectSameRace(): Promise<string> {
      await race(page, 1);
      const path = await save(page, page.locator('.command').getByText(/^Download/));
      const words = await copyCommand(page);
      expect(words[1]).toBe(basename(path));
      const { stdout } = await floorplan(...words.with(1, path), '--threads', '1', '--json');
      expect(floorplansOf(JSON.parse(stdout))).toEqual(floorplansOf(await report(page)));
      expect(readJson(path).spacing).toEqual({ x: 3, y: 3 });
      return words[1];
    }
    const withFlags = await expectSameRace();
    await goTo(page, 'Design');
    await enter(field(page, 'Size of io'), '25 x 45');
    await goTo(page, 'Compare');
    expect(new Set(['chip.json', withFlags, await expectSameRace()]).size).toBe(3);
  });

  it('tells of a reload, or of another tab, and keeps the last ranking', async () => {
    const page = await open();
    await openDesign(page);
    await race(page, 1);
    const before = (await ranking(page).textContent())!;
    await enter(field(page, 'Budget'), ENDLESS);
    await button(page, 'Race').click();
    await expectText(region(page, 'Floorplans'), /\d moves/);
    const tab = await openTab(page);
    await expectText(tab.locator('main'), 'Begun in another tab');

    await reload(page);
    await expectText(page.locator('main'), 'Interrupted by a reload after 0 of 1 run.');
    await expectText(ranking(page), before);
  });

  it('tells that the server has stopped, and keeps the last ranking', async () => {
    const { address, stop } = await serve();
    const page = await open(address);
    await openDesign(page);
    await race(page, 2);
    const before = (await ranking(page).textContent())!;
    await stop();
    await button(page, 'Race').click();
    await expectText(page.locator('main'), /Failed after 0 of 2 runs.*server still running/);
    await expectText(ranking(page), before);
  });

  it('takes a double click on Race as one, in either view', async () => {
    const page = await open();
    await openDesign(page);
    await race(page, 1);
    const before = (await ranking(page).textContent())!;
    await enter(field(page, 'Budget'), ENDLESS);
    for (const view of ['Compare', 'Design']) {
      await goTo(page, view);
      await button(page, 'Race').dblclick({ delay: 50 });
      await expectText(region(page, 'Floorplans'), /\d moves/);
      await button(page, 'Stop').click();
      await expectText(ranking(page), 'stopped');
    }
    await button(page, 'Show that race').click();
    await expectText(ranking(page), before);
  });
});
