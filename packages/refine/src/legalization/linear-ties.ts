import type { Relation } from '@floorplan/core';
import { positionOf } from '@floorplan/core/internal';
import type { Axis } from '../floor/axis.js';
import type { Floor } from '../floor/floor.js';
import type { Tie, TiedClause } from '../floor/ties.js';
import type { Separation } from './separations.js';

/** A block's centre lies from `least` to `most` beyond the origin, or else beyond the far wall. */
export interface Bound {
  readonly block: number;
  readonly least: number;
  readonly most: number;
  readonly isFromWall: boolean;
}

/** The centres of two blocks, which may be one, add up to twice a line's position less `offset`. */
export interface Mirror {
  /** −1 for a fixed module, whose position is a part of `offset`. */
  readonly a: number;
  readonly b: number;
  readonly offset: number;
}

/** What clauses ask of the blocks' centres along one axis, while their sizes stay as they are. */
export interface LinearTies {
  readonly separations: Separation[];
  readonly bounds: Bound[];
  /** Where the far wall may be, for the sake of fixed modules. */
  readonly wall: { least: number; most: number };
  /** For each line, its mirrors. */
  readonly lines: Mirror[][];
}

export function toLinearTies(floor: Floor, along: Axis, held: readonly TiedClause[]): LinearTies {
  const { ties } = floor;
  const separations: Separation[] = [];
  const bounds: Bound[] = [];
  const wall = { least: 0, most: Infinity };
  const lines = new Map<Tie, Mirror[]>();
  if (!ties || held.length === 0) return { separations, bounds, wall, lines: [] };
  ties.followAll();
  const { centre, half } = along;
  const { boxes, blockOf } = ties;

  const isWall = ({ box, anchor }: Relation['from']): boolean =>
    box === boxes.frame && anchor === 1 && !floor.circuit.outline;
  /** Where an edge lies from its block's centre, the wall or the origin. */
  const offsetOf = (edge: Relation['from']): number => {
    const block = blockOf[edge.box];
    const base = block >= 0 ? centre[block] : isWall(edge) ? along.length : 0;
    return positionOf(boxes, along.name, edge) - base;
  };
  /** The least distance of this much or more that leaves both starts on the grid. */
  const onGrid = (distance: number, shift: number): number =>
    along.roundUp(distance - shift) + shift;
  const bound = (block: number, least: number, most: number, isFromWall: boolean): void => {
    const [low, high] = [onGrid(least, half[block]), -onGrid(-most, -half[block])];
    bounds.push({ block, least: low, most: high, isFromWall });
  };
  const separate = (before: number, after: number, distance: number): void => {
    if (distance === -Infinity) return;
    separations.push({ before, after, distance: onGrid(distance, half[after] - half[before]) });
  };

  for (const { tie, clause } of held) {
    for (const { type, axis, from, to, least, most } of clause) {
      if (axis !== along.name || type === 'length') continue;
      const [a, b] = [blockOf[from.box], blockOf[to.box]];
      if (type === 'mirror') {
        const mirror = {
          a: Math.min(a, b),
          b: Math.max(a, b),
          offset: offsetOf(from) + offsetOf(to),
        };
        lines.set(tie, [...(lines.get(tie) ?? []), mirror]);
        continue;
      }
      const shift = offsetOf(from) - offsetOf(to);
      if (a >= 0 && b >= 0) {
        separate(a, b, least + shift);
        separate(b, a, -most - shift);
      } else if (b >= 0) {
        bound(b, least + shift, most + shift, isWall(from));
      } else if (a >= 0) {
        bound(a, -most - shift, -least - shift, isWall(to));
      } else if (isWall(from)) {
        wall.least = Math.max(wall.least, -most - shift);
        wall.most = Math.min(wall.most, -least - shift);
      }
    }
  }
  return { separations, bounds, wall, lines: [...lines.values()] };
}
