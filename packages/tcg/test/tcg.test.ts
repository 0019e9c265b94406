import { Random, toCircuit } from '@floorplan/core';
import { Sequence } from '../../packing/src/pair/sequence.js';
import {
  anyProblem,
  circuitOf,
  farthestAdvance,
  layoutOf,
  leastArea,
  loadCase,
  permutations,
  PINWHEEL,
  scatteredLayout,
  smallSizes,
  tourOfStates,
  leastAreaOf,
} from '@floorplan/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClosureGraphs, DIRECTIONS } from '../src/closure-graphs.js';
import { printGraphs } from '../src/graph-text.js';
import { tcg } from '../src/index.js';

const stateOf = (sizes, rotatable = false) =>
  tcg.create(circuitOf(sizes, rotatable), new Random(1));
const range = (count) => [...Array(count).keys()];

/** The slow twin: the two graphs of a text as matrices, each closed by Warshall's algorithm. */
function matricesOf(text, count) {
  return text
    .split(' ; ')
    .slice(1)
    .map((section) => {
      const graph = range(count).map(() => Array(count).fill(false));
      for (const [, from, to] of section.matchAll(/m(\d+)->m(\d+)/g)) graph[from][to] = true;
      for (const via of range(count)) {
        for (const from of range(count).filter((own) => graph[own][via])) {
          graph[from] = graph[from].map((has, to) => has || graph[via][to]);
        }
      }
      return graph;
    });
}

/** Adds an edge, and gives its graph every edge from its start's fan-in to its end's fan-out. */
function addSlowly(graph, other, from, to) {
  const nodes = range(graph.length);
  const fanIn = nodes.filter((node) => node === from || graph[node][from]);
  const fanOut = nodes.filter((node) => node === to || graph[to][node]);
  for (const start of fanIn) {
    for (const end of fanOut) {
      graph[start][end] = true;
      other[start][end] = other[end][start] = false;
    }
  }
}

function longestPaths(graph, lengths) {
  const starts = range(graph.length).map(() => 0);
  for (let round = 0; round < graph.length; round++) {
    graph.forEach((row, from) =>
      row.forEach(
        (has, to) => has && (starts[to] = Math.max(starts[to], starts[from] + lengths[from])),
      ),
    );
  }
  return starts;
}

function graphsOf(orders) {
  const [positive, negative] = orders.map((order) => {
    const sequence = new Sequence(order.length);
    sequence.load(order);
    return sequence;
  });
  const graphs = new ClosureGraphs(positive, negative);
  const blocks = range(positive.count).map((block) => ({ name: `m${block}` }));
  return { graphs, print: () => printGraphs(graphs, blocks, (block) => blocks[block].name) };
}

const textsByCount: string[][] = [];
function everyText(count) {
  const orders = permutations(range(count));
  return (textsByCount[count] ??= orders
    .flatMap((positive) => orders.map((negative) => graphsOf([positive, negative]).print()))
    .sort());
}

test("reversing and moving an edge equal the paper's updates of the two graphs", () => {
  const random = new Random(1);
  let edits = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const count = 2 + random.below(11);
    const { graphs, print } = graphsOf([random.permutation(count), random.permutation(count)]);
    const matrices = matricesOf(print(), count);
    const [from, which] = [random.below(count), random.below(2)];
    const [graph, other] = [matrices[which], matrices[1 - which]];
    const ends = new Int32Array(count);
    const found = [...ends.subarray(0, graphs.findReductionEdges(from, DIRECTIONS[which], ends))];
    const isImplied = (to) => graph[from].some((has, via) => has && graph[via][to]);
    expect(new Set(found)).toEqual(
      new Set(range(count).filter((to) => graph[from][to] && !isImplied(to))),
    );
    if (found.length === 0) continue;

    const to = found[random.below(found.length)];
    const edit = random.chance(0.5) ? 'reverse' : 'move';
    graph[from][to] = false;
    if (edit === 'reverse') addSlowly(graph, other, to, from);
    else addSlowly(other, graph, from, to);
    graphs[edit](from, to);
    expect(matricesOf(print(), count)).toEqual(matrices);
    edits++;
  }
  expect(edits).toBeGreaterThan(500);
});

