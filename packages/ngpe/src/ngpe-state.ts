import { EncodingError, Random, toCircuit } from '@floorplan/core';
import type { Admits, Circuit, Objective, Problem } from '@floorplan/core';
import { CornerState } from '@floorplan/gpe';
import { CORNER, treeWithKernel, everyExpression } from '@floorplan/gpe/internal';
import { ExpressionTree, tryMove, type OperatorToken } from '@floorplan/polish-expression';
import { NgpeGrammar, type NgpeOperatorToken } from './grammar.js';
import { NgpeFloorplan } from './ngpe-floorplan.js';
import { CORNERS, isGuestFirst, OPERATORS } from './operators.js';
import { Tuples } from './tuples.js';

/** Hears that the host of the operator of this index has no notch, so that it acted as `cut`. */
type Fallback = (error: EncodingError, index: number, cut: string) => void;

export class NgpeState extends CornerState<NgpeFloorplan> {
  constructor(circuit: Circuit, random: Random, objective?: Objective) {
    // Only a search gives an objective, and makes enough moves to be worth a kernel.
    const tree = objective
      ? treeWithKernel(circuit.blocks, 4)
      : new ExpressionTree(circuit.blocks.length);
    super(circuit, new NgpeFloorplan(circuit, tree), random, objective);
    // A search keeps all its modules, so whatever it deletes it must add again.
    this.nameMove('Delete and add a module', (random) =>
      this.deleteAndAdd(0, tree.leafCount, random),
    );
    this.nameMove('Delete and add a subtree', (random) =>
      this.deleteAndAdd(tree.leafCount, tree.nodeCount, random),
    );
  }

  fromText(text: string): void {
    this.readExpression(text, (error) => {
      throw error;
    });
  }

  readExpression(text: string, onFallback: Fallback): void {
    const { tree, floorplan } = this;
    const grammar = new NgpeGrammar(true);
    this.read(text, grammar, ({ operators }) => {
      const nodeOf = (index: number): number => tree.leafCount + index;
      operators.forEach(({ operator }, index) => tree.setLabel(nodeOf(index), operator.label));
      floorplan.rebuild();
      for (const [index, token] of operators.entries()) {
        const action = floorplan.actionOf(nodeOf(index));
        if (action === token.operator.label) continue;
        onFallback(this.missingNotch(nodeOf(index), token), index, OPERATORS[action]);
      }

      const operatorTuples = operators.map(({ operator }) => operator.tuple);
      if (grammar.moduleTuples.size === 0 && !operatorTuples.some(Boolean)) return;
      const tuples = new Tuples(floorplan);
      for (const [leaf, { name }] of floorplan.blocks.entries()) {
        const tuple = grammar.moduleTuples.get(name);
        if (tuple) tuples.checkModule(leaf, tuple);
      }
      operatorTuples.forEach((tuple, index) => tuple && tuples.checkOperator(nodeOf(index), tuple));
    });
  }

  everyText(admits: Admits): Iterable<string | undefined> {
    return everyExpression(
      this.floorplan,
      () => this.toText(),
      () => OPERATORS.length,
      admits,
    );
  }

  /** The expression with each module's tuple after its name. */
  toTextWithTuples(): string {
    const { tree } = this;
    const tuples = new Tuples(this.floorplan);
    const toText = (node: number): string =>
      this.nodeToText(node) + (tree.isLeaf(node) ? tuples.toText(node) : '');
    return Array.from(tree.postorder(), toText).join(' ');
  }

  protected operatorToText(node: number): string {
    return OPERATORS[this.floorplan.actionOf(node)];
  }

  private missingNotch(node: number, token: OperatorToken<NgpeOperatorToken>): EncodingError {
    const { tree, circuit } = this;
    const { label } = token.operator;
    const host = isGuestFirst(label) ? tree.right[node] : tree.left[node];
    const subject = tree.isLeaf(host)
      ? JSON.stringify(circuit.blocks[host].name)
      : `its ${isGuestFirst(label) ? 'right' : 'left'} operand`;
    const corner = CORNERS[label - CORNER].replace('-', ' ');
    const reason = `${OPERATORS[label]} needs a notch at the ${corner} of ${subject}, which has none`;
    return new EncodingError(reason, token.start, token.end);
  }

  /** Moves one of the nodes from `from` up to `to`. */
  private deleteAndAdd(from: number, to: number, random: Random): boolean {
    const { tree } = this;
    if (tree.leafCount === 1) return false;
    const node = from + random.below(to - from);
    const operator = random.below(OPERATORS.length);
    return tryMove(tree, node, random.below(tree.nodeCount), operator, isGuestFirst(operator));
  }
}

/** A state that is only there to read an expression. */
export function stateFor(problem: Problem): NgpeState {
  return new NgpeState(toCircuit(problem), new Random(1));
}
