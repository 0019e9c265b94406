// What a search asks of the kernel. `Kernel` in ../src/kernel/kernel.ts explains each function.

import { floor } from './floor';
import { moves } from './moves';
import { overlaps } from './overlaps';
import { pair } from './pairs';
import { random } from './random';
import { tile } from './tile';
import { tiling } from './tiling';
import { trial } from './trial';
import { wires } from './wires';

export * from './set-up';

export function posesAt(): usize {
  return changetype<usize>(floor.poses);
}

export function outcomeAt(): usize {
  return changetype<usize>(tile.outcome);
}

export function stepsAt(): usize {
  return changetype<usize>(trial.steps);
}

export function setPrices(
  wireWeight: f64,
  mostTermGain: f64,
  bulk: f64,
  clearance: f64,
  weighsPairs: bool,
): void {
  trial.wireWeight = wireWeight / floor.scale;
  trial.mostTermGain = mostTermGain;
  floor.clearance = clearance - floor.tolerance;
  overlaps.bulk = bulk;
  overlaps.weighsPairs = weighsPairs;
}

export function beginPhase(
  seed: u32,
  width: f64,
  height: f64,
  temperature: f64,
  stride: f64,
  holdsLarge: bool,
): void {
  floor.length = pair(width, height);
  moves.temperature = temperature;
  moves.stride = stride;
  trial.holdsLarge = holdsLarge;
  wires.followFloor();
  random.restart(seed, 0);
  tiling.cut();
}

export function firstOfTile(at: i32): i32 {
  return tiling.regions.at(at).first;
}

export function endOfTile(at: i32): i32 {
  return tiling.regions.at(at).end;
}

export function openTile(seed: u32, at: i32): i32 {
  random.restart(seed, at + 1);
  tile.open(tiling.regions.at(at));
  overlaps.enterTile();
  moves.enterTile();
  return tile.movingCount;
}

export function closeTile(): void {
  tile.close();
}

export function recount(): f64 {
  return overlaps.recount();
}

export function wirelength(): f64 {
  return wires.total();
}

export function reweighBlocks(growth: f64, usual: f64): f64 {
  return overlaps.reweighBlocks(growth, usual);
}

export function reweighPairs(growth: f32): void {
  overlaps.reweighPairs(growth);
}

export function fadePairs(share: f32): void {
  overlaps.fadePairs(share);
}

export function focusOn(block: i32): void {
  moves.focusOn(block);
}

export function focusOnOverlaps(): i32 {
  return moves.focusOnOverlaps();
}

export function makeMoves(count: i32): void {
  moves.make(count);
}
