import { NODES_BETWEEN_PAUSES, WIRES } from '../parameters.js';
import type { Ledger, Question, Space, Work } from '../space.js';
import { AXES, Relaxation, type Axis, type Pose } from './relaxation.js';

/** One way to go on. It is false if that leaves no places. */
type Branch = () => boolean;

/** All floorplans in an outline, for the wirelength. */
export function wireSpace(question: Question): Space {
  const root = new WireSearch(question, 0);
  return {
    floor: root.cost,
    partsBelow: () =>
      Array.from(
        { length: WIRES.parts },
        (_, part) => (ledger) => new WireSearch(question, part).run(ledger),
      ),
  };
}

/** Branch and bound: it solves the relaxation, and tries every way to part two boxes that overlap. */
class WireSearch {
  private readonly relaxation: Relaxation;
  /** By block, the poses that it may still take. */
  private readonly poses: Pose[][];
  /** By depth, the states of both axes. */
  private readonly saved: Float64Array[][] = [];
  /** By axis: whether a floorplan's mirror image is as good. */
  private readonly mirrors: boolean;
  private nodes = 0;

  constructor(
    private readonly question: Question,
    private readonly part: number,
  ) {
    const { circuit, netlist } = question;
    this.relaxation = new Relaxation(circuit, netlist);
    this.poses = [...this.relaxation.poses];
    const isAnchored = circuit.obstacles.length > 0 || netlist.fixedBox.some(Number.isFinite);
    this.mirrors = !isAnchored && !netlist.hasOffsets;
  }

  get cost(): number {
    const { relaxation, question } = this;
    return relaxation.isFeasible ? question.weights.wire * relaxation.wirelength : Infinity;
  }

  *run(ledger: Ledger): Work {
    if (this.cost < ledger.limit) yield* this.descend(ledger, 0, 0, this.mirrors);
    yield this.nodes;
  }

  /** `path` numbers the node among those of its depth. `mirrors`: no pair has been parted yet. */
  private *descend(ledger: Ledger, depth: number, path: number, mirrors: boolean): Work {
    const { relaxation, poses } = this;
    if (depth === WIRES.splitDepth && path !== this.part) return;
    if (this.nodes >= NODES_BETWEEN_PAUSES.wires) {
      yield this.nodes;
      this.nodes = 0;
    }
    const pair = this.worstOverlap();
    const open = (pair ?? [...poses.keys()]).find((box) => poses[box]?.length > 1);
    if (!pair && open === undefined) {
      if (this.cost < ledger.limit) ledger.offer(this.cost, relaxation.toLayout(poses.flat()));
      return;
    }

    const own = open === undefined ? [] : poses[open];
    const branches =
      open === undefined ? this.waysApart(pair ?? [], mirrors) : this.waysToPose(open);
    const saved = (this.saved[depth] ??= relaxation.programs.map(({ state }) => state.slice()));
    for (const axis of AXES) saved[axis].set(relaxation.programs[axis].state);
    for (const [index, branch] of branches.entries()) {
      this.nodes++;
      if (branch() && this.cost < ledger.limit) {
        const next = (5 * path + index) % WIRES.parts;
        yield* this.descend(ledger, depth + 1, next, mirrors && open !== undefined);
      }
      for (const axis of AXES) relaxation.programs[axis].state.set(saved[axis]);
    }
    if (open !== undefined) relaxation.resize(open, (poses[open] = own));
  }

  /** By size, and else one by one. */
  private waysToPose(block: number): Branch[] {
    const poses = this.poses[block];
    const bySize = new Map<string, Pose[]>();
    for (const pose of poses)
      bySize.set(pose.size.join(), [...(bySize.get(pose.size.join()) ?? []), pose]);
    const groups = bySize.size > 1 ? [...bySize.values()] : poses.map((pose) => [pose]);
    return groups.map(
      (group) => () => this.relaxation.restrict(block, (this.poses[block] = group)),
    );
  }

  /** Side by side, or else above each other. The shortest push comes first. */
  private waysApart([a, b]: readonly number[], mirrors: boolean): Branch[] {
    const { relaxation } = this;
    const ways = AXES.flatMap((axis) =>
      // prettier-ignore
      (mirrors ? [[a, b]] : [[a, b], [b, a]]).map(([first, second]) => ({ axis, first, second, push: this.push(axis, first, second) })),
    );
    return ways
      .sort((one, other) => one.push - other.push)
      .map(
        ({ axis, first, second }) =>
          () =>
            relaxation.putBefore(axis, first, second) &&
            (axis === 0 ||
              (relaxation.startBeforeEnd(0, a, b) && relaxation.startBeforeEnd(0, b, a))),
      );
  }

  /** How far box `b` would have to move to lie beyond `a`. */
  private push(axis: Axis, a: number, b: number): number {
    const { relaxation } = this;
    const end = relaxation.placeOf(axis, a) + relaxation.highs[axis][a];
    return end - relaxation.placeOf(axis, b) - relaxation.lows[axis][b];
  }

  private worstOverlap(): number[] | undefined {
    const slack = 2 * this.question.circuit.tolerance;
    const boxCount = this.relaxation.lows[0].length;
    let worst: number[] | undefined;
    let most = 0;
    for (let a = 0; a < this.poses.length; a++) {
      for (let b = a + 1; b < boxCount; b++) {
        const across = Math.min(this.push(0, a, b), this.push(0, b, a));
        if (across <= slack) continue;
        const up = Math.min(this.push(1, a, b), this.push(1, b, a));
        const score = across * up;
        if (up <= slack || score <= most) continue;
        most = score;
        worst = [a, b];
      }
    }
    return worst;
  }
}
