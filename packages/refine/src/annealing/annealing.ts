import { Cost, type Budget, type Random, type Task } from '@floorplan/core';
import { log } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import { areLargeBlocksApart } from '../floor/large-blocks.js';
import { Referee } from '../referee/referee.js';
import type { Phase } from './board.js';
import type { Crew } from './crew.js';
import type { Settings } from './schedule.js';
import { MOVES_PER_REVIEW } from './tile-annealer.js';
import { Walls } from './walls.js';

/** A phase has as many reviews as leave the schedule this many phases, within a limit. */
const PHASES = { wanted: 200, mostReviews: 6 };
const WALL_MOVES_PER_PHASE = 4;
/** The share of a block's area that counts as the cost of moving it. */
const AREA_SCALE = 0.25;
/** Two large blocks weigh its square. A row of them that was a hair too long could not be mended. */
const BULK = 1000;
/** In temperatures. Few moves gain more from the terms, so those that would have to are dropped. */
const MOST_TERM_GAIN = 2;
/**
 * Hard blocks keep a gap, in typical sides for each share of whitespace. Otherwise they settle into
 * rows that fit the box only by the overlap that the heat allows, and that cannot be made legal.
 */
const CLEARANCE = { perWhitespace: 0.05, most: 0.005, fadesFromPenalty: 90 };

/** Anneals a floor's blocks and walls, a phase at a time. The cost is in units of the penalty for overlap. */
export class Annealing {
  private readonly referee?: Referee;
  private readonly walls: Walls;
  private readonly random: Random;
  private readonly cost: Cost;
  /** The unit of the schedule's temperature. */
  private readonly costScale: number;
  private readonly clearance: number;
  private readonly holdsLarge: boolean;

  constructor(
    task: Task,
    private readonly crew: Crew,
    private readonly floor: Floor,
  ) {
    const { random, objective } = task;
    const { unit, x, y } = floor;
    const cost = (this.cost = new Cost(objective, task.terms));
    this.random = random;
    if (floor.ties || cost.metered.length > 0)
      this.referee = new Referee(task, cost, floor, crew.kernel);
    this.walls = new Walls(floor, random);
    const costPerArea = cost.ofChip(x.length, y.length) / (x.length * y.length);
    const termStep = this.referee?.terms?.sampleStep(random) ?? 0;
    this.costScale =
      cost.wire * crew.sites.pull * unit + costPerArea * AREA_SCALE * unit ** 2 + termStep || 1;
    this.clearance = floor.ties || this.walls.canMove ? 0 : clearanceOn(floor);
    // The wires would drag them into the crowd, and on a floor of several tiles they never get back.
    this.holdsLarge = crew.board.tileCount > 1 && areLargeBlocksApart(floor);
    crew.rulings = this.referee;
    crew.board.after.resetWeights();
    crew.board.overlaps.fill(0);
    crew.kernel.fadePairs(0);
  }

  get hasTerms(): boolean {
    return this.referee?.terms !== undefined;
  }

  /** Makes one phase's moves, for all blocks alike, out of about `expectedMoves` in all. */
  run(settings: Settings, budget: Budget, expectedMoves: number): void {
    const { board, annealer } = this.crew;
    const review = MOVES_PER_REVIEW * this.floor.blockCount;
    const affordable = Math.floor(expectedMoves / review / PHASES.wanted);
    const reviews = this.referee ? 1 : Math.max(1, Math.min(PHASES.mostReviews, affordable));
    this.review(settings);
    if (this.walls.canMove) this.moveWalls(settings);
    const phase = this.plan(settings, Math.min(reviews * review, budget.movesLeft));
    board.post(phase, budget.limits.time !== undefined);
    annealer.work(budget);
    this.finish(board.awaitEnd(), budget);
  }

  /** Makes one review's moves, mostly in the places where blocks still overlap. */
  removeOverlaps(settings: Settings, budget: Budget): void {
    this.review(settings);
    const phase = this.plan(
      settings,
      Math.min(MOVES_PER_REVIEW * this.floor.blockCount, budget.movesLeft),
    );
    const strained = this.referee?.ties?.strainedBlocks ?? [];
    this.finish(this.crew.annealer.removeOverlaps(phase, strained, budget), budget);
  }

  /** In units of the penalty for overlap, as the kernel takes it. */
  private temperature({ overlapPenalty }: Settings): number {
    return this.floor.unit ** 2 / overlapPenalty;
  }

  private objectiveWeight(settings: Settings): number {
    return this.temperature(settings) / (settings.temperature * this.costScale);
  }

  private review(settings: Settings): void {
    const { unit } = this.floor;
    this.referee?.review({
      weightGrowth: settings.weightGrowth,
      preferenceReach: settings.preferenceReach * unit,
      termWeight: this.objectiveWeight(settings),
      mostTermGain: this.mostTermGain(settings),
    });
  }

  private mostTermGain(settings: Settings): number {
    return this.hasTerms ? MOST_TERM_GAIN * this.temperature(settings) : 0;
  }

  /** Puts the floor on the board, and gives the settings their units. */
  private plan(settings: Settings, moves: number): Phase {
    const { floor } = this;
    const { after, overlaps } = this.crew.board;
    // Crowded tiles must weigh more than the others, or their blocks would never move out.
    const overlap = overlaps.length > 1 ? overlaps.reduce((sum, own) => sum + own) : 0;
    for (let item = 0; item < floor.itemCount; item++) after.take(item, floor, item);
    return {
      seed: this.random.below(2 ** 31),
      width: floor.x.length,
      height: floor.y.length,
      temperature: this.temperature(settings),
      stride: settings.stride * floor.unit,
      wireWeight: this.objectiveWeight(settings) * this.cost.wire,
      mostTermGain: this.mostTermGain(settings),
      bulk: this.walls.canMove ? 0 : BULK,
      holdsLarge: Number(this.holdsLarge),
      clearance: this.clearance * Math.min(1, CLEARANCE.fadesFromPenalty / settings.overlapPenalty),
      weightGrowth: settings.weightGrowth,
      usualOverlap: overlap / (floor.unit * floor.blockCount),
      moves,
    };
  }

  private finish(moves: number, budget: Budget): void {
    const { floor } = this;
    const { after } = this.crew.board;
    for (let block = 0; block < floor.blockCount; block++) after.give(block, floor);
    floor.refile();
    budget.spend(moves);
  }

  private moveWalls(settings: Settings): void {
    const { walls, floor, referee, random } = this;
    const temperature = this.temperature(settings);
    const measure = (): number =>
      this.objectiveWeight(settings) * walls.price(this.cost) +
      this.crew.annealer.measure(this.plan(settings, 0)) +
      (referee?.recount() ?? 0);
    let present = measure();
    for (let move = 0; move < WALL_MOVES_PER_PHASE; move++) {
      const restore = floor.checkpoint();
      const proposed = walls.shift(settings.stride * floor.unit) ? measure() : Infinity;
      if (proposed < present - temperature * log(1 - random.next())) present = proposed;
      else restore();
    }
    referee?.recount();
  }
}

function clearanceOn({ x, y, unit, softShare }: Floor): number {
  const taken = x.half.reduce((sum, half, item) => sum + 4 * half * y.half[item], 0);
  const whitespace = Math.max(0, (x.length * y.length) / taken - 1);
  return unit * (1 - softShare) * Math.min(CLEARANCE.most, CLEARANCE.perWhitespace * whitespace);
}
