import type { Offer } from './packing.js';

/** Keeps the offers with the lowest scores. */
export class Shortlist {
  /** The first `size` of these, in no order. */
  readonly offers: Offer[] = [];
  size = 0;
  /** The score that an offer must beat. */
  bar = Infinity;
  private capacity = 0;
  /** A heap with the worst offer on top. */
  private readonly scores: Float64Array;
  private readonly slots: Int32Array;

  constructor(mostOffers: number) {
    this.scores = new Float64Array(mostOffers);
    this.slots = new Int32Array(mostOffers);
  }

  reset(capacity: number): void {
    this.capacity = capacity;
    this.size = 0;
    this.bar = Infinity;
  }

  /** Takes an offer whose score beats the bar. Its fields come one by one, so that none is allocated. */
  admit(
    score: number,
    parent: number,
    piece: number,
    x: number,
    y: number,
    width: number,
    height: number,
    value: number,
  ): void {
    const isFull = this.size === this.capacity;
    const slot = isFull ? this.slots[0] : this.size;
    const node = isFull ? this.sink(score) : this.rise(score);
    this.scores[node] = score;
    this.slots[node] = slot;
    if (this.size === this.capacity) this.bar = this.scores[0];
    const offer = (this.offers[slot] ??= { parent, piece, x, y, width, height, value });
    offer.parent = parent;
    offer.piece = piece;
    offer.x = x;
    offer.y = y;
    offer.width = width;
    offer.height = height;
    offer.value = value;
  }

  bestFirst(): Offer[] {
    const nodes = [...this.slots.subarray(0, this.size).keys()];
    return nodes
      .sort((a, b) => this.scores[a] - this.scores[b])
      .map((at) => this.offers[this.slots[at]]);
  }

  private rise(score: number): number {
    let node = this.size++;
    while (node > 0 && this.scores[(node - 1) >> 1] < score) {
      node = this.pull(node, (node - 1) >> 1);
    }
    return node;
  }

  private sink(score: number): number {
    const { scores, size } = this;
    let node = 0;
    for (let child = 1; child < size; child = 2 * node + 1) {
      if (child + 1 < size && scores[child + 1] > scores[child]) child++;
      if (scores[child] <= score) break;
      node = this.pull(node, child);
    }
    return node;
  }

  private pull(hole: number, from: number): number {
    this.scores[hole] = this.scores[from];
    this.slots[hole] = this.slots[from];
    return from;
  }
}
