import { floor, Pose } from './floor';
import { along, apart, minus, pair, plus, xOf, yOf } from './pairs';
import { NEIGHBOUR_REACH, PASSES, RUN, SHIFTS } from './parameters';
import { STRETCH, SWAP_REACH, SWAPS } from './parameters';
import { phase } from './phase';
import { random } from './random';
import { flip, imitate, stretch, vary } from './shaper';
import { index } from './stripe-index';
import { tile } from './tile';
import { proposal } from './proposal';

/** Makes random moves in the open tile, by Metropolis's rule. */
@unmanaged
class Moves {
  /** The blocks move in turn. */
  latest: i32;

  make(count: i32): void {
    let kind = 0;
    for (let move = 0; move < count; move++) {
      if (move % RUN === 0) kind = random.below(100);
      if (++this.latest === tile.movingCount) this.latest = 0;
      const at = this.latest;
      if (kind < SHIFTS) shift(at, phase.stride);
      else if (kind < SHIFTS + SWAPS) swap(at);
      else if (kind < SHIFTS + SWAPS + PASSES) pass(at);
      else reshape(at);
      proposal.decide(phase.temperature * random.exponential());
    }
  }
}

/** Moves along one axis, mostly by little. */
function shift(at: i32, stride: f64): void {
  const step = proposal.add(at);
  const draw = random.signed();
  const moved = plus(step.centre, f64x2.splat(draw * abs(draw) * stride));
  proposal.place(step, along(random.below(2), moved, step.centre));
}

/** Changes places with whatever is at a point nearby: another block, or a hole. */
function swap(at: i32): void {
  const block = tile.items.at(at);
  const reach = plus(block.half, f64x2.splat(SWAP_REACH * floor.unit));
  const jump = f64x2.mul(reach, pair(random.signed(), random.signed()));
  const point = floor.allowed(block.shape, plus(block.centre, jump), pair(0, 0), block.orientation);
  const count = index.find(point, point);
  const otherAt = count > 0 ? index.found.get(random.below(count)) : at;
  const step = proposal.add(at);
  if (otherAt === at || otherAt >= tile.movingCount) {
    vary(step);
    proposal.place(step, point);
    return;
  }
  const other = tile.items.at(otherAt);
  const otherStep = proposal.add(otherAt);
  imitate(step, other.half);
  imitate(otherStep, block.half);
  lineUp(step, other);
  lineUp(otherStep, block);
  // The weights stay with the places, or a heavy block would pay any length of wire to pass its overlap on.
  step.weight = other.weight;
  otherStep.weight = block.weight;
}

/** Changes sides with a neighbour, within the span that the two have together. */
function pass(at: i32): void {
  const block = tile.items.at(at);
  const count = tile.findNear(block, NEIGHBOUR_REACH * floor.unit);
  const drawn = index.found.get(random.below(count - 1));
  const otherAt = drawn === at ? index.found.get(count - 1) : drawn;
  if (otherAt === at || otherAt >= tile.movingCount) return;
  const other = tile.items.at(otherAt);
  const gap = minus(apart(block.centre, other.centre), plus(block.half, other.half));
  const axis = i32(xOf(gap) <= yOf(gap));
  const start = f64x2.pmin(minus(block.centre, block.half), minus(other.centre, other.half));
  const end = f64x2.pmax(plus(block.centre, block.half), plus(other.centre, other.half));
  proposal.place(
    proposal.add(at),
    along(axis, minus(plus(start, end), block.centre), block.centre),
  );
  proposal.place(
    proposal.add(otherAt),
    along(axis, minus(plus(start, end), other.centre), other.centre),
  );
}

/** Rotates, mirrors or stretches a block where it is. */
function reshape(at: i32): void {
  const block = tile.items.at(at);
  const step = proposal.add(at);
  if (block.shape.isSoft) {
    const draw = random.signed();
    stretch(step, xOf(block.half) * (1 + STRETCH * draw * draw * draw));
  } else {
    vary(step);
  }
  flip(step);
  lineUp(step, block);
}

/** Lines a step up with an edge or the middle of a place, along each axis. */
function lineUp(step: Pose, place: Pose): void {
  const edges = pair(random.below(3) - 1, random.below(3) - 1);
  proposal.place(step, plus(place.centre, f64x2.mul(edges, minus(place.half, step.half))));
}

export const moves = changetype<Moves>(memory.data(offsetof<Moves>(), 16));
