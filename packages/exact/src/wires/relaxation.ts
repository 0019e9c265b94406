import { allowedOrientations, Layout, ORIENTATIONS, orientSize } from '@floorplan/core';
import type { Circuit, Netlist } from '@floorplan/core';
import { orientedX, orientedY } from '@floorplan/core/internal';
import { AxisProgram } from './axis-program.js';

export const AXES = [0, 1] as const;
export type Axis = (typeof AXES)[number];

/** A block's size and orientation. */
export interface Pose {
  readonly orientation: number;
  readonly size: readonly [width: number, height: number];
  /** Equal for poses of the same size, then of the same pins across, and then of the same pins upwards. */
  readonly keys: readonly string[];
  /** By axis, and by the block's nets: how far its first and its last pin lie beyond its centre. */
  readonly firstPins: readonly number[][];
  readonly lastPins: readonly number[][];
}

/**
 * The shortest wires in an outline, if boxes may overlap unless they are told not to. The boxes
 * are the blocks and then the obstacles. The points are the blocks' centres, the origin, and both
 * ends of each net. A block with several poses left has the best of each in every respect.
 */
export class Relaxation {
  /** By block, the poses that differ in their size or their pins. */
  readonly poses: readonly Pose[][];
  /** By axis and box: its edges, from its point. */
  readonly lows: Float64Array[];
  readonly highs: Float64Array[];
  readonly programs: AxisProgram[];
  /** False: not even overlapping blocks fit. */
  readonly isFeasible: boolean;
  private readonly origin: number;
  private readonly room: readonly number[];

  constructor(
    circuit: Circuit,
    private readonly netlist: Netlist,
  ) {
    const { blocks, obstacles, outline, tolerance } = circuit;
    const { netCount, weight, fixedBox, netStart, blockNets } = netlist;
    const origin = (this.origin = blocks.length);
    this.room = [outline?.width ?? Infinity, outline?.height ?? Infinity];
    const edges = (ofObstacles: number[]): Float64Array =>
      Float64Array.from([...blocks.map(() => 0), ...ofObstacles]);
    this.lows = [edges(obstacles.map(({ x }) => x)), edges(obstacles.map(({ y }) => y))];
    this.highs = [
      edges(obstacles.map(({ x, width }) => x + width)),
      edges(obstacles.map(({ y, height }) => y + height)),
    ];

    // The arcs: the nets' spans, all pairs of centres and origin, and two for each pin's point.
    const start = (net: number): number => origin + 1 + 2 * net;
    const nets = [...weight.keys()];
    const arcs = nets.map((net): [number, number] => [start(net), start(net) + 1]);
    for (let tail = 0; tail <= origin; tail++) {
      for (let head = 0; head <= origin; head++) arcs.push([tail, head]);
    }
    const addPin = (point: number, net: number): void =>
      void arcs.push([start(net), point], [point, start(net) + 1]);
    for (const block of blocks.keys()) {
      for (const net of blockNets.subarray(netStart[block], netStart[block + 1]))
        addPin(block, net);
    }
    const anchored = nets.filter((net) => fixedBox[4 * net] < Infinity);
    for (const net of anchored) addPin(origin, net);
    this.programs = AXES.map(() => new AxisProgram(start(netCount), arcs, weight, tolerance));

    for (const [index, net] of anchored.entries()) {
      const arc = this.pinArc(blockNets.length + index);
      for (const axis of AXES) {
        this.programs[axis].lengthen(arc, -fixedBox[4 * net + 2 * axis]);
        this.programs[axis].lengthen(arc + 1, fixedBox[4 * net + 2 * axis + 1]);
      }
    }
    this.poses = blocks.map((_, block) => posesOf(circuit, netlist, block));
    this.isFeasible = this.poses.every((poses, block) => this.restrict(block, poses));
  }

  get wirelength(): number {
    return this.netlist.constant + this.programs[0].value + this.programs[1].value;
  }

  /** Lets the next change give up early, once the wires would be longer than this. */
  giveUpAbove(wirelength: number): void {
    const spare = wirelength - this.wirelength;
    for (const program of this.programs) program.cutoff = program.value + spare;
  }

  /** Where a box's point lies. */
  placeOf(axis: Axis, box: number): number {
    const { places } = this.programs[axis];
    return places[Math.min(box, this.origin)] - places[this.origin];
  }