test('after any moves, every two blocks have one edge, and lie at the ends of the longest paths', () => {
  fc.assert(
    fc.property(anyProblem({ maxModules: 15 }), fc.nat(), (problem, seed) => {
      const circuit = toCircuit(problem);
      const random = new Random(seed);
      const state = tcg.create(circuit, random);
      const moves = [state.propose.bind(state), ...Object.values(state.namedMoves!)];
      for (let move = 0; move < 15; move++) {
        const hasMoved = moves[random.below(moves.length)](
          random,
          state.width * state.height * 1.2,
        );
        const { x, y, width, height, count } = layoutOf(state, circuit);
        const [across, up] = matricesOf(state.toText(), count);
        const hasOneEdge = (a, b) =>
          across[a][b] + across[b][a] + up[a][b] + up[b][a] === Number(a !== b);
        expect(range(count).every((a) => range(count).every((b) => hasOneEdge(a, b)))).toBe(true);
        expect([...x, ...y]).toEqual([...longestPaths(across, width), ...longestPaths(up, height)]);
        if (hasMoved && random.chance(0.5)) state.commit();
        else if (hasMoved) state.revert();
      }
    }),
  );
});

test.each(
  [PINWHEEL, [...PINWHEEL, [1, 1]], ...[1, 2, 3, 4, 4, 5].map(smallSizes)].map((sizes) => [sizes]),
)('some graphs have the least area of all floorplans of %j', (sizes) => {
  expect(leastAreaOf(stateOf(sizes), everyText(sizes.length))).toBe(leastArea(sizes));
});

test.each(['tuned', 'published'] as const)(
  'the %s moves lead between all (n!)² graphs',
  (moveSet) => {
    [1, 4, 36, 576, 14_400].forEach((total, index) => {
      const seen = tourOfStates(stateOf(smallSizes(index + 1, 1)), moveSet, total);
      expect([...seen].sort()).toEqual(everyText(index + 1));
    });
    expect(tourOfStates(stateOf(smallSizes(3, 1), true), moveSet, 36 * 8).size).toBe(36 * 8);
  },
);

test('starting from a legal layout moves no block right or up', () => {
  fc.assert(
    fc.property(anyProblem({ maxModules: 25 }), fc.nat(), (problem, seed) => {
      const circuit = toCircuit(problem);
      const given = scatteredLayout(circuit, seed);
      const state = tcg.create(circuit, new Random(seed));
      state.startFrom!(given);
      expect(farthestAdvance(layoutOf(state, circuit), given)).toBeLessThanOrEqual(
        circuit.tolerance,
      );
    }),
  );
});

test('packs a pinwheel around a fixed module', () => {
  const state = tcg.create(toCircuit(loadCase('fixed-centre')), new Random(1));
  state.fromText('m1:E m2 m3 m4:E ; Ch: m1->m2 m3->m2 m3->m4 ; Cv: m1->m3 m1->m4 m2->m4');
  expect([state.width, state.height]).toEqual([6, 6]);
});

test.each([
  'Ch: m0->m1:E->m2 ; Cv:',
  'C_h = {(m0, m1:E), (m1, m2), (m0, m2)}, C_v = ∅',
  'm2 m1:E m0\nvertical:\nhorizontal: M0 → M1, M1 → M2',
])('reads %j', (text) => {
  const state = stateOf(smallSizes(3, 1), true);
  state.fromText(text);
  expect(state.toText()).toBe('m0 m1:E m2 ; Ch: m0->m1 m1->m2 ; Cv:');
});

test.each([
  ['Ch: m0->m1 ; Cv: m1->m2', 'neither graph relates "m0" and "m2"'],
  ['Ch: m0->m1->m2->m0', 'character 13: this edge contradicts'],
  ['Ch: m0->m1->m2 ; Cv: m0->m2', 'character 22: this edge contradicts'],
  ['Ch: m0->m1->m2 m1->m1', 'character 16: this edge contradicts'],
  ['m0->m1->m2', 'character 3: edges belong after'],
  ['Ch: m0->m1 m2 ; Cv:', 'character 12: this edge has no second end'],
  ['Ch: ->m1', 'character 5: this edge has no first end'],
  ['m0 m1 m2 ; Ch: m0->m1:E->m2', 'character 20: give a shape where'],
  ['Ch: m0->m1', 'leaves out "m2"'],
])('refuses %s', (text, message) => {
  expect(() => stateOf(smallSizes(3, 1), true).fromText(text)).toThrow(message);
});
