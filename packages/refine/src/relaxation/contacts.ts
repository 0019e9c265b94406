import type { Rect } from '@floorplan/core';
import type { Floor } from '../floor/floor.js';
import { RELAXATION } from '../parameters.js';
import type { Awake } from './awake.js';
import type { Forces } from './forces.js';

/** For each pair of rectangles: how they lie, and how much smaller they are, than their items' boxes. */
const [OFFSET_X, OFFSET_Y, INSET_X, INSET_Y, MEASURES] = [0, 1, 2, 3, 4];

/** Springs that part what overlaps along the axis where that is shorter, and keep all within the walls. */
export class Contacts {
  /** The gap that the springs want between two items. */
  clearance = 0;
  /** How often the pairs have been listed. */
  listings = 0;
  /** Block b's pairs run from `firstPair[b]` up to `firstPair[b + 1]`. Two blocks list each other. */
  private readonly firstPair: Int32Array;
  private others = new Int32Array(0);
  /** By item, the latest step in which its pairs were pressed. */
  private readonly pressedIn: Int32Array;
  private steps = 0;
  private measures = new Float64Array(0);
  /** Where the items were when the pairs were listed. */
  private listed?: Record<'x' | 'y', { centre: Float64Array; half: Float64Array }>;

  constructor(
    private readonly floor: Floor,
    private readonly x: Forces,
    private readonly y: Forces,
    private readonly awake: Awake,
  ) {
    this.firstPair = new Int32Array(floor.blockCount + 1);
    this.pressedIn = new Int32Array(floor.itemCount);
  }

  /** Adds the springs' forces, and returns the sum of their squares. */
  press(): number {
    if (this.hasStrayed(this.x) || this.hasStrayed(this.y)) this.list();
    const { awake, x, y } = this;
    let energy = 0;
    this.steps++;
    for (let slot = 0; slot < awake.count; slot++) {
      const block = awake.blocks[slot];
      energy += this.pressPairs(block) + this.pressWalls(block, x) + this.pressWalls(block, y);
    }
    return energy;
  }

  private pressPairs(a: number): number {
    const { firstPair, others, measures, pressedIn, steps, clearance } = this;
    const { centre: centreX, half: halfX } = this.floor.x;
    const { centre: centreY, half: halfY } = this.floor.y;
    let energy = 0;
    pressedIn[a] = steps;
    for (let pair = firstPair[a], end = firstPair[a + 1]; pair < end; pair++) {
      const b = others[pair];
      const at = MEASURES * pair;
      const apartX = centreX[b] - centreX[a] + measures[at + OFFSET_X];
      const apartY = centreY[b] - centreY[a] + measures[at + OFFSET_Y];
      const depthX = clearance + halfX[a] + halfX[b] - measures[at + INSET_X] - Math.abs(apartX);
      const depthY = clearance + halfY[a] + halfY[b] - measures[at + INSET_Y] - Math.abs(apartY);
      // Most pairs are clear, so one test for all three is a branch that is easy to guess.
      if (+(depthX <= 0) | +(depthY <= 0) | +(pressedIn[b] === steps)) continue;
      const isX = depthX < depthY;
      const depth = isX ? depthX : depthY;
      const forces = isX ? this.x : this.y;
      const way = (isX ? apartX : apartY) < 0 ? -1 : 1;
      forces.apply(a, way, -way * depth);
      forces.apply(b, -way, way * depth);
      energy += depth * depth;
    }
    return energy;
  }

  private pressWalls(block: number, forces: Forces): number {
    const { axis, wall } = forces;
    const below = -axis.start(block) - axis.haloBefore(block);
    const beyond = axis.centre[block] + axis.clearance(block) - axis.length;
    let energy = 0;
    if (below > 0 || axis.side[block] < 0) {
      forces.apply(block, -1, below);
      energy += below * below;
    }
    if (beyond > 0 || axis.side[block] > 0) {
      forces.apply(block, 1, -beyond);
      forces.apply(wall, 0, beyond);
      energy += beyond * beyond;
    }
    return energy;
  }

  private hasStrayed({ axis: { name, centre, half } }: Forces): boolean {
    const listed = this.listed?.[name];
    if (!listed) return true;
    const most = (RELAXATION.skin * this.floor.unit) / 2;
    for (let slot = 0; slot < this.awake.count; slot++) {
      const block = this.awake.blocks[slot];
      const shift = Math.abs(centre[block] - listed.centre[block]);
      if (shift + half[block] - listed.half[block] > most) return true;
    }
    return false;
  }

  private list(): void {
    const { floor } = this;
    const { x, y, hasParts } = floor;
    const skin = RELAXATION.skin * floor.unit;
    const others: number[] = [];
    const measures: number[] = [];
    const addParts = (a: number, b: number, p: Rect, q: Rect): void => {
      const offsetX = q.x + q.width / 2 - (p.x + p.width / 2);
      const offsetY = q.y + q.height / 2 - (p.y + p.height / 2);
      if (Math.abs(x.centre[b] - x.centre[a] + offsetX) > skin + (p.width + q.width) / 2) return;
      if (Math.abs(y.centre[b] - y.centre[a] + offsetY) > skin + (p.height + q.height) / 2) return;
      others.push(b);
      measures.push(
        offsetX,
        offsetY,
        x.half[a] + x.half[b] - (p.width + q.width) / 2,
        y.half[a] + y.half[b] - (p.height + q.height) / 2,
      );
    };
    this.listings++;
    floor.refile();
    for (let a = 0; a < floor.blockCount; a++) {
      const count = floor.findNear(a, skin, skin);
      for (let slot = 0; slot < count; slot++) {
        const b = floor.found[slot];
        if (b === a || x.gap(a, b) > skin || y.gap(a, b) > skin) continue;
        if (hasParts[a] || hasParts[b]) {
          const partsOfB = floor.parts(b, a);
          for (const p of floor.parts(a, b)) for (const q of partsOfB) addParts(a, b, p, q);
        } else {
          others.push(b);
          measures.push(0, 0, 0, 0);
        }
      }
      this.firstPair[a + 1] = others.length;
    }
    this.others = new Int32Array(others);
    this.measures = new Float64Array(measures);
    this.listed = {
      x: { centre: x.centre.slice(), half: x.half.slice() },
      y: { centre: y.centre.slice(), half: y.half.slice() },
    };
  }
}
