import {
  BlockShapes,
  Layout,
  type Circuit,
  type Diagram,
  type MoveKind,
  type Objective,
  type Random,
} from '@floorplan/core';
import { isSmallPacking } from '@floorplan/core/internal';
import { refitMove } from '../refit.js';
import { contourDiagram } from './contour-diagram.js';
import { ContourPacker } from './contour-packer.js';
import { toRows, treeFromLayout } from './from-layout.js';
import { InsertionFinder } from './insertion-finder.js';
import { TreeMoves } from './tree-moves.js';
import { copyPreorder, emptyPreorder, Tree, type Preorder } from './tree.js';

/** A `SearchState` over a tree that is packed on a contour, but for its mix of moves and its text. */
export abstract class TreeState {
  protected readonly tree: Tree;
  protected readonly shapes: BlockShapes;
  protected readonly packer: ContourPacker;
  protected readonly moves: TreeMoves;
  private readonly saved: Preorder;

  constructor(
    protected readonly circuit: Circuit,
    random: Random,
    objective?: Objective,
  ) {
    const { blocks, outline } = circuit;
    this.tree = new Tree(blocks.length);
    this.saved = emptyPreorder(blocks.length);
    this.shapes = new BlockShapes(blocks);
    this.packer = new ContourPacker(circuit, this.tree, this.shapes);
    this.moves = new TreeMoves(this.tree, this.shapes, blocks, objective?.objective !== 'area');
    const rowWidth = outline?.width ?? Math.sqrt(blocks.reduce((sum, { area }) => sum + area, 0));
    this.load(toRows(random.permutation(blocks.length), this.shapes.width, rowWidth));
    this.save();
  }

  get width(): number {
    return this.packer.width;
  }

  get height(): number {
    return this.packer.height;
  }

  commit(): void {
    this.tree.commit();
    this.shapes.commit();
    this.packer.commit();
  }

  revert(): void {
    this.tree.revert();
    this.shapes.revert();
    this.packer.revert();
  }

  place(layout: Layout): void {
    this.packer.place(layout);
    this.shapes.place(layout);
  }

  save(): void {
    copyPreorder(this.tree, this.saved, 0, this.tree.count);
    this.shapes.save();
  }

  restore(): void {
    this.shapes.restore();
    this.load(this.saved);
  }

  startFrom(layout: Layout): void {
    this.shapes.takeFrom(layout);
    this.load(treeFromLayout(layout, this.circuit.tolerance));
  }

  toDiagrams(packed = this.tree.count): Diagram[] {
    const layout = new Layout(this.tree.count);
    this.place(layout);
    return [contourDiagram(layout, this.tree.block.subarray(0, packed), this.circuit.blocks)];
  }

  /** The tuned mix. */
  protected tunedMoves(objective: Objective | undefined): MoveKind[] {
    const { circuit, tree, shapes } = this;
    const edits = this.moves.kinds();
    if (!isSmallPacking(circuit, objective)) return edits;
    const finder = new InsertionFinder(circuit, tree, shapes);
    const canLift = (block: number, maxArea: number): boolean =>
      finder.areaWithout(tree.block.indexOf(block)) <= maxArea;
    const fit = (block: number, maxArea: number, random: Random): boolean => {
      const node = tree.block.indexOf(block);
      if (finder.find(node, true, random, this) > maxArea) return false;
      tree.moveTo(node, finder.target, finder.depth);
      tree.touch(0, tree.count);
      return true;
    };
    const withdraw = (): void => [tree, shapes].forEach((part) => part.revert());
    return [...edits, refitMove({ edits, shapes, canLift, fit, withdraw })];
  }

  protected load(preorder: Preorder): void {
    this.tree.load(preorder);
    this.packer.pack(Infinity);
    this.commit();
  }

  /** Packs a pending edit, or withdraws it if its area would exceed `maxArea`. */
  protected repack(maxArea = Infinity): boolean {
    if (this.packer.pack(maxArea)) return true;
    this.revert();
    return false;
  }
}
