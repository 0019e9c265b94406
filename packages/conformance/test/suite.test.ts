import { conformanceSuite, type SuiteOptions } from '@floorplan/conformance';
import { defineProblem } from '@floorplan/core';
import type { DiagramPart, Layout, MoveKind, Random, Representation } from '@floorplan/core';
import { permutations } from '@floorplan/testing';
import { describe, expect, test } from 'vitest';
import { row, RowState } from './rows.js';

describe('a sound representation passes', () => conformanceSuite(row(), test));

function testsOf(representation: Representation, options?: SuiteOptions): Map<string, () => void> {
  const tests = new Map<string, () => void>();
  conformanceSuite(representation, (name, body) => tests.set(name, body), options);
  return tests;
}

function ruleOf(representation: Representation, rule: string, options?: SuiteOptions): () => void {
  return [...testsOf(representation, options)].find(([name]) => name.includes(rule))![1];
}

class Overlaps extends RowState {
  override place(layout: Layout) {
    super.place(layout);
    layout.x.set(layout.x.map((x) => x * 0.99));
  }
}

class UsesAbsoluteTolerance extends RowState {
  override place(layout: Layout) {
    super.place(layout);
    layout.x.set(layout.x.map((x) => (x < 1e-5 ? 0 : x)));
  }
}

class IgnoresSpacing extends RowState {
  override get shapes() {
    return super.shapes.map((variant) => ({ ...variant, ...variant.body }));
  }
}

class FlattersItsHeight extends RowState {
  override get height() {
    return this.shapes[0].height;
  }
}

class ForgetsToRevert extends RowState {
  override revert() {}
}

class DeniesItsMoves extends RowState {
  override propose(random: Random) {
    return super.propose(random) && random.chance(0.5);
  }
}

class WithdrawsWithoutUndo extends RowState {
  override propose(random: Random, maxArea = Infinity) {
    return super.propose(random) && this.width * this.height <= maxArea;
  }
}

class NeverMoves extends RowState {
  override propose() {
    return false;
  }
}

class RestoresOnce extends RowState {
  override restore() {
    super.restore();
    this.saved = this.previous;
  }
}

class SharesACounter extends RowState {
  static moves = 0;
  override propose(random: Random) {
    if (SharesACounter.moves++ % 7 === 0) random.next();
    return super.propose(random);
  }
}

class DropsShapesFromText extends RowState {
  override toText() {
    return super.toText().replaceAll(/:E( |$)/g, '$1');
  }
}

class LeavesNamesUnquoted extends RowState {
  override toText() {
    return super.toText().replace('"a b"', 'a b');
  }
}

class ThrowsPlainErrors extends RowState {
  override fromText(text: string) {
    if (text === '') throw new TypeError('no text');
    super.fromText(text);
  }
}

class NeedsTwoBlocks extends RowState {
  override propose(random: Random) {
    if (this.row.length === 1) throw new RangeError('nothing to swap with');
    return super.propose(random);
  }
}

class LosesABlockOnStart extends RowState {
  startFrom() {
    this.row = this.row.slice(1);
  }
}

class HasAFinalMove extends RowState {
  namedMoves = { reverse: () => Boolean((this.row = this.previous = this.row.toReversed())) };
}

class NeverRotates extends RowState {
  override propose(random: Random) {
    super.propose(random);
    this.row = this.row.map(({ block }) => ({ block, variant: 0 }));
    return true;
  }
}

class KeepsItsFirstBlock extends RowState {
  override propose(random: Random) {
    super.propose(random);
    if (this.row[0].block === this.previous[0].block) return true;
    this.revert();
    return false;
  }
}

function withKinds(...changes: Partial<MoveKind>[]) {
  return row(
    class extends RowState {
      moveKinds = changes.map((change) => ({
        name: 'move',
        weight: 1,
        propose: (random: Random) => this.propose(random),
        ...change,
      }));
    },
  );
}

class HasAFinalKind extends HasAFinalMove {
  moveKinds = [{ name: 'reverse', weight: 1, propose: this.namedMoves.reverse }];
}

class DrawsNoModules extends RowState {
  toTree() {
    return { label: 'row', children: [] };
  }
}

const drawing = (part: DiagramPart) =>
  row(
    class extends RowState {
      toDiagrams = () => [{ title: 'Row', caption: '', parts: [part] }];
    },
  );

class CountsNothing extends RowState {
  counters() {
    return { failures: NaN };
  }
}

const claiming = (...supports: Representation['supports']) => row(RowState, { supports });

