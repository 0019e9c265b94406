import {
  chooseObjective,
  defineProblem,
  MoveDeck,
  totalModuleArea,
  type MoveKind,
  type Problem,
} from '@floorplan/core';
import { layoutWirelength, log, pow, toNetlist } from '@floorplan/core/internal';
import { ensure, type Trial } from './trial.js';

/** Classes of floorplan, each of which holds those before it. */
export type FloorplanClass = 'row' | 'shelves' | 'slicing' | 'non-slicing';
export const FLOORPLAN_CLASSES: readonly FloorplanClass[] = [
  'row',
  'shelves',
  'slicing',
  'non-slicing',
];

/** A tiny problem whose best floorplan has no dead space. */
export interface KnownOptimum {
  readonly problem: Problem;
  readonly wirelength: number;
}

const MOVES = 200_000;
/** A search cools between these shares of the optimum's cost, again and again. */
const HOT = 0.3;
const COLD = 0.01;
const MOVES_PER_COOLING = 2000;

function tiling(name: string, sizes: Record<string, [number, number]>): KnownOptimum {
  const modules = Object.entries(sizes).map(([name, [width, height]]) => ({
    name,
    width,
    height,
    rotatable: false,
  }));
  return { problem: defineProblem({ name, modules }), wirelength: 0 };
}

/** Two of its blocks must be rotated. No net can be shorter than with its ends side by side. */
const CHAIN: KnownOptimum = {
  problem: defineProblem({
    name: 'a chain in a row',
    modules: [
      { name: 'a', width: 2, height: 7 },
      { name: 'b', width: 7, height: 4 },
      { name: 'c', width: 3, height: 7 },
      { name: 'd', width: 7, height: 1 },
    ],
    nets: [{ pins: ['a', 'b'] }, { pins: ['b', 'c'] }, { pins: ['c', 'd'] }],
  }),
  wirelength: 3 + 3.5 + 2,
};

/**
 * Each can be filled by a floorplan of its class, and by none of an earlier class.
 *
 *     shelves          slicing          non-slicing
 *     ┌──┬───┬──┐      ┌──┬──────┐      ┌──┬──────┐
 *     │c │ d │e │      │  │  e   │      │  │  c   │
 *     ├──┴─┬─┴──┤      │  ├──┬───┤      │d ├───┬──┤
 *     │ a  │ b  │      │a │c │ d │      │  │ e │  │
 *     └────┴────┘      │  ├──┴───┤      ├──┴───┤b │
 *                      │  │  b   │      │  a   │  │
 *                      └──┴──────┘      └──────┴──┘
 */
export const KNOWN_OPTIMA: Readonly<Record<FloorplanClass, KnownOptimum>> = {
  row: CHAIN,
  shelves: tiling('two shelves', { a: [5, 3], b: [4, 3], c: [2, 4], d: [6, 4], e: [1, 4] }),
  slicing: tiling('nested slices', { a: [3, 9], b: [7, 3], c: [2, 4], d: [5, 4], e: [7, 2] }),
  'non-slicing': tiling('a wheel', { a: [5, 2], b: [4, 5], c: [7, 3], d: [2, 6], e: [3, 3] }),
};

/** Each set of moves that a search may use must lead from the state's encoding to the optimum. */
export function reachesOptimum(trial: Trial, optimum: KnownOptimum, byNamedMoves: boolean): void {
  const { state } = trial;
  const start = state.toText();
  annealTo(trial, optimum, 'propose()', (random) => state.propose(random));
  const sets = {
    moveKinds: state.moveKinds ?? [],
    namedMoves: byNamedMoves ? trial.namedKinds() : [],
  };
  for (const [name, kinds] of Object.entries(sets)) {
    if (kinds.length === 0) continue;
    const deck = new MoveDeck(kinds);
    state.fromText(start);
    annealTo(trial, optimum, name, (random) => deck.propose(random));
  }
}

function annealTo(
  trial: Trial,
  { problem, wirelength }: KnownOptimum,
  moves: string,
  propose: MoveKind['propose'],
): void {
  const { state, random } = trial;
  const area = totalModuleArea(problem);
  const netlist = toNetlist(trial.circuit, chooseObjective(problem, {}));
  const wires = (): number => (wirelength ? layoutWirelength(netlist, trial.layout()) : 0);
  const excess = (): number =>
    (state.width * state.height) / area - 1 + (wirelength ? wires() / wirelength - 1 : 0);

  let current = excess();
  let best = current;
  state.save();
  for (let move = 0; move < MOVES && best > 1e-9; move++) {
    if (!propose(random)) continue;
    const temperature = HOT * pow(COLD / HOT, (move / MOVES_PER_COOLING) % 1);
    const proposed = excess();
    if (proposed > current - temperature * log(random.next())) {
      state.revert();
      continue;
    }
    state.commit();
    current = proposed;
    if (current >= best) continue;
    best = current;
    state.save();
  }
  state.restore();
  const figures = (area: number, length: number): string =>
    `area ${area}${wirelength ? ` and wirelength ${length}` : ''}`;
  ensure(
    best <= 1e-9,
    `the optimum has ${figures(area, wirelength)}, but ${MOVES} moves of ${moves} got no ` +
      `further than ${figures(state.width * state.height, wires())}`,
  );
}
