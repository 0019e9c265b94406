import { describe, expect, it } from 'vitest';
import {
  blockToText,
  defineProblem,
  EncodingReader,
  resolveBlocks,
  toCircuit,
} from '../src/index.js';

describe.each([
  [0.5, 2],
  [1 / 3, 3],
  [0.25, 4],
])('the samples of a soft module of aspect %d to %d', (min, max) => {
  const modules = [{ name: 'a', area: 100, aspect: [min, max] }];
  const { blocks } = toCircuit(defineProblem({ modules, spacing: { x: 1, y: 1 } }));
  const [{ variants }] = blocks;
  const read = (text) => resolveBlocks([new EncodingReader(text).name()], blocks)[0].variant;

  it('are named by their place in the list', () => {
    for (let variant = 1; variant < variants.length; variant++) {
      expect(blockToText(blocks[0], variant)).toBe(`a:v${variant}`);
      expect(read(`a:v${variant}`)).toBe(variant);
    }
  });

  it('come wide before tall', () => {
    const isWide = variants.slice(1).map(({ width, height }) => width > height);
    expect(isWide).toEqual(isWide.map((_, at) => at % 2 === 0));
  });

  it('keep the bare numbers that version 1.3 gave them on this engine', () => {
    const steps = variants.length - 1;
    const stored = variants
      .map((_, step) => min * (max / min) ** (step / steps))
      .sort((a, b) => Math.abs(Math.log(a)) - Math.abs(Math.log(b)));
    for (const [number, aspect] of stored.entries()) {
      const { width, height } = variants[read(`a:${number}`)].body;
      expect(height / width).toBeCloseTo(aspect, 9);
    }
  });
});
