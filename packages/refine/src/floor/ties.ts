import { isPolygonal } from '@floorplan/core';
import type { Circuit, Clause, ModuleBoxes, Requirement } from '@floorplan/core';
import { BoxTracker, mirrorLine, missOf, shortfall } from '@floorplan/core/internal';
import type { Axis } from './axis.js';

/** What ties need to know of a floor. */
interface TiedFloor {
  readonly circuit: Circuit;
  readonly x: Axis;
  readonly y: Axis;
  track(block: number, tracker: BoxTracker): void;
}

/** Clauses that can only be judged together: one, or all of a requirement that chooses or mirrors. */
export class Tie {
  /** As of the latest `choose`: the way to meet it that is nearest, and its mirrors' line. */
  clauses: readonly Clause[] = [];
  line = NaN;

  constructor(
    readonly isRequired: boolean,
    /** The blocks whose places matter to it. */
    readonly blocks: readonly number[],
    readonly clausesFor: Requirement['clauses'],
    /** Its boxes, if it is one `clause` or else a cluster of rectangles. The kernel can price those. */
    readonly plain?: { readonly members: readonly number[]; readonly clause?: Clause },
  ) {}

  choose(boxes: ModuleBoxes): void {
    this.clauses = this.clausesFor(boxes);
    this.line = mirrorLine(this.clauses, boxes);
  }
}

/** A clause as it stands in one floorplan. */
export interface TiedClause {
  readonly tie: Tie;
  readonly clause: Clause;
  readonly miss: number;
}

/** A circuit's requirements, in the terms of a floor's blocks. */
export class Ties {
  readonly all: readonly Tie[];
  /** By block, indices into `all`. */
  readonly ofBlock: readonly (readonly number[])[];
  /** By box, its block, or −1 for a fixed module and the frame. */
  readonly blockOf: Int32Array;
  readonly boxes: ModuleBoxes;
  private readonly tracker: BoxTracker;

  constructor(
    private readonly floor: TiedFloor,
    requirements: readonly Requirement[],
  ) {
    const { circuit } = floor;
    const { blocks } = circuit;
    this.tracker = new BoxTracker(circuit);
    this.boxes = this.tracker.boxes;
    this.blockOf = new Int32Array(this.boxes.count + 1).fill(-1);
    blocks.forEach(({ module }, block) => (this.blockOf[module] = block));
    this.all = requirements.flatMap((requirement) => this.split(requirement));
    const ofBlock = blocks.map((): number[] => []);
    this.all.forEach((tie, index) => tie.blocks.forEach((block) => ofBlock[block].push(index)));
    this.ofBlock = ofBlock;
  }

  /** Brings a block's box up to date, if it is tied. */
  follow(block: number): void {
    if (this.ofBlock[block].length > 0) this.floor.track(block, this.tracker);
  }

  /** Brings all boxes up to date, and takes the walls for the chip's sides. */
  followAll(): void {
    const { x, y, circuit } = this.floor;
    for (let block = 0; block < circuit.blocks.length; block++) this.follow(block);
    this.boxes.resizeChip(x.length - circuit.margin.x, y.length - circuit.margin.y);
  }

  /** The length by which a block misses its relations where it is now. */
  missOf(block: number): number {
    const { boxes } = this;
    this.follow(block);
    return this.ofBlock[block].reduce((sum, tie) => {
      const clauses = this.all[tie].clausesFor(boxes);
      const line = mirrorLine(clauses, boxes);
      return clauses.reduce((more, clause) => more + missOf(clause, boxes, line), sum);
    }, 0);
  }

  /** Every clause, for the floor as it is. */
  list(): TiedClause[] {
    this.followAll();
    return this.all.flatMap((tie) => {
      tie.choose(this.boxes);
      return tie.clauses.map((clause) => ({
        tie,
        clause,
        miss: missOf(clause, this.boxes, tie.line),
      }));
    });
  }

  private split({ constraint, isRequired, clauses, fixedClauses, modules }: Requirement): Tie[] {
    const blocksOf = (boxes: readonly number[]): number[] =>
      [...new Set(boxes)].map((box) => this.blockOf[box]).filter((block) => block >= 0);
    if (!fixedClauses || fixedClauses.flat().some(({ type }) => type === 'mirror')) {
      const { problem } = this.floor.circuit;
      const isCluster =
        constraint.kind === 'abut' &&
        modules.length > 1 &&
        !modules.some((module) => isPolygonal(problem.modules[module]));
      const plain = isCluster ? { members: [...new Set(modules)] } : undefined;
      return [new Tie(isRequired, blocksOf(modules), clauses, plain)];
    }
    return fixedClauses.map((clause) => {
      const alone = [clause];
      const members = [...new Set(clause.flatMap(({ from, to }) => [from.box, to.box]))];
      return new Tie(isRequired, blocksOf(members), () => alone, { members, clause });
    });
  }
}

/** Whether a clause asks for equal sizes that the boxes do not have. */
export function sizesDiffer(clause: Clause, boxes: ModuleBoxes, tolerance: number): boolean {
  for (const relation of clause) {
    if (relation.type === 'length' && Math.abs(shortfall(relation, boxes, NaN)) > tolerance)
      return true;
  }
  return false;
}
