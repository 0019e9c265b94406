import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cos, exp, hypot, log, log2, pow, sin, tanh } from '../src/internal/index.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 2000 });
const isNear = (ours, engine, error) => Math.abs(ours - engine) <= error * Math.abs(engine);

describe('portable mathematics', () => {
  it("agrees with the engine's", () => {
    check(between(-700, 700), (x) => isNear(exp(x), Math.exp(x), 5e-16));
    const positive = fc.oneof(between(Number.MIN_VALUE, Number.MAX_VALUE), between(0.5, 2));
    check(positive, (x) => isNear(log(x), Math.log(x), 7e-16));
    check(positive, (x) => isNear(log2(x), Math.log2(x), 7e-16));
    check(between(1e-6, 1e6), between(-5, 5), (x, y) => isNear(pow(x, y), x ** y, 3e-14));
    check(between(-20, 20), (x) => Math.abs(cos(x) - Math.cos(x)) < 4e-15);
    check(between(-20, 20), (x) => Math.abs(sin(x) - Math.sin(x)) < 4e-15);
    check(between(-800, 800), (x) => Math.abs(tanh(x) - Math.tanh(x)) < 1e-15);
  });

  it('is exact where callers round or compare', () => {
    for (let exponent = -1000; exponent <= 1000; exponent++) {
      expect(pow(2, exponent)).toBe(2 ** exponent);
      expect(log2(2 ** exponent)).toBe(exponent);
    }
    expect([
      exp(0),
      log(1),
      pow(7.3, 0),
      pow(7.3, 1),
      pow(-2, 3),
      pow(9, 0.5),
      hypot(3, 4),
    ]).toEqual([1, 0, 1, 7.3, -8, 3, 5]);
  });

  it.each([0, -1, Infinity, -Infinity, NaN, 1000, -1000])('takes %d as the engine does', (x) => {
    if (x !== -1) expect(exp(x)).toBe(Math.exp(x));
    if (x !== 1000) expect([log(x), log2(x)]).toEqual([Math.log(x), Math.log2(x)]);
  });
});
