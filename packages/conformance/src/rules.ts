import { Layout } from '@floorplan/core';
import type { MoveKind, Representation, SearchState, TreeNode } from '@floorplan/core';
import { refusesBadText, survivesDamagedText } from './bad-text.js';
import { ensure, ensureTypable, type Trial } from './trial.js';

/** One clause of the contract, checked on every problem that the representation takes. */
export interface Rule {
  readonly name: string;
  /** Whether the rule concerns this representation. By default it does. */
  appliesTo?(representation: Representation, state: SearchState | undefined): boolean;
  check(trial: Trial): void;
}

const MOVES = 20;
const ROUNDS = 4;

function holdsThroughout(trial: Trial, look: () => void): void {
  look();
  trial.walk(MOVES, look);
}

function undoesExactly(trial: Trial, move: () => boolean, look?: () => void): void {
  const before = trial.snapshot();
  const hasMoved = move();
  if (hasMoved) {
    look?.();
    trial.state.revert();
  }
  trial.ensureSame(before, hasMoved ? 'after revert()' : 'after a move that returned false');
}

function revertsExactly(trial: Trial): void {
  const { state, random } = trial;
  for (let move = 0; move < MOVES / 2; move++) {
    // The annealer places some pending moves and not others, and both must revert.
    const look = move % 2 === 0 ? () => trial.layout() : undefined;
    undoesExactly(trial, () => state.propose(random), look);
    if (!state.propose(random)) continue;
    const pending = trial.snapshot();
    state.commit();
    trial.ensureSame(pending, 'after commit()');
  }
}

function withdrawsCleanly(trial: Trial): void {
  const { state, random } = trial;
  for (let round = 0; round < ROUNDS; round++) {
    const maxArea = state.width * state.height * (0.5 + random.next() * 0.6);
    undoesExactly(trial, () => state.propose(random, maxArea));
    trial.walk(1, () => trial.ensureTrueSize());
  }
}

function restoresWhatWasSaved(trial: Trial): void {
  for (let round = 0; round < ROUNDS / 2; round++) {
    const saved = trial.snapshot();
    trial.state.save();
    for (const when of ['after restore()', 'after a second restore()']) {
      trial.walk(MOVES);
      trial.state.restore();
      trial.ensureSame(saved, when);
    }
    trial.walk(MOVES);
  }
}

function isDeterministic(trial: Trial): void {
  const twin = trial.sibling(trial.seed);
  for (let round = 0; round < ROUNDS; round++) {
    trial.ensureSame(twin.snapshot(), 'with the same seed and moves as another state,');
    trial.walk(MOVES / 2);
    twin.walk(MOVES / 2, () => twin.layout());
  }
}

function textRoundTrips(trial: Trial): void {
  const reader = trial.sibling(trial.seed + 1);
  for (let round = 0; round < ROUNDS; round++) {
    const written = trial.snapshot();
    reader.state.fromText(written.text);
    reader.ensureSamePlacement(written, 'after another state has read its text,');
    reader.walk(2, () => reader.ensureLegal());
    trial.walk(MOVES);
  }
}

function explores(trial: Trial): void {
  if (trial.circuit.blocks.length < 3) return;
  const start = trial.state.toText();
  for (let move = 0; move < 10 * MOVES; move++) {
    trial.walk(1);
    if (trial.state.toText() !== start) return;
  }
  ensure(false, `${10 * MOVES} moves never changed the encoding`);
}

function startsFromLayouts(trial: Trial): void {
  const packed = trial.sibling(trial.seed + 1).layout();
  const squeezed = (factor: number): Layout => {
    const layout = new Layout(packed.count).copyFrom(packed);
    layout.x.set(packed.x.map((x) => x * factor));
    layout.y.set(packed.y.map((y) => y * factor));
    return layout;
  };
  const look = (): void => {
    trial.ensureLegal();
    trial.ensureTrueSize();
  };
  for (const factor of [1, 0.6, 0]) {
    trial.state.startFrom?.(squeezed(factor));
    look();
    trial.walk(2, look);
  }
}

function crossesLegally(trial: Trial): void {
  const mate = trial.sibling(trial.seed + 1);
  for (let round = 0; round < ROUNDS; round++) {
    trial.state.crossWith?.(mate.state.toText(), trial.random);
    trial.ensureLegal();
    trial.ensureTrueSize();
    const child = trial.snapshot();
    mate.state.fromText(child.text);
    mate.ensureSamePlacement(child, "after another state has read a child's text,");
    mate.walk(MOVES);
  }
}

function workLikePropose(trial: Trial, moves: readonly Pick<MoveKind, 'propose'>[]): void {
  const { state, random } = trial;
  for (let round = 0; round < ROUNDS / 2; round++) {
    for (const move of moves) {
      undoesExactly(
        trial,
        () => move.propose(random),
        () => trial.ensureLegal(),
      );
      undoesExactly(trial, () => move.propose(random, 0.9 * state.width * state.height));
      if (move.propose(random)) state.commit();
      trial.ensureTrueSize();
    }
  }
}