  /** Gives a block the least size of these poses, and nothing else. */
  resize(block: number, poses: readonly Pose[]): void {
    for (const axis of AXES) {
      const half = poses.reduce((least, { size }) => Math.min(least, size[axis]), Infinity) / 2;
      this.lows[axis][block] = -half;
      this.highs[axis][block] = half;
    }
  }

  /** Leaves a block only these poses. Like the two below, it is false if no places are left. */
  restrict(block: number, poses: readonly Pose[]): boolean {
    const { origin } = this;
    this.resize(block, poses);
    return AXES.every((axis) => {
      const program = this.programs[axis];
      const fitsPins = poses[0].firstPins[axis].every((_, net) => {
        const arc = this.pinArc(this.netlist.netStart[block] + net);
        const first = Math.max(...poses.map(({ firstPins }) => firstPins[axis][net]));
        const last = Math.min(...poses.map(({ lastPins }) => lastPins[axis][net]));
        return program.lengthen(arc, -first) && program.lengthen(arc + 1, last);
      });
      const half = this.highs[axis][block];
      return (
        fitsPins &&
        program.lengthen(this.pairArc(origin, block), half) &&
        program.lengthen(this.pairArc(block, origin), half - this.room[axis])
      );
    });
  }

  /** Box `a` ends before `b` starts. Both have their final size. */
  putBefore(axis: Axis, a: number, b: number): boolean {
    const length = this.highs[axis][a] - this.lows[axis][b];
    return this.programs[axis].lengthen(this.pairArc(a, b), length);
  }

  /** Box `a` starts before `b` ends. */
  startBeforeEnd(axis: Axis, a: number, b: number): boolean {
    const length = this.lows[axis][a] - this.highs[axis][b];
    return this.programs[axis].lengthen(this.pairArc(a, b), length);
  }

  toLayout(poses: readonly Pose[]): Layout {
    const layout = new Layout(poses.length);
    for (const [block, { size, orientation }] of poses.entries()) {
      const corner = AXES.map((axis) => Math.max(0, this.placeOf(axis, block) - size[axis] / 2));
      [layout.x[block], layout.y[block]] = corner;
      [layout.width[block], layout.height[block]] = size;
      layout.orientation[block] = orientation;
    }
    return layout;
  }

  private pairArc(tail: number, head: number): number {
    const { origin, netlist } = this;
    return netlist.netCount + Math.min(tail, origin) * (origin + 1) + Math.min(head, origin);
  }

  private pinArc(index: number): number {
    return this.netlist.netCount + (this.origin + 1) ** 2 + 2 * index;
  }
}

function posesOf({ blocks, problem, margin }: Circuit, netlist: Netlist, block: number): Pose[] {
  const { netStart, blockNets, pinStart, pinBlock, pinOffsetX, pinOffsetY } = netlist;
  const module = problem.modules[blocks[block].module];
  const pinsByNet = Array.from(blockNets.subarray(netStart[block], netStart[block + 1]), (net) =>
    Array.from({ length: pinStart[net + 1] - pinStart[net] }, (_, at) => pinStart[net] + at).filter(
      (pin) => pinBlock[pin] === block,
    ),
  );
  const poses = new Map<string, Pose>();
  for (const shape of module.kind === 'hard' ? module.shapes : []) {
    for (const way of allowedOrientations(module)) {
      const orientation = ORIENTATIONS.indexOf(way);
      const { width, height } = orientSize(shape, way);
      const offsets = [
        (pin: number): number => width * orientedX(orientation, pinOffsetX[pin], pinOffsetY[pin]),
        (pin: number): number => height * orientedY(orientation, pinOffsetX[pin], pinOffsetY[pin]),
      ];
      const [firstPins, lastPins] = [Math.min, Math.max].map((extreme) =>
        offsets.map((offsetOf) => pinsByNet.map((pins) => extreme(...pins.map(offsetOf)))),
      );
      const size = [width + margin.x, height + margin.y] as const;
      const keys = [size.join(), ...AXES.map((axis) => [firstPins[axis], lastPins[axis]].join())];
      const pose = { orientation, size, keys, firstPins, lastPins };
      if (!poses.has(keys.join())) poses.set(keys.join(), pose);
    }
  }
  return [...poses.values()];
}
