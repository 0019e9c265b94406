import type { Circuit, Layout } from '@floorplan/core';
import { exp, log } from '@floorplan/core/internal';

/** How deep into the layout a block still counts, in sides of a block of the mean area. */
const SOFTNESS = 0.15;
/** A block this many times that depth from the edge counts for nothing. */
const REACH = 6;

/** The side of a square block of the mean area. */
export function meanBlockSide({ blocks }: Circuit): number {
  return Math.sqrt(blocks.reduce((sum, { area }) => sum + area, 0) / blocks.length);
}

/**
 * A box that overhangs the outline shrinks only once every row that reaches its edge has, so its
 * size cannot reward shortening the first of them. A soft maximum of the blocks' edges can.
 *
 *     outline ┆              ┆
 *     ━━━━━━━━┿━━┥   ━━━━━━━━┿━━┥
 *     ━━━━━━━━┿━━┥   ━━━━━━━┥┆       The same box, but the right one misses by less.
 *     ━━━━━━━━┿━━┥   ━━━━━━━━┿┥
 *
 * The plain sum of all overhangs would too, but it leaves no row any slack to shorten wires with.
 */
export class Overhang {
  private readonly maxWidth: number;
  private readonly maxHeight: number;
  private readonly depth: number;

  constructor(circuit: Circuit) {
    const { outline, tolerance } = circuit;
    this.maxWidth = (outline?.width ?? Infinity) + tolerance;
    this.maxHeight = (outline?.height ?? Infinity) + tolerance;
    this.depth = SOFTNESS * meanBlockSide(circuit);
  }

  existsIn(boxWidth: number, boxHeight: number): boolean {
    return boxWidth > this.maxWidth || boxHeight > this.maxHeight;
  }

  /** How far the soft maximum lies beyond the box, summed over the axes that miss the outline. */
  measure({ x, y, width, height }: Layout, boxWidth: number, boxHeight: number): number {
    return (
      this.along(x, width, boxWidth, this.maxWidth) +
      this.along(y, height, boxHeight, this.maxHeight)
    );
  }

  private along(starts: Float64Array, lengths: Float64Array, edge: number, limit: number): number {
    if (edge <= limit) return 0;
    const { depth } = this;
    const near = Math.max(limit, edge - REACH * depth);
    const floor = exp((near - edge) / depth);
    let sum = floor;
    for (let block = 0; block < starts.length; block++) {
      const end = starts[block] + lengths[block];
      if (end > near) sum += exp((end - edge) / depth) - floor;
    }
    return Math.max(0, depth * log(sum));
  }
}
