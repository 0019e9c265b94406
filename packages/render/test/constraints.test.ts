import { chooseObjective, constraintStatuses, defineProblem, placeModule } from '@floorplan/core';
import { toResult, type ProblemInput } from '@floorplan/core';
import { withEveryConstraint } from '@floorplan/testing';
import { Resvg } from '@resvg/resvg-js';
import { describe, expect, it } from 'vitest';
import { renderFloorplan, type FloorplanOptions } from '../src/index.js';
import { PALETTES } from '../src/palette.js';

const palette = PALETTES.light;
const MARGIN = 6;
const square = (name: string, side: number) => ({ name, width: side, height: side });

function place(input: ProblemInput, cornerOf: (index: number) => number[]) {
  const problem = defineProblem(input);
  const placement = problem.modules.map((module, index) => {
    if (module.kind === 'soft') throw new Error('expected a hard module');
    const [x, y] = cornerOf(index);
    return placeModule(module, { ...module.shapes[0], x, y }, module.orientations?.[0] ?? 'N');
  });
  return { problem, result: toResult(problem, placement, chooseObjective(problem)) };
}

/** The colours of a picture whose longer side is 100 pixels, by the distance from its top left. */
function paint(input: ProblemInput, corners: number[][], options?: FloorplanOptions) {
  const { problem, result } = place(input, (index) => corners[index]);
  const svg = renderFloorplan(problem, result, { caption: false, size: 100, ...options });
  const { pixels, width } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  return (x: number, y: number) => {
    const at = 4 * ((y + MARGIN) * width + x + MARGIN);
    return `#${pixels.subarray(at, at + 3).toString('hex')}`;
  };
}

describe('every kind of constraint', () => {
  const { problem, result } = place(withEveryConstraint(), (index) => [
    12 * (index % 6),
    10 * Math.floor(index / 6) + (index % 3),
  ]);
  const svg = renderFloorplan(problem, result, { size: 1200 });
  const statuses = constraintStatuses(problem, result.modules);
  const count = (text: string, markup = svg) => markup.split(text).length - 1;

  it.each(statuses.map((status, index) => [status.constraint.kind, index, status] as const))(
    '%s has a line in the key, tags, and its marks or else rings',
    (kind, index, { constraint, marks }) => {
      const alone = { ...problem, constraints: [constraint] };
      const picture = renderFloorplan(alone, { modules: result.modules }, { size: 1200 });
      const tags = count('<circle', picture) - 1;
      expect(tags).toBeGreaterThanOrEqual(2);
      expect(count(`stroke="${palette.constraints[0]}"`, picture)).toBe(marks.length || tags);
      expect(svg).toMatch(new RegExp(`>${index + 1}</text><text[^>]*>${kind} `));
    },
  );

  it('tells unmet preferences from violations', () => {
    const wanting = new Set(result.unmet!.flatMap(({ modules }) => modules));
    expect(wanting.size).toBeGreaterThan(0);
    expect(count(`stroke="${palette.unmet}"`)).toBe(wanting.size + 1);
    expect(svg).toMatch(/Not legal:.*Unmet:/);
  });

  it('shows only the constraints of the highlighted modules', () => {
    const options = { caption: false, highlight: ['tee'] };
    expect(renderFloorplan(problem, result, options)).not.toContain('<circle');
  });
});

it('leaves the gap of a U open, even where it is fixed', () => {
  // prettier-ignore
  const polygon = [[0, 0], [10, 0], [10, 10], [7, 10], [7, 3], [3, 3], [3, 10], [0, 10]] as const;
  const colourAt = paint({ modules: [{ name: 'u', polygon, fixed: { x: 0, y: 0 } }] }, [[0, 0]]);
  const gap = [45, 46, 47, 48, 49, 50].map((x) => colourAt(x, 30));
  expect(new Set(gap)).toEqual(new Set([palette.deadSpace]));
  expect(colourAt(15, 30)).not.toBe(palette.deadSpace);
});

it('draws a halo as it is mirrored, and beyond the chip', () => {
  const ram = { ...square('ram', 6), halo: [0, 0, 4, 0], orientations: ['FN'] } as const;
  const colourAt = paint({ modules: [ram] }, [[0, 0]]);
  expect(colourAt(70, 30)).toBe(palette.modules[0]);
  expect([palette.paper, palette.modules[0]]).not.toContain(colourAt(20, 30));
});

it('shows all of a fixed module that overhangs', () => {
  const phy = { ...square('phy', 4), fixed: { x: -2, y: 0 } };
  const colourAt = paint({ outline: { width: 8, height: 4 }, modules: [phy] }, [[-2, 0]]);
  expect([5, 6, 7].map((x) => colourAt(x, 20))).toContain(palette.modules[0]);
});

it('colours the bins by the wire in them, on request', () => {
  const input = {
    modules: [square('a', 2), square('b', 2), square('c', 2)],
    nets: [{ pins: ['a', 'b'] }],
  };
  // prettier-ignore
  const corners = [[0, 0], [8, 4], [8, 8]];
  const colourAt = paint(input, corners, { congestion: true });
  expect([colourAt(50, 70), colourAt(50, 20), colourAt(90, 10)]).toEqual([
    palette.heat.at(-1),
    palette.heat[0],
    palette.heat[0],
  ]);
  expect(paint(input, corners)(50, 70)).toBe(palette.deadSpace);

  // 12 of wire lie on 8 × 4.
  const { problem, result } = place(input, (index) => corners[index]);
  expect(renderFloorplan(problem, result, { congestion: true })).toContain('area, 0 to 0.375<');
});

describe('colorBy', () => {
  const withValues = (...values: (number | string | undefined)[]): ProblemInput => ({
    modules: values.map((own, index) => ({
      ...square(`m${index}`, 25),
      ...(own !== undefined && { attributes: { own } }),
    })),
  });
  const inRow = [0, 25, 50, 75].map((x) => [x, 0]);
  const fillsOf = (input: ProblemInput) =>
    inRow.map(([x]) => paint(input, inRow, { colorBy: 'own' })(x + 4, 4));

  it('puts numbers on a scale', () => {
    const { heat, neutral } = palette;
    expect(fillsOf(withValues(30, 10, 20, undefined))).toEqual([
      heat[7],
      heat[0],
      heat[4],
      neutral,
    ]);
  });

  it('gives equal words one colour, and keeps them text', () => {
    const [first, second] = palette.modules;
    const input = withValues('<b>', 'io', 'io', undefined);
    expect(fillsOf(input)).toEqual([second, first, first, palette.neutral]);
    const { problem, result } = place(input, (index) => inRow[index]);
    expect(renderFloorplan(problem, result, { colorBy: 'own' })).not.toContain('<b>');
  });

  it('names the attributes that there are', () => {
    expect(() => paint(withValues(1), inRow, { colorBy: 'constructor' })).toThrow(
      'there are "own"',
    );
  });
});
