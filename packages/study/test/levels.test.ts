import { describe, expect, it } from 'vitest';
import { falseRate, highestRate, WORLDS } from './simulation.js';

// `pnpm test:levels` tries more sizes, more often.
describe.each([
  [2, 1, 200],
  [2, 4, 60],
  [4, 5, 20],
])('%i contestants on %i problems', (contestants, problems, trials) => {
  it.each(Object.entries(WORLDS))('keep to the level: %s', (_, world) => {
    expect(falseRate(world, contestants, problems, trials)).toBeLessThanOrEqual(
      highestRate(trials),
    );
  });
});
