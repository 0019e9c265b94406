/**
 * The linear program of one axis: places for points such that each arc's head lies at least the
 * arc's length beyond its tail, and the weighted spans are shortest. Its dual is a flow of least
 * cost, so after one arc has grown, a few shortest paths restore the optimum, in microseconds.
 */
export class AxisProgram {
  /** Only their differences mean anything. */
  readonly places: Float64Array;
  /** `lengthen` gives up once the value exceeds this. */
  cutoff = Infinity;
  /** The value, places, lengths and flows, to save and restore at once. */
  readonly state: Float64Array;
  private readonly lengths: Float64Array;
  /** An arc that carries flow is tight. */
  private readonly flows: Float64Array;
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;
  private readonly leaving: Int32Array[];
  private readonly entering: Int32Array[];

  // Dijkstra's search. A point was reached along the arc `via`, or against the arc `~via`.
  private readonly distance: Float64Array;
  private readonly via: Int32Array;
  /** The points that were reached, of which the first `settled` are final. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private settled = 0;

  /** The first arcs are the spans, one for each weight. All others begin without any effect. */
  constructor(
    pointCount: number,
    arcs: readonly (readonly [tail: number, head: number])[],
    weights: Float64Array,
    private readonly tolerance: number,
  ) {
    this.state = new Float64Array(1 + pointCount + 2 * arcs.length);
    this.places = this.state.subarray(1, 1 + pointCount);
    this.lengths = this.state.subarray(1 + pointCount, -arcs.length);
    this.flows = this.state.subarray(-arcs.length);
    this.lengths.fill(-Infinity, weights.length);
    this.flows.set(weights);
    this.tails = Int32Array.from(arcs, ([tail]) => tail);
    this.heads = Int32Array.from(arcs, ([, head]) => head);
    const arcsBy = (ends: Int32Array): Int32Array[] => {
      const lists = Array.from(this.places, (): number[] => []);
      ends.forEach((point, arc) => lists[point].push(arc));
      return lists.map((list) => Int32Array.from(list));
    };
    this.leaving = arcsBy(this.tails);
    this.entering = arcsBy(this.heads);
    this.distance = new Float64Array(pointCount).fill(Infinity);
    this.via = new Int32Array(pointCount);
    this.reached = new Int32Array(pointCount);
  }

  get value(): number {
    return this.state[0];
  }

  /** Makes an arc at least this long. False: no places are left, and the state is of no more use. */
  lengthen(arc: number, length: number): boolean {
    const { places, lengths, distance, reached } = this;
    if (length <= lengths[arc]) return true;
    lengths[arc] = length;
    const tail = this.tails[arc];
    const head = this.heads[arc];
    for (;;) {
      const lack = length - (places[head] - places[tail]);
      if (lack <= 0) return true;
      // The head moves on, and takes along what it pushes or drags, until that includes the tail.
      const shift = this.explore(arc, lack);
      for (let at = 0; at < this.reachedCount; at++) {
        const point = reached[at];
        if (at < this.settled) places[point] += shift - distance[point];
        distance[point] = Infinity;
      }
      // An arc's flow is what each unit of its length costs.
      if ((this.state[0] += this.flows[arc] * shift) > this.cutoff) return false;
      if (shift === lack) return true;
      if (!this.reroute(arc)) return lack - shift <= this.tolerance;
    }
  }

  /** The distance from an arc's head to its tail, by the slack of the other arcs, or else `most`. */
  private explore(grown: number, most: number): number {
    const { places, lengths, flows, heads, tails, distance, reached } = this;
    this.reachedCount = this.settled = 0;
    this.reach(heads[grown], 0, grown);
    while (this.settled < this.reachedCount) {
      let nearest = this.settled;
      for (let at = nearest + 1; at < this.reachedCount; at++) {
        if (distance[reached[at]] < distance[reached[nearest]]) nearest = at;
      }
      const point = reached[nearest];
      const own = distance[point];
      if (point === tails[grown]) return own;
      reached[nearest] = reached[this.settled];
      reached[this.settled++] = point;
      const leaving = this.leaving[point];
      for (let at = 0; at < leaving.length; at++) {
        const arc = leaving[at];
        const slack = places[heads[arc]] - places[point] - lengths[arc];
        const further = slack > 0 ? own + slack : own;
        if (further < most) this.reach(heads[arc], further, arc);
      }
      const entering = this.entering[point];
      for (let at = 0; at < entering.length; at++) {
        const arc = entering[at];
        if (flows[arc] > 0 && arc !== grown) this.reach(tails[arc], own, ~arc);
      }
    }
    return most;
  }

  private reach(point: number, distance: number, via: number): void {
    if (distance >= this.distance[point]) return;
    if (this.distance[point] === Infinity) this.reached[this.reachedCount++] = point;
    this.distance[point] = distance;
    this.via[point] = via;
  }

  /** Sends flow around the circle that `explore` has closed. False: it holds any amount, so its arcs contradict each other. */
  private reroute(grown: number): boolean {
    const { flows, heads, tails, via } = this;
    const before = (point: number): number =>
      via[point] < 0 ? heads[~via[point]] : tails[via[point]];
    let amount = Infinity;
    for (let point = tails[grown]; point !== heads[grown]; point = before(point)) {
      if (via[point] < 0) amount = Math.min(amount, flows[~via[point]]);
    }
    if (amount === Infinity) return false;
    for (let point = tails[grown]; point !== heads[grown]; point = before(point)) {
      if (via[point] < 0) flows[~via[point]] -= amount;
      else flows[via[point]] += amount;
    }
    flows[grown] += amount;
    return true;
  }
}
