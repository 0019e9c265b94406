import { allowedOrientations, isPolygonal, ORIENTATIONS } from '@floorplan/core';
import type { Circuit, Layout, Module, Netlist } from '@floorplan/core';
import { netLength, orientHalo } from '@floorplan/core/internal';
import { MACRO_MOVES } from '../parameters.js';
import { NetPulls } from './net-pulls.js';

/** Moves that shorten the wires and leave the cells' room as it is: mirroring, and swapping twins. */
export class MacroMoves {
  /** By block and orientation, the allowed orientations that take the same room. */
  private readonly mirrors: number[][][];
  /** By block, those that can stand in for it, itself among them. */
  private readonly twins: number[][];

  constructor({ blocks, problem, requirements = [] }: Circuit) {
    const modules = blocks.map(({ module }) => problem.modules[module]);
    // Another macro may lie in the notch of one that has no halo.
    const nests = (module: Module): boolean => isPolygonal(module) && !module.halo;
    this.mirrors = modules.map((module) => {
      const roomOf = (way: number): string =>
        [
          nests(module) ? way : way % 2,
          module.halo && orientHalo(module.halo, ORIENTATIONS[way]),
        ].join();
      const allowed = allowedOrientations(module).map((way) => ORIENTATIONS.indexOf(way));
      return ORIENTATIONS.map((_, way) => allowed.filter((other) => roomOf(other) === roomOf(way)));
    });
    const constrained = new Set(requirements.flatMap((requirement) => requirement.modules));
    const byKind = new Map<string, number[]>();
    this.twins = blocks.map(({ module, sides }, block) => {
      if (constrained.has(module) || nests(modules[block])) return [block];
      const kind = JSON.stringify({ ...modules[block], name: '', sides });
      const twins = byKind.get(kind) ?? [];
      twins.push(block);
      byKind.set(kind, twins);
      return twins;
    });
  }

  mirror(netlist: Netlist, layout: Layout): void {
    this.mirrors.forEach((mirrors, block) => {
      const ways = mirrors[layout.orientation[block]];
      if (ways.length < 2) return;
      const lengths = ways.map((way) => {
        layout.orientation[block] = way;
        return lengthAround(netlist, layout, block);
      });
      layout.orientation[block] = ways[lengths.indexOf(Math.min(...lengths))];
    });
  }

  swap(netlist: Netlist, layout: Layout): void {
    const pulls = new NetPulls(netlist, layout, this.twins.length);
    this.twins.forEach((twins, block) => {
      for (const other of nearestTo(block, twins, layout)) {
        const now = pulls.lengthAt(block, block) + pulls.lengthAt(other, other);
        if (pulls.lengthAt(block, other) + pulls.lengthAt(other, block) >= now) continue;
        const length = (): number =>
          lengthAround(netlist, layout, block) + lengthAround(netlist, layout, other, block);
        const before = length();
        exchange(layout, block, other);
        if (length() >= before) exchange(layout, block, other);
      }
    });
  }
}

/** The nearest others first. Sorting them all for each of thousands of twins would take seconds. */
export function nearestTo(block: number, twins: readonly number[], { x, y }: Layout): number[] {
  const distance = (other: number): number =>
    Math.abs(x[other] - x[block]) + Math.abs(y[other] - y[block]);
  const nearest: number[] = [];
  let reach = Infinity;
  for (const other of twins) {
    if (other === block || distance(other) >= reach) continue;
    let rank = Math.min(nearest.length, MACRO_MOVES.nearestTwins - 1);
    for (; rank > 0 && distance(nearest[rank - 1]) > distance(other); rank--)
      nearest[rank] = nearest[rank - 1];
    nearest[rank] = other;
    if (nearest.length === MACRO_MOVES.nearestTwins) reach = distance(nearest[nearest.length - 1]);
  }
  return nearest;
}

function exchange({ x, y, width, height, orientation }: Layout, a: number, b: number): void {
  for (const values of [x, y, width, height, orientation])
    [values[a], values[b]] = [values[b], values[a]];
}

/** The weighted length of the nets that a block is on, but for those that `counted` is on too. */
function lengthAround(netlist: Netlist, layout: Layout, block: number, counted = -1): number {
  const { netStart, blockNets, pinStart } = netlist;
  // A block's nets are in ascending order.
  let shared = counted < 0 ? 0 : netStart[counted];
  const sharedEnd = counted < 0 ? 0 : netStart[counted + 1];
  let length = 0;
  for (let at = netStart[block]; at < netStart[block + 1]; at++) {
    const net = blockNets[at];
    while (shared < sharedEnd && blockNets[shared] < net) shared++;
    if (shared < sharedEnd && blockNets[shared] === net) continue;
    if (pinStart[net + 1] - pinStart[net] <= MACRO_MOVES.largestNet)
      length += netLength(netlist, net, layout);
  }
  return length;
}
