import type { Block, Corner } from '@floorplan/core';
import { ExpressionTree } from '@floorplan/polish-expression';
import type { Arrays } from '../arrays.js';
import { mostSteps } from '../staircases.js';
import { KERNEL } from './binary.generated.js';
import type { KernelFunctions } from './bindings.generated.js';

interface Exports extends KernelFunctions {
  readonly memory: WebAssembly.Memory;
}

/** In bytes. */
const PAGE = 65_536;
/** The doubles in a `Shape` of ../../kernel/slots.ts, with its padding. */
const SHAPE_LENGTH = 6;
/** More than a tree and a floorplan have for each node, staircases apart. */
const DOUBLES_PER_NODE = 32;
const CORNERS: readonly Corner[] = ['top-right', 'bottom-left', 'bottom-right', 'top-left'];

export const addressOf = ({ byteOffset }: ArrayBufferView): number => byteOffset;

let compiled: WebAssembly.Module | undefined;
const kernels = new WeakMap<ExpressionTree, CornerKernel>();

/** The kernel in whose memory this tree lies, if any. */
export const kernelOf = (tree: ExpressionTree): CornerKernel | undefined => kernels.get(tree);

/** A tree for many moves, with a kernel if the engine has the memory for one. */
export function treeWithKernel(blocks: readonly Block[], cornerCount: 1 | 4): ExpressionTree {
  const kernel = CornerKernel.tryFor(blocks, cornerCount);
  if (kernel) kernels.set(kernel.tree, kernel);
  return kernel?.tree ?? new ExpressionTree(blocks.length);
}

/**
 * Recomputes the nodes that a move has changed, in WebAssembly: ../../kernel has the source. One
 * tree and its floorplan keep their arrays in its memory, so that nothing is copied.
 */
export class CornerKernel implements Arrays {
  readonly switchStale: KernelFunctions['switchGpe'];
  readonly tree: ExpressionTree;
  /** Where `switchStale` finds the edited nodes. */
  readonly edited: Int32Array;

  private constructor(
    readonly functions: Exports,
    blocks: readonly Block[],
    cornerCount: 1 | 4,
    /** The address of the next array. */
    private free: number,
  ) {
    this.switchStale = cornerCount === 1 ? functions.switchGpe : functions.switchNgpe;
    this.describe(blocks);
    this.tree = new ExpressionTree(blocks.length, (count) => this.integers(count));
    const { leafCount, nodeCount, left, right, parent, label, stale } = this.tree;
    this.edited = this.integers(nodeCount);
    const [path, listedIn] = [this.integers(nodeCount), this.doubles(nodeCount)];
    functions.setTree(
      leafCount,
      addressOf(left),
      addressOf(right),
      addressOf(parent),
      addressOf(label),
    );
    functions.setLists(
      addressOf(this.edited),
      addressOf(stale),
      addressOf(path),
      addressOf(listedIn),
    );
  }

  /** Engines allow only so many memories at once. Without a kernel, a floorplan is merely slower. */
  static tryFor(blocks: readonly Block[], cornerCount: 1 | 4): CornerKernel | undefined {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (c) => c.charCodeAt(0)));
    try {
      const functions = new WebAssembly.Instance(compiled).exports as unknown as Exports;
      // Growing would detach the arrays, so it is done once, before there are any.
      const pages = functions.memory.grow(Math.ceil(bytesFor(blocks, cornerCount) / PAGE));
      return new CornerKernel(functions, blocks, cornerCount, pages * PAGE);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  integers(count: number): Int32Array {
    return new Int32Array(this.functions.memory.buffer, this.take(Math.ceil(count / 2)), count);
  }

  doubles(count: number): Float64Array {
    return new Float64Array(this.functions.memory.buffer, this.take(count), count);
  }

  private take(doubles: number): number {
    const address = this.free;
    this.free += doubles * Float64Array.BYTES_PER_ELEMENT;
    return address;
  }

  private describe(blocks: readonly Block[]): void {
    const shapes = this.doubles(SHAPE_LENGTH * countVariants(blocks));
    const firstShape = this.integers(blocks.length);
    let count = 0;
    for (const [leaf, { variants }] of blocks.entries()) {
      firstShape[leaf] = count;
      for (const { width, height, notch } of variants) {
        const cutOut = notch ? [CORNERS.indexOf(notch.corner), notch.width, notch.height] : [-1];
        shapes.set([width, height, ...cutOut], SHAPE_LENGTH * count++);
      }
    }
    this.functions.setShapes(addressOf(shapes), addressOf(firstShape));
  }
}

const countVariants = (blocks: readonly Block[]): number =>
  blocks.reduce((sum, { variants }) => sum + variants.length, 0);

/** Counts one node too many, which leaves room for the scratch staircases. */
function bytesFor(blocks: readonly Block[], cornerCount: number): number {
  const perStaircase = 2 * (mostSteps(blocks.length) + 2) + 4;
  const perNode = DOUBLES_PER_NODE + 2 * cornerCount * perStaircase;
  const doubles = 2 * blocks.length * perNode + SHAPE_LENGTH * countVariants(blocks);
  return doubles * Float64Array.BYTES_PER_ELEMENT;
}
