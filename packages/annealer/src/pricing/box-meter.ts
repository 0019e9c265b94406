import { Layout, type Task } from '@floorplan/core';
import { BoxTracker, mirrorLine, missOf, TermMeters, type Cost } from '@floorplan/core/internal';

/** A preference that is nearly met is still unmet, so each counts as this many block sides more. */
const STEP_OF_UNMET = 0.5;

/** Measures what needs the modules' own boxes: requirements, and cost terms off the fast path. */
export class BoxMeter {
  /** Lengths by which the latest layout misses the required constraints, and the preferences. */
  requiredMiss = 0;
  preferredMiss = 0;
  unmet = 0;

  private readonly tracker: BoxTracker;
  private readonly terms: TermMeters;
  private readonly accepted: Layout;
  private readonly step: number;

  constructor(
    private readonly task: Task,
    cost: Cost,
  ) {
    const { circuit, objective } = task;
    const { blocks, problem } = circuit;
    this.tracker = new BoxTracker(circuit);
    this.terms = new TermMeters(cost.metered, problem, objective);
    this.accepted = new Layout(blocks.length);
    const meanArea = blocks.reduce((sum, { area }) => sum + area, 0) / blocks.length;
    this.step = STEP_OF_UNMET * Math.sqrt(meanArea);
  }

  /** Of the accepted layout. */
  get termCost(): number {
    return this.terms.cost;
  }

  /** Comes before anything else is asked about a layout. */
  measureRequirements(layout: Layout): void {
    const { requirements = [], tolerance } = this.task.circuit;
    const boxes = this.tracker.followAll(layout);
    this.requiredMiss = this.preferredMiss = this.unmet = 0;
    for (const requirement of requirements) {
      const clauses = requirement.clauses(boxes);
      const line = mirrorLine(clauses, boxes);
      for (const clause of clauses) {
        const miss = missOf(clause, boxes, line);
        if (miss <= tolerance) continue;
        if (requirement.isRequired) {
          this.requiredMiss += miss;
        } else {
          this.preferredMiss += miss + this.step;
          this.unmet++;
        }
      }
    }
  }

  resetTerms(layout: Layout): void {
    this.terms.reset(this.tracker.boxes);
    this.accepted.copyFrom(layout);
  }

  /** Accepts the layout if its terms cost at most `limit`. */
  acceptTerms(layout: Layout, limit: number): boolean {
    const { terms, accepted } = this;
    const moved = this.task.circuit.blocks
      .filter((_, block) => !layout.agreesOn(block, accepted))
      .map(({ module }) => module);
    if (terms.update(this.tracker.boxes, moved) > limit) {
      terms.revert();
      return false;
    }
    terms.commit();
    accepted.copyFrom(layout);
    return true;
  }
}
