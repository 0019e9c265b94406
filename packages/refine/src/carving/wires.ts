import { Layout, ORIENTATIONS } from '@floorplan/core';
import type { Netlist, Placement, Task } from '@floorplan/core';
import { netLength, toNetlist } from '@floorplan/core/internal';
import type { Site } from './site.js';

/** The nets between the modules' own boxes, where a task's are between padded blocks. */
export function unpaddedNetlist({ circuit, objective }: Task): Netlist {
  const modules = circuit.problem.modules.map((module) => ({ ...module, halo: undefined }));
  const problem = { ...circuit.problem, modules };
  return toNetlist({ ...circuit, problem, margin: { x: 0, y: 0 } }, objective);
}

/** Each block's own box. */
export function unpaddedLayout({ circuit: { blocks } }: Task, placement: Placement): Layout {
  const layout = new Layout(blocks.length);
  for (const [block, { module }] of blocks.entries()) {
    for (const key of ['x', 'y', 'width', 'height'] as const)
      layout[key][block] = placement[module][key];
    layout.orientation[block] = ORIENTATIONS.indexOf(placement[module].orientation);
  }
  return layout;
}

/** The wirelength of the pieces' boxes, which changes in transactions as `Boxes` does. */
export class Wires {
  total: number;
  private readonly lengths: Float64Array;
  private readonly changed: Int32Array;
  private readonly lengthsBefore: Float64Array;
  private changedCount = 0;
  private readonly moved = new Int32Array(2);
  private readonly boxesBefore = new Layout(2);
  private movedCount = 0;
  private change = 0;

  /** It writes to `layout`, which holds the blocks that stay too. */
  constructor(
    private readonly site: Site,
    private readonly netlist: Netlist,
    private readonly layout: Layout,
  ) {
    const edges = Float64Array.from(site.edges);
    site.pieces.forEach(({ block }, piece) => this.put(block, edges, 4 * piece));
    this.lengths = new Float64Array(netlist.netCount).map((_, net) =>
      netLength(netlist, net, layout),
    );
    this.changed = new Int32Array(2 * netlist.netCount);
    this.lengthsBefore = new Float64Array(2 * netlist.netCount);
    this.total = this.lengths.reduce((sum, length) => sum + length, netlist.constant);
  }

  /** Returns the change in the transaction so far. */
  move(piece: number, edges: Float64Array, at: number): number {
    const { netlist, layout, lengths } = this;
    const { block } = this.site.pieces[piece];
    this.boxesBefore.copyBlock(this.movedCount, layout, block);
    this.moved[this.movedCount++] = block;
    this.put(block, edges, at);
    for (let slot = netlist.netStart[block]; slot < netlist.netStart[block + 1]; slot++) {
      const net = netlist.blockNets[slot];
      const length = netLength(netlist, net, layout);
      this.change += length - lengths[net];
      this.lengthsBefore[this.changedCount] = lengths[net];
      this.changed[this.changedCount++] = net;
      lengths[net] = length;
    }
    return this.change;
  }

  commit(): void {
    this.total += this.change;
    this.change = this.changedCount = this.movedCount = 0;
  }

  revert(): void {
    for (let at = this.changedCount - 1; at >= 0; at--)
      this.lengths[this.changed[at]] = this.lengthsBefore[at];
    for (let at = this.movedCount - 1; at >= 0; at--)
      this.layout.copyBlock(this.moved[at], this.boxesBefore, at);
    this.change = this.changedCount = this.movedCount = 0;
  }

  private put(block: number, edges: Float64Array, at: number): void {
    const { layout } = this;
    const { step } = this.site;
    layout.x[block] = edges[at] * step[0];
    layout.y[block] = edges[at + 1] * step[1];
    layout.width[block] = (edges[at + 2] - edges[at]) * step[0];
    layout.height[block] = (edges[at + 3] - edges[at + 1]) * step[1];
  }
}
