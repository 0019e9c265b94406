import { chooseObjective, defineProblem, Layout, Random, toCircuit } from '@floorplan/core';
import type { Vertex } from '@floorplan/core';
import { drawPolygon, layoutWirelength, toNetlist } from '@floorplan/core/internal';
import { expect, it } from 'vitest';
import { Bites, OF_FIRST } from '../src/carving/bites.js';
import { Boxes, POSE } from '../src/carving/boxes.js';
import { Moves } from '../src/carving/moves.js';
import type { Piece, Site } from '../src/carving/site.js';
import { Wires } from '../src/carving/wires.js';

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

/** Small enough to count cells. More than 32 boxes need a second word of bits. */
function randomSite(random: Random, count: number): Site {
  const size = Math.ceil(8 * Math.sqrt(count));
  const edges = Array.from({ length: count + 2 }).flatMap(() => {
    const [x, y] = [random.below(size - 9), random.below(size - 9)];
    return [x, y, x + 5 + random.below(5), y + 5 + random.below(5)];
  });
  const pieces = Array.from({ length: count }, (_, block): Piece => {
    const fill = random.chance(0.8) ? 0.8 : 0;
    return { block, area: 40, fill, aspect: [0.5, 2], side: [6, 6], arm: [1, 1], sides: 0 };
  });
  const gap = [random.below(2), random.below(3)] as const;
  return { step: [1, 0.5], frame: [size, size], gap, pieces, edges };
}

/** Makes random moves, and takes half of them back. */
function wander(boxes: Boxes, random: Random, wires?: Wires): void {
  const moves = new Moves(boxes, random);
  for (let made = 0; made < 300; made++) {
    const moved = moves.propose(random.chance(0.5));
    for (let at = 0; at < moved; at++) {
      boxes.move(moves.pieces[at], moves.poses, POSE * at);
      wires?.move(moves.pieces[at], moves.poses, POSE * at);
    }
    const end = random.chance(0.5) ? 'commit' : 'revert';
    boxes[end]();
    wires?.[end]();
  }
}

function cellsOf([left, bottom, right, top]: Iterable<number>): string[] {
  const cells: string[] = [];
  for (let x = left; x < right; x++) for (let y = bottom; y < top; y++) cells.push(`${x} ${y}`);
  return cells;
}

function covers(polygon: readonly Vertex[], cell: string): boolean {
  const [x, y] = cell.split(' ').map(Number);
  const crossed = polygon.filter(
    ([at, from], corner) => at <= x && from <= y !== polygon[(corner + 1) % polygon.length][1] <= y,
  );
  return crossed.length % 2 === 1;
}

it('tracks the areas and shapes that counting cells gives, and keeps the pieces apart', () => {
  let sound = 0;
  for (const seed of SEEDS) {
    const random = new Random(seed);
    const site = randomSite(random, seed < 2 ? 40 : 8);
    const boxes = new Boxes(site);
    wander(boxes, random);
    const bites = new Bites(site, boxes.edges, boxes.claims);
    const owners = new Map<string, number>();
    for (const [piece, { fill }] of site.pieces.entries()) {
      const taken: string[] = [];
      for (let other = 0; other < site.edges.length / 4; other++) {
        if (other !== piece && bites.divide(piece, other))
          taken.push(...cellsOf(bites.rects.subarray(OF_FIRST)));
      }
      expect(boxes.lost[piece]).toBe(taken.length);
      if (fill === 0) continue;
      const box = cellsOf(boxes.edges.subarray(4 * piece));
      const kept = box.filter((cell) => !taken.includes(cell));
      for (const cell of kept) owners.set(cell, piece);
      const shape = boxes.shapeOf(piece);
      expect(shape.area).toBe(kept.length);
      if (shape.faults > 0) continue;
      sound++;
      const polygon = shape.trace();
      const [width, height] = [boxes.length(piece, 0), boxes.length(piece, 1)];
      expect(drawPolygon(polygon)).toMatchObject({ width, height });
      expect(polygon).toHaveLength(shape.corners);
      expect(box.filter((cell) => covers(polygon, cell))).toEqual(kept);
    }
    const [across, up] = site.gap;
    const crowded = [...owners].filter(([cell, piece]) => {
      const [x, y] = cell.split(' ').map(Number);
      const near = cellsOf([x - across, y - up, x + across + 1, y + up + 1]);
      return near.some((other) => (owners.get(other) ?? piece) !== piece);
    });
    expect(crowded).toEqual([]);
  }
  expect(sound).toBeGreaterThan(20);
});

it('tracks the wirelength', () => {
  const random = new Random(1);
  const site = randomSite(random, 8);
  const problem = defineProblem({
    modules: site.pieces.map(({ block }) => ({ name: `m${block}`, area: 20 })),
    nets: SEEDS.map((net) => ({
      pins: Array.from({ length: 2 + (net % 3) }, () => `m${random.below(8)}`),
    })),
  });
  const netlist = toNetlist(toCircuit(problem), chooseObjective(problem));
  const [boxes, layout] = [new Boxes(site), new Layout(8)];
  const wires = new Wires(site, netlist, layout);
  wander(boxes, random, wires);
  expect([...layout.x]).toEqual(site.pieces.map((_, piece) => boxes.edges[4 * piece]));
  expect(wires.total).toBeCloseTo(layoutWirelength(netlist, layout));
});
