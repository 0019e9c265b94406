// What a search asks of the kernel. build.js makes the `Kernel` type from the exported functions.

import { floor } from './floor';
import { moves } from './moves';
import * as overlaps from './overlaps';
import { pair } from './pairs';
import { phase } from './phase';
import { random } from './random';
import { ties } from './ties';
import { tile } from './tile';
import { tiling } from './tiling';
import { proposal } from './proposal';
import { wires } from './wires';

export * from './set-up';
export * from './set-up-ties';

export function phaseAt(): usize {
  return changetype<usize>(phase);
}

/** The addresses of poses: all items' at the start of a phase, the closed tile's, and the proposal's. */
export function posesAt(): usize {
  return changetype<usize>(floor.poses);
}

export function outcomeAt(): usize {
  return changetype<usize>(tile.outcome);
}

export function stepsAt(): usize {
  return changetype<usize>(proposal.steps);
}

/** Takes the phase and the poses that the host has written, and cuts the floor into tiles. */
export function beginPhase(): void {
  floor.length = pair(phase.width, phase.height);
  floor.clearance = phase.clearance - floor.tolerance;
  proposal.wireWeight = phase.wireWeight / floor.scale;
  wires.followFloor();
  random.restart(u32(phase.seed), 0);
  tiling.cut();
}

/** The tiles share a phase's moves by their blocks, with none left over. */
export function movesOfTile(at: i32): f64 {
  const region = tiling.regions.at(at);
  const upToEnd = Math.floor((phase.moves * region.end) / floor.blockCount);
  return upToEnd - Math.floor((phase.moves * region.first) / floor.blockCount);
}

/** Returns how many blocks move in it. The rest works on that tile, until it is closed. */
export function openTile(at: i32): i32 {
  random.restart(u32(phase.seed), at + 1);
  tile.open(tiling.regions.at(at));
  moves.latest = random.below(tile.movingCount);
  return tile.movingCount;
}

export function closeTile(): void {
  tile.close();
}

/** Must precede the moves, and follow each change of weights. */
export function recount(): f64 {
  return overlaps.recount() + ties.recount();
}

export function wirelength(): f64 {
  return wires.total();
}

/** Returns how much the tile's blocks overlap. */
export function reweighBlocks(): f64 {
  ties.reweigh();
  return overlaps.reweighBlocks(phase.weightGrowth, phase.usualOverlap);
}

export function makeMoves(count: i32): void {
  moves.make(count);
  if (!ASC_NO_ASSERT) assert(overlaps.isCountedRight(moves.latest) && ties.isCountedRight());
}
