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
  /** By box. */
  private readonly areas: number[];
  /** Whether a floorplan's mirror images are as good. */
  private readonly mirrors: boolean;
  private nodes = 0;

  constructor(
    private readonly question: Question,
    private readonly part: number,
  ) {
    const { circuit, netlist } = question;
    this.relaxation = new Relaxation(circuit, netlist);
    this.poses = [...this.relaxation.poses];
    this.areas = [
      ...circuit.blocks.map(({ area }) => area),
      ...circuit.obstacles.map(({ width, height }) => width * height),
    ];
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
    // Flips change the wires least, so they are chosen last.
    const open = pair
      ? pair.find((box) => poses[box]?.some(({ keys }) => keys[0] !== poses[box][0].keys[0]))
      : [...poses.keys()].find((block) => poses[block].length > 1);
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
      relaxation.giveUpAbove(ledger.limit / this.question.weights.wire);
      if (branch() && this.cost < ledger.limit) {
        const next = (5 * path + index) % WIRES.parts;
        yield* this.descend(ledger, depth + 1, next, mirrors && open !== undefined);
      }
      for (const axis of AXES) relaxation.programs[axis].state.set(saved[axis]);
    }
    if (open !== undefined) relaxation.resize(open, (poses[open] = own));
  }

  /** Divides a block's poses by the first respect in which they differ. */
  private waysToPose(block: number): Branch[] {
    const poses = this.poses[block];
    const respect = poses[0].keys.findIndex((key, at) =>
      poses.some(({ keys }) => keys[at] !== key),
    );
    const groups = [...new Set(poses.map(({ keys }) => keys[respect]))].map((key) =>
      poses.filter(({ keys }) => keys[respect] === key),
    );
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

  /** Large boxes that overlap deeply have the fewest ways apart. */
  private worstOverlap(): number[] | undefined {
    const slack = 2 * this.question.circuit.tolerance;
    const { areas } = this;
    let worst: number[] | undefined;
    let most = 0;
    for (let a = 0; a < this.poses.length; a++) {
      for (let b = a + 1; b < areas.length; b++) {
        const across = Math.min(this.push(0, a, b), this.push(0, b, a));
        if (across <= slack) continue;
        const up = Math.min(this.push(1, a, b), this.push(1, b, a));
        const score = Math.min(across, up) * areas[a] * areas[b];
        if (up <= slack || score <= most) continue;
        most = score;
        worst = [a, b];
      }
    }
    return worst;
  }
}
