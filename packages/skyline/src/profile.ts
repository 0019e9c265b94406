import type { Rect } from '@floorplan/core';

/** An upright strip of a shape, measured from the lower-left corner of its box. */
interface Column {
  readonly start: number;
  readonly end: number;
  readonly bottom: number;
  readonly top: number;
}

/**
 * A rectilinear shape as a skyline meets it. A notch that opens sideways between two arms is
 * filled, as nothing can be lowered into it.
 *
 * ```text
 *   ┌───┬───────┐
 *   │   │       │   two columns
 *   │   ├───────┘
 *   └───┘
 *   foot
 * ```
 */
export interface Profile {
  readonly columns: readonly Column[];
  readonly width: number;
  readonly area: number;
  /** From the first to the last column that reaches the bottom of the box. */
  readonly foot: { readonly start: number; readonly end: number };
}

/** A shape of many corners takes long, and every step that packs asks again. */
const profiles = new WeakMap<readonly Rect[], Profile>();

export function toProfile(parts: readonly Rect[], tolerance: number): Profile {
  const profile = profiles.get(parts) ?? cutIntoColumns(parts, tolerance);
  profiles.set(parts, profile);
  return profile;
}

function cutIntoColumns(parts: readonly Rect[], tolerance: number): Profile {
  const edges = parts
    .flatMap(({ x, width }) => [x, x + width])
    .sort((a, b) => a - b)
    .filter((edge, index, all) => index === 0 || edge - all[index - 1] > tolerance);
  const columns = edges.slice(1).map((end, index) => {
    const start = edges[index];
    const met = parts.filter(
      ({ x, width }) => x < end - tolerance && x + width > start + tolerance,
    );
    const bottom = Math.min(...met.map(({ y }) => y));
    return { start, end, bottom, top: Math.max(...met.map(({ y, height }) => y + height)) };
  });
  const standing = columns.filter(({ bottom }) => bottom <= tolerance);
  return {
    columns,
    width: edges[edges.length - 1],
    area: columns.reduce((sum, own) => sum + (own.end - own.start) * (own.top - own.bottom), 0),
    foot: { start: standing[0].start, end: standing[standing.length - 1].end },
  };
}
