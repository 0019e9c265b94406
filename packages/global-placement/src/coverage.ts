/** How much of each bin along one axis an interval covers. */
export class Coverage {
  readonly share: Float64Array;
  /** How each share changes as the interval moves. */
  readonly slope: Float64Array;
  first = 0;
  last = 0;
  private readonly perLength: number;

  constructor(
    private readonly bins: number,
    length: number,
  ) {
    this.share = new Float64Array(bins);
    this.slope = new Float64Array(bins);
    this.perLength = bins / length;
  }

  /** A bin counts what lies under a tent two bins wide, which makes its share smooth. */
  cover(centre: number, length: number): void {
    const { bins, perLength, share, slope } = this;
    const start = (centre - length / 2) * perLength;
    const end = (centre + length / 2) * perLength;
    const first = (this.first = Math.max(0, Math.min(bins - 2, Math.floor(start - 0.5))));
    const last = (this.last = Math.min(bins - 1, Math.max(1, Math.floor(end + 0.5))));
    for (let bin = first; bin <= last; bin++) {
      share[bin] = 0;
      slope[bin] = 0;
    }
    this.addEdge(start, -1);
    this.addEdge(end, 1);
  }

  /** Adds or takes off all that lies below an edge, as far down as `first`. */
  private addEdge(position: number, sign: 1 | -1): void {
    const { bins, share, slope, first } = this;
    const within = Math.max(0, Math.min(bins, position));
    // Between a wall and the middle of the bin beside it, that bin's tent is flat.
    const inner = Math.max(0.5, Math.min(bins - 0.5, within));
    const below = Math.min(bins - 2, (inner - 0.5) | 0);
    const offset = inner - 0.5 - below;
    const ofAbove = (offset * offset) / 2;
    for (let bin = first; bin < below; bin++) share[bin] += sign;
    share[below] += sign * (0.5 + offset - ofAbove + Math.min(0, within - inner));
    share[below + 1] += sign * (ofAbove + Math.max(0, within - inner));
    slope[below] += sign * (1 - offset) * this.perLength;
    slope[below + 1] += sign * offset * this.perLength;
  }
}
