import type { Search, Task } from '@floorplan/core';
import { Cost, orientedX, orientedY, slotOf, type Bus } from '@floorplan/core/internal';
import type { Axis } from '../floor/axis.js';
import { BATCH, LEGALIZING } from '../parameters.js';
import { DifferenceProgram, ORIGIN } from './difference-program.js';
import type { Floor } from '../floor/floor.js';
import { toLinearTies } from './linear-ties.js';
import { findSeparations } from './separations.js';
import type { SiteNetlist } from '../floor/site-netlist.js';

/**
 * Slides the blocks of a legal floor along one axis to the places that cost least while they keep
 * their order. The floor stays legal even if the budget ends first.
 */
export function* slide(task: Task, sites: SiteNetlist, floor: Floor, along: Axis): Search<void> {
  const { blockCount } = floor;
  const cost = new Cost(task.objective, task.terms);
  const program = new DifferenceProgram();
  for (let block = 0; block < blockCount; block++) program.variable(along.centre[block]);
  const wall = addWall(program, floor, along, cost);
  addRoom(program, floor, along, wall);
  addTies(program, floor, along, wall);
  if (cost.wire > 0) {
    addWires(program, floor, along, sites, cost.wire);
    for (const bus of sites.buses) addBus(program, floor, along, bus, cost.wire);
  }

  let work = 0;
  for (const visited of program.solve()) {
    work += visited;
    if (work < BATCH) continue;
    task.budget.spend(Math.min(work, task.budget.movesLeft));
    work = 0;
    if (task.budget.exhausted) break;
    yield undefined;
  }
  task.budget.spend(Math.min(work, task.budget.movesLeft));

  if (along.isElastic) along.length = along.round(program.position[wall]);
  for (let block = 0; block < blockCount; block++) {
    along.centre[block] = along.allowed(
      block,
      program.position[variableOf(block)],
      along.half[block],
    );
  }
  floor.refile();
}

const variableOf = (block: number): number => ORIGIN + 1 + block;

/** The far wall is pressed inwards by the chip's cost, as far as the aspect range lets it go. */
function addWall(program: DifferenceProgram, floor: Floor, along: Axis, cost: Cost): number {
  const { margin, problem } = floor.circuit;
  const [least, most] = problem.aspect ?? [0, Infinity];
  const isX = along === floor.x;
  const breadth = isX ? floor.y.length - margin.y : floor.x.length - margin.x;
  const inProportion = isX ? breadth / most + margin.x : breadth * least + margin.y;
  const shortest = Math.max(along.shortest, along.roundUp(inProportion));
  const wall = program.variable(
    along.length,
    cost.area * breadth + (isX ? cost.width : cost.height),
  );
  program.separate(ORIGIN, wall, Math.min(along.length, shortest));
  program.separate(wall, ORIGIN, -along.length);
  return wall;
}

/** Keeps each block within reach, in the box, on its side and clear of the other items. */
function addRoom(program: DifferenceProgram, floor: Floor, along: Axis, wall: number): void {
  const { blockCount } = floor;
  const { centre, half, side } = along;
  const reach = along.roundUp(LEGALIZING.reach.forCost * floor.unit);
  const lowest = centre
    .slice(0, blockCount)
    .map((at, block) => Math.max(half[block] - along.haloBefore(block), at - reach));
  const highest = centre.map((at, item) => (side[item] < 0 ? at : at + reach));
  for (const { before, after, distance } of findSeparations(floor, along, reach)) {
    if (before >= blockCount) lowest[after] = Math.max(lowest[after], centre[before] + distance);
    else if (after >= blockCount)
      highest[before] = Math.min(highest[before], centre[after] - distance);
    else program.separate(variableOf(before), variableOf(after), distance);
  }
  for (let block = 0; block < blockCount; block++) {
    const variable = variableOf(block);
    const clearance = along.clearance(block);
    const last = along.length - clearance;
    program.separate(ORIGIN, variable, lowest[block]);
    program.separate(variable, ORIGIN, -Math.min(last, highest[block]));
    if (!along.isElastic && side[block] <= 0) continue;
    program.separate(variable, wall, clearance);
    if (side[block] > 0) program.separate(wall, variable, -clearance);
  }
}

