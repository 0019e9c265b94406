import type { Pair } from './site.js';

/** Along each axis. A side of a box then crosses few of them in a move, and a query finds few too many. */
const STRIPES = 64;

/**
 * Finds the boxes near a box. For each stripe of the frame, one bit set has the boxes that start in
 * or before it, and one those that end in or after it, so four sets give the answer.
 */
export class Stripes {
  /** The answer of `near`. */
  readonly found: Int32Array;
  private readonly words: number;
  private readonly sets: Int32Array;
  /** By box, the stripes of its four edges. */
  private readonly stripes: Int32Array;
  private readonly scale: Float64Array;
  private readonly reach: Float64Array;

  /** It follows `edges`, in which boxes that are less than `gap` apart count as near. */
  constructor(
    private readonly edges: Float64Array,
    frame: Pair,
    gap: Pair,
  ) {
    const count = edges.length / 4;
    this.found = new Int32Array(count);
    this.words = Math.ceil(count / 32);
    this.sets = new Int32Array(4 * STRIPES * this.words);
    this.stripes = new Int32Array(4 * count).map((_, at) => (at & 2 ? -1 : STRIPES));
    this.scale = Float64Array.from([...frame, ...frame], (length) => STRIPES / length);
    this.reach = Float64Array.of(0, 0, ...gap);
    for (let box = 0; box < count; box++) this.update(box);
  }

  update(box: number): void {
    const { sets, stripes, words } = this;
    const bit = 1 << (box & 31);
    for (let edge = 0; edge < 4; edge++) {
      const place = (this.edges[4 * box + edge] + this.reach[edge]) * this.scale[edge];
      const now = place <= 0 ? 0 : place >= STRIPES ? STRIPES - 1 : place | 0;
      const before = stripes[4 * box + edge];
      if (now === before) continue;
      stripes[4 * box + edge] = now;
      const first = edge * STRIPES + (edge >> 1);
      const end = first + Math.max(now, before);
      for (let set = first + Math.min(now, before); set < end; set++)
        sets[set * words + (box >> 5)] ^= bit;
    }
  }

  /** Lists the other boxes that may be near this one in `found`, and returns their number. */
  near(box: number): number {
    const { sets, stripes, words, found } = this;
    const left = stripes[4 * box + 2] * words;
    const bottom = (STRIPES + stripes[4 * box + 3]) * words;
    const right = (2 * STRIPES + stripes[4 * box]) * words;
    const top = (3 * STRIPES + stripes[4 * box + 1]) * words;
    let count = 0;
    for (let word = 0; word < words; word++) {
      let bits = sets[left + word] & sets[bottom + word] & sets[right + word] & sets[top + word];
      for (; bits !== 0; bits &= bits - 1) {
        const other = 32 * word + 31 - Math.clz32(bits & -bits);
        if (other !== box) found[count++] = other;
      }
    }
    return count;
  }
}
