/** The weighted sum of the distances to some points on a line. Between two of them, it is straight. */
export class DistanceSum {
  /** The distinct points, in ascending order. */
  readonly bends: Float64Array;
  /** By the number of bends below a place, the line that holds there. */
  readonly slopes: Float64Array;
  readonly intercepts: Float64Array;

  constructor(points: readonly number[], weights: readonly number[]) {
    const weightAt = new Map<number, number>();
    let [slope, intercept] = [0, 0];
    points.forEach((point, at) => {
      weightAt.set(point, (weightAt.get(point) ?? 0) + weights[at]);
      slope -= weights[at];
      intercept += weights[at] * point;
    });
    this.bends = new Float64Array([...weightAt.keys()]).sort();
    this.slopes = new Float64Array(weightAt.size + 1).fill(slope);
    this.intercepts = new Float64Array(weightAt.size + 1).fill(intercept);
    this.bends.forEach((bend, below) => {
      const weight = weightAt.get(bend) ?? 0;
      this.slopes[below + 1] = slope += 2 * weight;
      this.intercepts[below + 1] = intercept -= 2 * weight * bend;
    });
  }

  at(place: number): number {
    const { bends } = this;
    let below = 0;
    // Blocks lie apart along one axis, and there the place is beyond every bend.
    if (place > bends[bends.length - 1]) below = bends.length;
    else if (place > bends[0]) {
      for (let left = bends.length; left > 1; left -= left >> 1)
        below += (left >> 1) & -Number(bends[below + (left >> 1)] < place);
      below++;
    }
    return this.slopes[below] * place + this.intercepts[below];
  }
}