/** Keeps the relations that hold. A mirror is no difference, so its blocks stay where they are. */
function addTies(program: DifferenceProgram, floor: Floor, along: Axis, wall: number): void {
  const met = floor.ties?.list().filter(({ miss }) => miss <= 4 * floor.tolerance) ?? [];
  const {
    separations,
    bounds,
    wall: { least },
    lines,
  } = toLinearTies(floor, along, met);
  program.separate(ORIGIN, wall, Math.min(along.length, least));
  const keepWithin = (base: number, block: number, least: number, most: number): void => {
    if (least > -Infinity) program.separate(base, variableOf(block), least);
    if (most < Infinity) program.separate(variableOf(block), base, -most);
  };
  for (const { before, after, distance } of separations)
    keepWithin(variableOf(before), after, distance, Infinity);
  for (const { block, least, most, isFromWall } of bounds)
    keepWithin(isFromWall ? wall : ORIGIN, block, least, most);
  for (const block of lines.flat().flatMap(({ a, b }) => [a, b])) {
    if (block >= 0) keepWithin(ORIGIN, block, along.centre[block], along.centre[block]);
  }
}

function addWires(
  program: DifferenceProgram,
  floor: Floor,
  along: Axis,
  sites: SiteNetlist,
  wireWeight: number,
): void {
  const { siteStart, siteX, siteY, links, linkWeight, netSites, netWeight } = sites;
  const isX = along === floor.x;
  // Each site is at an offset from a variable: its block's centre, or else the origin.
  const anchor = new Int32Array(siteX.length).fill(ORIGIN);
  const offset = (isX ? siteX : siteY).slice();
  for (let block = 0; block < floor.blockCount; block++) {
    for (let site = siteStart[block]; site < siteStart[block + 1]; site++) {
      const share = (isX ? orientedX : orientedY)(
        floor.orientation[block],
        siteX[site],
        siteY[site],
      );
      anchor[site] = variableOf(block);
      offset[site] = 2 * along.half[block] * share;
    }
  }

  for (let site = 0; site < anchor.length; site++) {
    for (let link = links.start[site]; link < links.start[site + 1]; link++) {
      const other = links.items[link];
      if (anchor[site] >= anchor[other]) continue;
      program.attract(
        anchor[site],
        anchor[other],
        offset[site] - offset[other],
        wireWeight * linkWeight[link],
      );
    }
  }
  for (const [net, weight] of netWeight.entries()) {
    const ends = netSites.items.subarray(netSites.start[net], netSites.start[net + 1]);
    const places = Array.from(ends, (site) => program.position[anchor[site]] + offset[site]);
    const low = program.variable(
      places.reduce((a, b) => Math.min(a, b)),
      -wireWeight * weight,
    );
    const high = program.variable(
      places.reduce((a, b) => Math.max(a, b)),
      wireWeight * weight,
    );
    for (const site of ends) {
      program.separate(low, anchor[site], -offset[site]);
      program.separate(anchor[site], high, offset[site]);
    }
  }
}

/** Wires that are straight at the same distance pull as one. The fixed pins' block, −1, is the origin. */
function addBus(
  program: DifferenceProgram,
  { x, orientation }: Floor,
  along: Axis,
  bus: Bus,
  wireWeight: number,
): void {
  const slot = slotOf(bus, orientation, along === x ? 0 : 1);
  const { bends, slopes } = bus.lengths[slot];
  bends.forEach((bend, at) => {
    const weight = (wireWeight * (slopes[at + 1] - slopes[at])) / 2;
    program.attract(variableOf(bus.to), variableOf(bus.from), bus.signs[slot] * bend, weight);
  });
}
