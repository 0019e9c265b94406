import type { Relation } from '@floorplan/core';
import { positionOf } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import type { Tie, TiedClause, Ties } from '../floor/ties.js';
import type { Forces } from './forces.js';

/** A place that moves with a block or with the far wall: `at` is as `Forces.apply` takes it. */
interface Handle {
  readonly item: number;
  readonly at: number;
  readonly sign: number;
}

/** It keeps `offset`, plus its handles' positions times their signs, from `least` to `most`. */
interface Spring {
  readonly owner: TiedClause;
  readonly forces: Forces;
  readonly handles: readonly Handle[];
  readonly offset: number;
  readonly least: number;
  readonly most: number;
}

type SignedEdge = readonly [edge: Relation['from'], sign: number];

/** Springs that pull the blocks into their relations. */
export class TieSprings {
  /** The blocks that must keep their sizes, as they are to equal another's. */
  readonly rigid = new Set<number>();
  private readonly springs: Spring[] = [];

  constructor(
    private readonly floor: Floor,
    clauses: readonly TiedClause[],
    axes: Record<'x' | 'y', Forces>,
  ) {
    const { ties } = floor;
    if (!ties) return;
    ties.followAll();
    const firstMirror = new Map<Tie, Relation>();
    for (const owner of clauses) {
      for (const relation of owner.clause) {
        const { type, from, to } = relation;
        const add = (...edges: SignedEdge[]): void =>
          this.add(ties, owner, axes[relation.axis], relation, edges);
        if (type === 'length') for (const { box } of [from, to]) this.rigid.add(ties.blockOf[box]);
        if (type === 'distance') add([to, 1], [from, -1]);
        if (type !== 'mirror') continue;
        // Each pair has its middle where the first has it.
        const first = firstMirror.get(owner.tie);
        if (first) add([from, 0.5], [to, 0.5], [first.from, -0.5], [first.to, -0.5]);
        else firstMirror.set(owner.tie, relation);
      }
    }
  }

  /** Adds the springs' forces, and returns the sum of their squares. */
  pull(): number {
    let energy = 0;
    for (const spring of this.springs) {
      const force = forceOf(spring);
      if (force === 0) continue;
      for (const { item, at, sign } of spring.handles) spring.forces.apply(item, at, sign * force);
      energy += force * force;
    }
    return energy;
  }

  /** The preferences that are pulled at harder than `least`, the most strained first. */
  strainedPreferences(least: number): TiedClause[] {
    const strained = this.springs
      .map((spring) => ({ owner: spring.owner, force: Math.abs(forceOf(spring)) }))
      .filter(({ owner, force }) => force > least && !owner.tie.isRequired)
      .sort((a, b) => b.force - a.force);
    return [...new Set(strained.map(({ owner }) => owner))];
  }

  private add(
    { boxes, blockOf }: Ties,
    owner: TiedClause,
    forces: Forces,
    { least, most }: Relation,
    edges: readonly SignedEdge[],
  ): void {
    const handles = edges.flatMap(([{ box, anchor }, sign]): Handle[] => {
      if (blockOf[box] >= 0) return [{ item: blockOf[box], at: 2 * anchor - 1, sign }];
      const isWall = box === boxes.frame && anchor === 1 && !this.floor.circuit.outline;
      return isWall ? [{ item: forces.wall, at: 0, sign }] : [];
    });
    const present = edges.reduce(
      (sum, [edge, sign]) => sum + sign * positionOf(boxes, forces.axis.name, edge),
      0,
    );
    this.springs.push({
      owner,
      forces,
      handles,
      offset: present - sumOf(forces, handles),
      least,
      most,
    });
  }
}

function sumOf({ axis, wall }: Forces, handles: readonly Handle[]): number {
  let sum = 0;
  for (const { item, at, sign } of handles) {
    sum += sign * (item === wall ? axis.length : axis.centre[item] + at * axis.half[item]);
  }
  return sum;
}

function forceOf({ forces, handles, offset, least, most }: Spring): number {
  const length = offset + sumOf(forces, handles);
  return length < least ? least - length : length > most ? most - length : 0;
}
