import { defineProblem, placeModule, Random } from '@floorplan/core';
import { withExactContacts } from '@floorplan/core/internal';
import { planted } from '@floorplan/testing';
import { describe, expect, it } from 'vitest';
import { check, generateProblem, pack, representations, solve } from '../src/index.js';

/** The vertical edges, or with `flip` the horizontal ones, as [place, from, to]. */
function edgesOf({ x, y, width, height, polygon }, flip) {
  const corners = polygon ?? [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
  const points = corners.map(([u, v]) => (flip ? [v, u] : [u, v]));
  return points.flatMap(([u, v], at) => {
    const [nextU, nextV] = points[(at + 1) % points.length];
    return u === nextU ? [[u, Math.min(v, nextV), Math.max(v, nextV)]] : [];
  });
}

/** The gap of every pair of edges that touch within the tolerance. */
function gapsOf({ modules, width, height }) {
  const tolerance = 1e-9 * Math.max(width, height);
  return [false, true].flatMap((flip) => {
    const edges = modules.flatMap((placed) => edgesOf(placed, flip));
    return edges.flatMap((a, at) =>
      edges
        .slice(at + 1)
        .filter((b) => Math.min(a[2], b[2]) - Math.max(a[1], b[1]) > tolerance)
        .map((b) => Math.abs(a[0] - b[0]))
        .filter((gap) => gap <= tolerance),
    );
  });
}

function expectExact(result) {
  const gaps = gapsOf(result);
  expect(gaps.length).toBeGreaterThan(0);
  expect(gaps.filter(Boolean)).toEqual([]);
}

const scaled = (value, factor, key = '') =>
  Array.isArray(value)
    ? value.map((own) => scaled(own, factor, key))
    : typeof value === 'object'
      ? Object.fromEntries(
          Object.entries(value).map(([name, own]) => [name, scaled(own, factor, name)]),
        )
      : ['width', 'height', 'polygon'].includes(key)
        ? value * factor
        : value;

describe('edges that touch are equal as doubles', () => {
  it.each(['auto', ...representations.map(({ name }) => name)])(
    'with %s',
    async (representation) => {
      for (const seed of [1, 2, 3]) {
        const given = generateProblem({ modules: 14, soft: 0.4, lShaped: 0.2, seed });
        const problem = { ...given, modules: scaled(given.modules, 1.1) };
        const options = { representation, seed, moves: 3000, refine: seed > 1 };
        const result = await solve(problem, options);
        expect(result.legal).toBe(true);
        expectExact(result);
        if (!result.refined)
          expect(pack(problem, result.representation, result.encoding).modules).toEqual(
            result.modules,
          );
      }
    },
  );

  it('among modules that must abut', async () => {
    for (const seed of [1, 2, 3, 4]) {
      const { problem } = planted(seed, { kinds: ['abut'] });
      expectExact(await solve(problem, { moves: 30_000 }));
    }
  });

  it('in any row, and fixed modules stay', () => {
    const random = new Random(1);
    for (let round = 0; round < 500; round++) {
      let x = 0;
      const boxes = Array.from({ length: 6 }, () => {
        const width = Math.ceil(random.next() ** 2 * 99) / 10;
        x += width;
        return { x: x - width + 1e-11 * random.next(), y: 0, width, height: 1 };
      });
      const pinned = random.below(6);
      const problem = defineProblem({
        modules: boxes.map(({ x, y, width, height }, at) =>
          at !== pinned && random.chance(0.5)
            ? { name: `m${at}`, area: width, aspect: [0.01, 100] }
            : { name: `m${at}`, width, height, ...(at === pinned && { fixed: { x, y } }) },
        ),
      });
      const given = boxes.map((box, at) => placeModule(problem.modules[at], box, 'N'));
      const exact = withExactContacts(problem, given);
      expectExact(check(problem, exact));
      expect(check(problem, exact).legal).toBe(true);
      expect(exact[pinned].x).toBe(given[pinned].x);
      expect(withExactContacts(problem, exact)).toBe(exact);
    }
  });

  it('and hard modules keep their sizes where they can', () => {
    const modules = [0.1, 0.2, 0.3].map((width, at) => ({
      name: 'abc'[at],
      width,
      height: 1,
      rotatable: false,
    }));
    const { modules: placed } = pack({ modules }, 'polish', 'a b * c +');
    expect(placed.map(({ width }) => width)).toEqual([0.1, 0.2, 0.3]);
  });
});
