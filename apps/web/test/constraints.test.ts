import { constraintForms, constraintMembers, defineProblem } from '@floorplan/core';
import { withEveryConstraint } from '@floorplan/testing';
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { sampleConstraint } from '../src/design/constraint-edits.js';
import { changeProblem, replaceModule } from '../src/design/edits.js';
import { button, download, enter, expectAccessible, expectText, field, goTo } from './browser.js';
import {
  openDesign,
  TRIO,
  race,
  region,
  reload,
  upload,
  executablePath,
  useBrowser,
} from './browser.js';

const input = withEveryConstraint();

describe.each(constraintForms)('a $kind constraint', (form) => {
  const square = (name: string) => ({ name, width: 1, height: 1 });
  const sampleOn = (...names: string[]) => {
    const problem = defineProblem({ modules: names.map(square) });
    return changeProblem(problem, { constraints: [sampleConstraint(problem, form)] });
  };

  it('follows a module that is renamed', () => {
    const { constraints } = replaceModule(sampleOn('a', 'b', 'c'), 1, square('z'));
    expect(constraints!.map(constraintMembers)).toEqual([['a', 'z']]);
  });

  it('goes with the last of its modules', () => {
    const halved = replaceModule(sampleOn('a', 'b', 'c'), 0);
    expect(halved.constraints?.flatMap(constraintMembers) ?? []).not.toContain('a');
    expect(replaceModule(halved, 0).constraints).toBeUndefined();
  });

  it('can be added to a design of one module', () => {
    expect(sampleOn('a').constraints!.map(constraintMembers)).toEqual([['a']]);
  });
});

describe.skipIf(!executablePath)('constraints in the built app', () => {
  const open = useBrowser();
  const saved = async (page: Page) =>
    JSON.parse(readFileSync(await download(page, '.json'), 'utf8'));
  const inRow = (page: Page, number: number, name: string) =>
    page.locator(`[aria-label="Constraint ${number}"]`).getByLabel(name, { exact: true });

  it('loses nothing by opening, editing and storing a design', async () => {
    const page = await open('#/design');
    await upload(page, 'all.json', input);
    const name = `${constraintForms[0].kind}0`;
    await enter(field(page, `Name of ${name}`), 'big, "fast" core');
    // What the field shows must read back as it is.
    const names = inRow(page, 1, 'modules');
    await enter(names, `${await names.inputValue()} `);
    await enter(field(page, 'Name of big, "fast" core'), name);
    await field(page, 'Kind of ram').selectOption('shapes');
    await field(page, 'Kind of ram').selectOption('hard');
    await reload(page);
    expect(await saved(page)).toEqual(input);
    await expectAccessible(page);
    await page.setViewportSize({ width: 400, height: 900 });
    await expectAccessible(page);
  });

  it('adds and edits every kind, a halo and orientations', async () => {
    const page = await open('#/design');
    const cpus = [0, 1, 2, 3].map((index) => ({ name: `cpu${index}`, width: 900, height: 800 }));
    await openDesign(page, { ...TRIO, modules: cpus } as typeof TRIO);
    for (const { kind } of constraintForms) {
      await field(page, 'Kind of constraint').selectOption(kind);
      await button(page, 'Add a constraint').click();
    }
    const expected = [];
    for (const [index, { kind, parameters }] of constraintForms.entries()) {
      const values: Record<string, unknown> = { kind, required: false };
      for (const [key, parameter] of Object.entries(parameters)) {
        const control = inRow(page, index + 1, key);
        if ('choices' in parameter) {
          const last = parameter.choices.at(-1)!;
          if (parameter.type === 'choice') await control.selectOption(last);
          else await control.getByLabel(last).check();
          values[key] = parameter.type === 'choice' ? last : expect.arrayContaining([last]);
        } else {
          const [text, value] = {
            modules: ['cpu2 cpu3', ['cpu2', 'cpu3']] as const,
            pairs: ['cpu1, cpu0', [['cpu1', 'cpu0']]] as const,
            position: ['-5', -5] as const,
            length: ['2500', 2500] as const,
            gap: ['3000', 3000] as const,
          }[parameter.type];
          await enter(control, text);
          values[key] = value;
        }
      }
      await inRow(page, index + 1, 'Required').uncheck();
      expected.push(values);
    }
    await enter(inRow(page, 1, 'modules'), 'cpu9');
    await expectText(page.getByRole('alert'), '"cpu9", which is not a module');
    await button(page, 'Remove constraint 1').click();
    await enter(field(page, 'Halo of cpu0'), '20, 10, 0, 10');
    await enter(field(page, 'Orientations of cpu0'), 'n fs');

    const { constraints, modules } = await saved(page);
    expect(constraints).toEqual(expected.slice(1));
    expect(modules[0]).toMatchObject({ halo: [20, 10, 0, 10], orientations: ['N', 'FS'] });
  });

  it('races with a term, and inspects unmet preferences and congestion', async () => {
    const page = await open();
    await upload(page, 'all.json', { ...input, nets: [{ pins: ['ram', 'tee'] }] });
    await expectText(page.locator('main'), 'Opened');
    await page.getByRole('combobox', { name: 'Objective' }).selectOption('width');
    await page.getByRole('combobox', { name: 'Cost term' }).selectOption('congestion');
    await enter(field(page, '+ congestion ×'), '0.01');
    await race(page, 1);
    await expectText(field(page, 'Ranking').locator('thead'), 'Congestion');
    await expectText(page.locator('.command'), /--objective width .*--term congestion=0.01/);
    const { objective } = await saved(page);
    expect(objective).toMatchObject({ objective: 'width', terms: { congestion: 0.01 } });

    await goTo(page, 'Inspect');
    const modules = input.modules.map(({ name, width = 9, height = 8, orientations }, index) => {
      const orientation = orientations?.[0];
      return { name, x: 12 * index, y: index, width, height, orientation };
    });
    await upload(page, 'theirs.json', { modules, objective });
    await expectText(region(page, 'Chip'), /\d unmet\d+ violations.*Congestion[\d.,]+/);
    expect(await field(page, 'Constraints').locator('li').count()).toBe(constraintForms.length);
    await field(page, 'Unmet preferences').getByRole('button').first().click();
    await expectText(region(page, 'Selected module'), /Constraints[a-z-]+ \(\d\)/);

    const heatMap = page.locator('.viewport [shape-rendering]');
    expect(await heatMap.count()).toBe(0);
    await field(page, 'Congestion').check();
    await heatMap.waitFor();
    await expectAccessible(page);
  });
});
