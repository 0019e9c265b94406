import { defineProblem, InputError, toCircuit, type Block, type Side } from '@floorplan/core';
import { ExpressionTree } from '@floorplan/polish-expression';
import { ABOVE, readSlicingTree, slicingTreeToText } from '@floorplan/polish-expression/internal';
import { sidesToText, SWAP_OPERANDS, TURN_CUT } from './combinings.js';
import { findConflict } from './conflicts.js';
import type { SidedTree } from './sided-tree.js';
import { Transformation, type CaseNumber, type Observer } from './transformation.js';

/** A module, as far as the transformation cares. A problem's modules will do. */
export interface SidedModule {
  readonly name: string;
  readonly boundary?: readonly Side[];
}

/** One step of a transformation: a node is examined, or the tree is edited on its account. */
export interface TransformationStep {
  /** The paper's case that the step belongs to. */
  readonly case: 1 | 2 | 3 | 4 | 5 | 6;
  readonly operation: 'examine' | 'O1' | 'O2' | 'O3' | 'move-module' | 'move-subtree';
  /** The modules below the node that was examined, changed or moved. */
  readonly modules: readonly string[];
  /** What happened, in a sentence. */
  readonly description: string;
  /** The whole expression after the step. */
  readonly expression: string;
}

/**
 * Transforms a Polish expression of all these modules into one in which each module's room
 * touches its sides. A feasible expression keeps its tree. It takes at most quadratic time.
 *
 * Throws an `EncodingError` for a wrong expression, and an `InputError` if a module has opposite
 * sides or two have the same corner.
 */
export function transformExpression(
  expression: string,
  modules: readonly SidedModule[],
  onStep?: (step: TransformationStep) => void,
): string {
  const squares = modules.map(({ name, boundary }) => ({ name, boundary, width: 1, height: 1 }));
  const { blocks } = toCircuit(defineProblem({ modules: squares }));
  const conflict = findConflict(blocks);
  if (conflict) throw new InputError(`no transformation can meet these sides: ${conflict}`);

  const tree = new ExpressionTree(blocks.length);
  readSlicingTree(tree, expression, blocks);
  const transformation = new Transformation(
    tree,
    blocks.map((block) => block.sides),
  );
  if (onStep) transformation.observer = new Narrator(transformation.sided, blocks, onStep);
  transformation.run();
  return slicingTreeToText(tree, blocks);
}

const FINDINGS: Readonly<Record<CaseNumber, string>> = {
  1: 'has three sides, so it must hold every module of the middle one',
  2: 'has all four sides but is not the root, so its operands must part',
  3: 'is feasible, and stays as it is',
  4: 'would cross, so the first operand takes over one side of the second',
  5: 'claims one corner twice, so one operand hands over a side to the other',
  6: 'is infeasible, but a basic operation mends it',
};

/** Turns the events of a transformation into steps that people can read. */
class Narrator implements Observer {
  private caseNumber: CaseNumber = 3;

  constructor(
    private readonly sided: SidedTree,
    private readonly blocks: readonly Block[],
    private readonly onStep: (step: TransformationStep) => void,
  ) {}

  entered(caseNumber: CaseNumber, node: number): void {
    this.caseNumber = caseNumber;
    this.tell('examine', node, `${this.combining(node)} ${FINDINGS[caseNumber]}.`);
  }

  applied(operation: number, node: number): void {
    const result = `which gives ${this.combining(node)}`;
    if (operation === TURN_CUT) this.tell('O1', node, `Turn the cut, ${result}.`);
    else if (operation === SWAP_OPERANDS) this.tell('O2', node, `Swap the operands, ${result}.`);
    else this.tell('O3', node, `Turn the cut and swap the operands, ${result}.`);
  }

  movedModule(leaf: number, host: number): void {
    const sentence = `Delete ${this.list(leaf)}, and insert it next to ${this.list(host)}.`;
    this.tell('move-module', leaf, sentence);
  }

  movedSubtree(node: number, host: number): void {
    const sentence = `Delete the subtree of ${this.list(node)}, and insert it next to the root's other half, ${this.list(host)}.`;
    this.tell('move-subtree', node, sentence);
  }

  private tell(
    operation: TransformationStep['operation'],
    node: number,
    description: string,
  ): void {
    const expression = slicingTreeToText(this.sided.tree, this.blocks);
    const modules = this.namesBelow(node);
    this.onStep({ case: this.caseNumber, operation, modules, description, expression });
  }

  /** A node by its operands' constraints, such as `LT * R`. */
  private combining(node: number): string {
    const { sides, tree } = this.sided;
    const cut = tree.label[node] === ABOVE ? '+' : '*';
    return `${sidesToText(sides[tree.left[node]])} ${cut} ${sidesToText(sides[tree.right[node]])}`;
  }

  private list(node: number): string {
    return this.namesBelow(node).join(', ');
  }

  private namesBelow(top: number): string[] {
    const { tree } = this.sided;
    const names: string[] = [];
    const stack = [top];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (tree.isLeaf(node)) names.push(this.blocks[node].name);
      else stack.push(tree.right[node], tree.left[node]);
    }
    return names;
  }
}
