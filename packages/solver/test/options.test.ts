import { anneal } from '@floorplan/annealer';
import { loadCase } from '@floorplan/testing';
import { describe, expect, it } from 'vitest';
import { check, InputError, pack, representations, solve } from '../src/index.js';

const problem = loadCase('wheel');
const moves = 200;

describe("a program's options", () => {
  it('are an error where they have the wrong type', async () => {
    const oldResult = await solve(problem, { moves });
    await expect(solve(problem, { moves, start: oldResult })).rejects.toThrow(
      new InputError('the option start must be true or false, not an object'),
    );
    for (const wrong of [
      { refine: 'no' },
      { time: '5' },
      { withoutMoves: 'swap' },
      { signal: true },
      { runner: 2 },
      { onProgress: {} },
    ]) {
      await expect(solve(problem, { moves, ...wrong })).rejects.toThrow(
        `the option ${Object.keys(wrong)} must be`,
      );
    }
    await expect(
      anneal(problem, representations[0], { moves, optimizer: 'tempering' }),
    ).rejects.toThrow('must be an optimizer, not "tempering"');
    expect(() => check(problem, oldResult.modules, { lambda: '1' })).toThrow(InputError);
  });

  it('get a note where they are unknown', async () => {
    const note = 'there is no option "timeout", so it was ignored';
    const result = await solve(problem, { moves, timeout: 3, unset: undefined });
    expect(result.notes.filter((own) => own.includes('option'))).toEqual([note]);
    expect((await anneal(problem, representations[0], { moves, timeout: 3 })).notes).toEqual([
      note,
    ]);
    expect(pack(problem, 'gpe', 'a d + e @ b * c @', { timeout: 3 }).notes).toEqual([note]);
  });
});
