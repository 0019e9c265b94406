import { casePath } from '@floorplan/testing';
import { describe, expect, it } from 'vitest';
import { expectFailure, floorplan, resultOf, scratch } from './cli.js';

const EXAMPLE = 'AGDE*F@4@1B+C@1@1H@3';
const problem = casePath('ngpe-example');

async function savedExample() {
  const folder = scratch();
  const plan = folder.path('plan.json');
  const result = await resultOf(
    'pack',
    problem,
    '--representation',
    'ngpe',
    '--encoding',
    EXAMPLE,
    '--out',
    plan,
  );
  return { folder, plan, result };
}

describe('edit', () => {
  it('deletes from a saved floorplan, and adds to that again', async () => {
    const { folder, plan, result } = await savedExample();
    const [smaller, itsProblem] = [folder.path('smaller.json'), folder.path('problem.json')];
    await resultOf(
      'edit',
      problem,
      plan,
      '--delete',
      'H',
      '--out',
      smaller,
      '--out-problem',
      itsProblem,
    );
    expect((await resultOf('check', itsProblem, smaller)).modules).toHaveLength(7);
    expect(await resultOf('edit', problem, smaller, '--add', 'H', '--operator', '@3')).toEqual(
      result,
    );

    const wider = await resultOf('edit', problem, plan, '--module', 'pll=2x11', '--add', 'pll');
    expect(wider).toMatchObject({ width: 12, height: 11, whitespace: 0 });
  });

  it('names the representations that can edit', async () => {
    const plan = scratch().path('plan.json');
    await resultOf(
      'pack',
      casePath('interlock'),
      '--representation',
      'polish',
      '--encoding',
      'p q +',
      '--out',
      plan,
    );
    const args = ['edit', casePath('interlock'), plan, '--delete', 'p'];
    await expectFailure(2, /polish cannot edit a floorplan; ngpe can/, args);
  });
});

describe('inspect', () => {
  it('prints the types of an expression alone, and the tuples of a result', async () => {
    const types = await floorplan('inspect', '--representation', 'ngpe', '--encoding', EXAMPLE);
    expect(types.stdout).toMatch(/^Type 5 \(top-left notch\) +F$/m);
    const { plan } = await savedExample();
    expect((await floorplan('inspect', problem, plan)).stdout).toContain('H(A,G;G;A;-)');
  });

  it('finds the encoding of a packing, or the nearest, or says why it has none', async () => {
    const folder = scratch();
    const wheel = casePath('wheel');
    const packed = await resultOf(
      'pack',
      wheel,
      '--representation',
      'ngpe',
      '--encoding',
      'a d + e @1 b * c @1',
    );
    const args = ['inspect', wheel, folder.write('wheel.json', packed), '--representation', 'gpe'];
    expect(await floorplan(...args)).toMatchObject({
      stdout: 'Encoding  a d e * + b * c @(d,b)\n',
      stderr: expect.stringMatching(/^exact.*\nJudged against the problem with no outline/),
    });
    const as = (name: string) => floorplan(...args.with(-1, name), '--json');
    const sliced = await as('polish');
    expect([sliced.status, JSON.parse(sliced.stdout)]).toMatchObject([
      2,
      {
        Match: 'impossible',
        Reason: expect.stringMatching(/not slicing/),
        Encoding: expect.stringMatching(/[+*]$/),
      },
    ]);

    const modules = packed.modules.map((module) => ({ ...module, x: module.x + 1 }));
    folder.write('wheel.json', { ...packed, modules });
    await expectFailure(2, /has no GPE: "a" rests on no edge to its left/, args);
    const loose = await as('sequence-pair');
    expect([loose.status, JSON.parse(loose.stdout)]).toMatchObject([
      0,
      { Match: 'nearest', Difference: expect.stringMatching(/9 × 8, .* 5 of 5 modules/) },
    ]);
  });
});