function kindsAreMoves(trial: Trial): void {
  const { moveKinds = [] } = trial.state;
  for (const [index, { name, weight }] of moveKinds.entries()) {
    ensureTypable(name);
    const isFirst = moveKinds.findIndex((kind) => kind.name === name) === index;
    ensure(isFirst, `two kinds of move are named "${name}"`);
    ensure(Number.isFinite(weight) && weight >= 0, `the weight of "${name}" is ${weight}`);
  }
  ensure(
    moveKinds.some(({ weight }) => weight > 0),
    'no kind of move has a weight above zero',
  );
  workLikePropose(trial, moveKinds);
}

function modulesOf({ module, children }: TreeNode): string[] {
  return [...(module === undefined ? [] : [module]), ...children.flatMap(modulesOf)];
}

function treeHoldsEveryBlock(trial: Trial): void {
  trial.walk(MOVES);
  const tree = trial.state.toTree?.();
  const found = JSON.stringify(tree && modulesOf(tree).sort());
  const wanted = JSON.stringify(trial.circuit.blocks.map(({ name }) => name).sort());
  ensure(found === wanted, `the tree's modules are ${found}, but should be ${wanted}`);
}

function diagramsCanBeDrawn(trial: Trial): void {
  trial.walk(MOVES);
  const before = trial.snapshot();
  const names = trial.circuit.blocks.map(({ name }) => name);
  for (const { title, parts } of [undefined, 1].flatMap(
    (packed) => trial.state.toDiagrams?.(packed) ?? [],
  )) {
    const nodes = parts.flatMap((part) => (part.kind === 'node' ? [part.module] : []));
    for (const part of parts) {
      const complain = (fault: string): string => `in "${title}", ${JSON.stringify(part)} ${fault}`;
      const values = (part.kind === 'line' ? part.points : [part]).flatMap(Object.values);
      const numbers = values.filter((value) => typeof value === 'number');
      ensure(numbers.every(Number.isFinite), complain('has no finite place'));
      const module = 'module' in part ? part.module : undefined;
      ensure(module === undefined || names.includes(module), complain('names no block'));
      const ends = part.kind === 'edge' ? [part.from, part.to] : [];
      ensure(
        ends.every((end) => nodes.includes(end)),
        complain('ends at no node'),
      );
    }
  }
  trial.ensureSame(before, 'after toDiagrams()');
}

function countersAreNumbers(trial: Trial): void {
  trial.walk(MOVES);
  for (const [name, count] of Object.entries(trial.state.counters?.() ?? {})) {
    ensure(Number.isFinite(count) && count >= 0, `the counter "${name}" is ${count}`);
  }
}

const has =
  (member: keyof SearchState): Rule['appliesTo'] =>
  (_, state) =>
    state?.[member] !== undefined;

export const RULES: readonly Rule[] = [
  {
    name: 'is legal after any moves, also while one is pending',
    check: (trial) => holdsThroughout(trial, () => trial.ensureLegal()),
  },
  {
    name: 'reports the width and height of its placement',
    check: (trial) => holdsThroughout(trial, () => trial.ensureTrueSize()),
  },
  {
    name: 'keeps every block on its sides',
    appliesTo: ({ supports }) => supports.includes('boundaries'),
    check: (trial) => holdsThroughout(trial, () => trial.ensureOnSides()),
  },
  { name: 'has moves that change the encoding', check: explores },
  { name: 'commits and reverts exactly', check: revertsExactly },
  { name: 'leaves no trace of a move that it withdraws', check: withdrawsCleanly },
  { name: 'restores what was saved', check: restoresWhatWasSaved },
  { name: 'depends on nothing but the seed', check: isDeterministic },
  { name: 'reads its own text back to the same placement', check: textRoundTrips },
  { name: 'refuses wrong text with an EncodingError at the token', check: refusesBadText },
  { name: 'refuses damaged text or packs it legally', check: survivesDamagedText },
  { name: 'starts from any layout', appliesTo: has('startFrom'), check: startsFromLayouts },
  { name: 'has legal children', appliesTo: has('crossWith'), check: crossesLegally },
  {
    name: 'has named moves that work like propose',
    appliesTo: has('namedMoves'),
    check: (trial) => workLikePropose(trial, trial.namedKinds()),
  },
  {
    name: 'has kinds of move that work like propose',
    appliesTo: has('moveKinds'),
    check: kindsAreMoves,
  },
  { name: 'draws a tree of all its blocks', appliesTo: has('toTree'), check: treeHoldsEveryBlock },
  {
    name: 'has diagrams that can be drawn',
    appliesTo: has('toDiagrams'),
    check: diagramsCanBeDrawn,
  },
  { name: 'counts in numbers', appliesTo: has('counters'), check: countersAreNumbers },
];