test.each([
  ['overlaps', row(Overlaps), 'is legal', /overlap/],
  ['an absolute tolerance', row(UsesAbsoluteTolerance), 'is legal', /tiny fractional units/],
  ['ignored spacing', row(IgnoresSpacing), 'is legal', /closer than/],
  ['a crash on one module', row(NeedsTwoBlocks), 'is legal', /threw RangeError/],
  ['a false claim to fixed modules', claiming('fixed-modules'), 'is legal', /"fixed"/],
  ['a false claim to boundaries', claiming('boundaries'), 'on its sides', /must touch/],
  ['a wrong height', row(FlattersItsHeight), 'width and height', /its blocks reach/],
  ['no revert', row(ForgetsToRevert), 'reverts', /after revert/],
  ['a hidden move', row(DeniesItsMoves), 'reverts', /returned false/],
  ['a half-withdrawn move', row(WithdrawsWithoutUndo), 'withdraws', /returned false/],
  ['no moves', row(NeverMoves), 'change the encoding', /never changed/],
  ['a lost save', row(RestoresOnce), 'restores', /second restore/],
  ['state shared between searches', row(SharesACounter), 'the seed', /same seed/],
  ['lossy text', row(DropsShapesFromText), 'its own text', /has read its text/],
  ['unquoted names', row(LeavesNamesUnquoted), 'its own text', /"a b"/],
  ['the wrong kind of error', row(ThrowsPlainErrors), 'wrong text', /not TypeError/],
  ['a broken startFrom', row(LosesABlockOnStart), 'starts from', /no valid position/],
  ['a named move without undo', row(HasAFinalMove), 'named moves', /after revert/],
  ['a kind of move without undo', row(HasAFinalKind), 'kinds of move', /after revert/],
  ['a badly named kind', withKinds({ name: 'Move It' }), 'kinds of move', /lower case/],
  ['two kinds of one name', withKinds({}, {}), 'kinds of move', /two kinds/],
  ['a kind without a weight', withKinds({ weight: NaN }), 'kinds of move', /is NaN/],
  ['kinds that are never drawn', withKinds({ weight: 0 }), 'kinds of move', /above zero/],
  ['moves that never rotate', row(NeverRotates), 'optimum', /has area 70 .* than area 133/],
  ['a block that never moves', row(KeepsItsFirstBlock), 'optimum', /8\.5, .* than area 70 and/],
  ['too few kinds', withKinds({ propose: () => false }), 'optimum', /moves of moveKinds/],
  ['an empty tree', row(DrawsNoModules), 'draws a tree', /modules are \[\]/],
  ['a lost point', drawing({ kind: 'line', points: [{ x: NaN, y: 0 }] }), 'diagrams', /finite/],
  ['a foreign node', drawing({ kind: 'node', module: '?', x: 0, y: 0 }), 'diagrams', /no block/],
  ['a loose edge', drawing({ kind: 'edge', from: 'm0', to: 'm1' }), 'diagrams', /no node/],
  ['a broken counter', row(CountsNothing), 'counts', /NaN/],
  ['a bad name', row(RowState, { name: 'My Row' }), 'describes', /lower case/],
  ['declining everything', row(RowState, { declines: () => 'no' }), 'declines', /plain/],
  ['declining without a reason', row(RowState, { declines: () => '' }), 'declines', /a reason/],
])('catches %s', (_, broken, rule, complaint) => {
  expect(ruleOf(broken, rule)).toThrow(complaint);
});

test('holds an encoding and its named moves to the class of floorplans that it claims', () => {
  expect(ruleOf(row(), 'optimum', { reaches: 'shelves' })).toThrow(/two shelves/);
  const idle = row(
    class extends RowState {
      namedMoves = { idle: () => false };
    },
  );
  expect(ruleOf(idle, 'optimum')).not.toThrow();
  expect(ruleOf(idle, 'optimum', { reaches: 'row' })).toThrow(/moves of namedMoves/);
});

test('a failure names the rule, a seed and the smallest problem that shows it', () => {
  let message = '';
  try {
    ruleOf(row(Overlaps), 'is legal')();
  } catch (error) {
    ({ message } = error as Error);
  }
  expect(message).toMatch(/^row breaks the rule "is legal after any moves.*\n.*\n {2}seed: 1\n/);
  const problem = defineProblem(JSON.parse(/problem: (.*)/.exec(message)![1]));
  expect(problem.modules).toHaveLength(2);
});

test('leaves out the rules and problems that do not concern a representation', () => {
  const names = [...testsOf(row()).keys()].join('\n');
  expect(names).not.toMatch(/sides|tree|named moves|layout|counts/);
  const declines: Representation['declines'] = ({ spacing }) => spacing && 'no spacing';
  expect(ruleOf(row(IgnoresSpacing, { declines }), 'is legal')).not.toThrow();
});

describe('a list of texts', () => {
  const rows = (suffixes: string[][]) =>
    permutations(['"a b"', 'b', 'c', 'd']).flatMap((order) =>
      suffixes.map(([turn, shape]) =>
        order.join(' ').replace('"a b"', `"a b"${turn}`).replace('c', `c${shape}`),
      ),
    );
  // prettier-ignore
  const every = rows([['', ''], [':E', ''], ['', ':1'], [':E', ':1']]);
  const ruleFor = (exhaustive: Representation['exhaustive']) =>
    ruleOf(row(RowState, { exhaustive }), 'lists all');

  test('passes if it is complete', () => expect(ruleFor({ texts: () => every })).not.toThrow());

  test('fails if it forgets rotation', () =>
    expect(ruleFor({ texts: () => rows([['', '']]) })).toThrow('texts() has none'));

  test('fails if its boxes are too large', () => {
    const boxes = () => [{ width: 99, height: 99, text: every[0] }];
    expect(ruleFor({ texts: () => every, boxes })).toThrow('boxes() has none');
  });
});

test('a crossing that loses a block fails', () => {
  class LosesABlock extends RowState {
    crossWith() {
      this.row = this.row.slice(1);
    }
  }
  expect(ruleOf(row(LosesABlock), 'legal children')).toThrow('has no valid position');
});
