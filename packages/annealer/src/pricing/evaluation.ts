import {
  Frame,
  Layout,
  SideSlider,
  type Candidate,
  type SearchState,
  type Task,
} from '@floorplan/core';
import { Cost, isPadded, judge } from '@floorplan/core/internal';
import { BoxMeter } from './box-meter.js';
import { Overhang } from './overhang.js';
import { WireMeter } from './wire-meter.js';

/**
 * A move is dropped on its bounding box alone if its wires and other terms would have to gain
 * more than this many temperatures to save it. That is a guess, not a bound, but few moves ever gain more.
 */
const MOST_GAIN = 3;
/** Missing a preference weighs this share of missing a required constraint by as much. */
const PREFERENCE_SHARE = 0.25;

/** Prices one state as it moves. Nothing else in the search knows what the cost is made of. */
export class Evaluation {
  /** The objective's value for the accepted state. */
  cost = 0;
  /** The length by which the accepted state misses its constraints, and a share for preferences. */
  miss = 0;
  /** The part of `miss` that makes it illegal. */
  requiredMiss = 0;
  /** How many preferences it misses. */
  unmet = 0;
  /** What `layOut` last wrote. */
  readonly layout: Layout;

  private readonly frame: Frame;
  private readonly overhang: Overhang;
  private readonly slider: SideSlider;
  private readonly wires: WireMeter | undefined;
  private readonly boxes: BoxMeter | undefined;
  private readonly weights: Cost;
  /** The cost of a unit of the box's area, or 0 where a margin makes the chip's area another. */
  private readonly boxWeight: number;
  /** Of the accepted state, the part of the cost that the bounding box does not tell. */
  private layoutCost = 0;
  /** Whether only the full check can tell if the constraints are met, and at what cost. */
  private readonly isRough: boolean;

  constructor(
    private readonly task: Task,
    private readonly state: SearchState,
  ) {
    const { circuit, netlist, objective, terms } = task;
    const { blocks, margin, problem, requirements, maximum } = circuit;
    const weights = (this.weights = new Cost(objective, terms));
    this.frame = new Frame(circuit);
    this.overhang = new Overhang(circuit);
    this.slider = new SideSlider(circuit);
    this.wires = weights.wire > 0 ? new WireMeter(netlist, blocks) : undefined;
    this.boxes =
      requirements || weights.metered.length > 0 ? new BoxMeter(task, weights) : undefined;
    this.layout = new Layout(blocks.length);
    this.boxWeight = margin.x === 0 && margin.y === 0 ? weights.area : 0;
    const hasFineRules = problem.aspect || this.slider.isNeeded || maximum;
    this.isRough = Boolean(requirements || (hasFineRules && isPadded(problem)));
  }

  /** Accepts the state as it is, and prices it from scratch. */
  reset(): void {
    const { state, frame, layout, wires, boxes } = this;
    const { width, height } = state;
    const miss = frame.excess(width, height) + this.layOut();
    wires?.reset(layout);
    boxes?.resetTerms(layout);
    this.adopt(miss);
    this.cost = this.chipCost(width, height) + this.layoutCost;
  }

  /** The largest box that `accept` could take, so that an encoding can give a move up early. */
  maxArea(threshold: number, temperature: number): number {
    const { boxWeight, layoutCost } = this;
    return boxWeight > 0 ? (threshold - leastOf(layoutCost, temperature)) / boxWeight : Infinity;
  }

  /**
   * Accepts the pending move if its cost + `penalty` × miss is within `threshold`. Each stage can
   * reject it, so most moves never reach the dearer ones. The caller commits or reverts the state.
   */
  accept(threshold: number, penalty: number, temperature: number): boolean {
    const { frame, wires, boxes, layout } = this;
    const { width, height } = this.state;
    const allowance = threshold - leastOf(this.layoutCost, temperature);
    let cost = this.chipCost(width, height);
    let miss = frame.excess(width, height);
    if (cost + penalty * miss > allowance) return false;

    if (wires || boxes || this.slider.isNeeded || this.overhang.existsIn(width, height)) {
      miss += this.layOut();
      const fine = penalty * (miss + PREFERENCE_SHARE * (boxes?.preferredMiss ?? 0));
      if (cost + fine > allowance) return false;
      if (wires) cost += this.weights.wire * wires.measure(layout);
      if (cost + fine + leastOf(boxes?.termCost ?? 0, temperature) > threshold) return false;
      if (boxes && !boxes.acceptTerms(layout, threshold - cost - fine)) return false;
      wires?.accept(layout);
    }
    this.cost = cost + (boxes?.termCost ?? 0);
    this.adopt(miss);
    return true;
  }

  /** Writes the state's layout, and returns how far its blocks are from where they must be. */
  layOut(): number {
    const { state, layout, boxes } = this;
    const { width, height } = state;
    state.place(layout);
    const outside = this.overhang.measure(layout, width, height);
    const offSides = this.slider.slide(layout, width, height);
    boxes?.measureRequirements(layout);
    return outside + offSides + (boxes?.requiredMiss ?? 0);
  }

  /** How the accepted state stands, once `layOut` has written it. */
  standing(): Candidate {
    const { layout, cost, requiredMiss } = this;
    if (requiredMiss === 0 && this.isRough) return judge(this.task, layout);
    return { layout, cost, legal: requiredMiss === 0 };
  }

  private adopt(requiredMiss: number): void {
    const { wires, boxes } = this;
    this.layoutCost = (wires ? this.weights.wire * wires.length : 0) + (boxes ? boxes.termCost : 0);
    this.requiredMiss = requiredMiss;
    this.miss = boxes ? requiredMiss + PREFERENCE_SHARE * boxes.preferredMiss : requiredMiss;
    this.unmet = boxes ? boxes.unmet : 0;
  }

  private chipCost(width: number, height: number): number {
    return this.weights.ofChip(this.frame.chipWidth(width), this.frame.chipHeight(height));
  }
}

function leastOf(cost: number, temperature: number): number {
  return cost > 0 ? Math.max(0, cost - MOST_GAIN * temperature) : 0;
}
