import type { Point } from '@floorplan/core';
import { element, through } from '../svg.js';

export type Marker = 'circle' | 'square' | 'triangle' | 'diamond';

const RADIUS = 4;
/** Corners about the centre, in pixels, for about the circle's area. */
const CORNERS: Record<Exclude<Marker, 'circle'>, readonly (readonly [number, number])[]> = {
  square: [
    [-3.5, -3.5],
    [3.5, -3.5],
    [3.5, 3.5],
    [-3.5, 3.5],
  ],
  triangle: [
    [0, -5.5],
    [5, 3.5],
    [-5, 3.5],
  ],
  diamond: [
    [0, -5],
    [5, 0],
    [0, 5],
    [-5, 0],
  ],
};

export function dot(
  { x, y }: Point,
  fill: string,
  children: string[] = [],
  marker: Marker = 'circle',
): string {
  const paint = { fill, 'fill-opacity': 0.85 };
  if (marker === 'circle')
    return element('circle', { cx: x, cy: y, r: RADIUS, ...paint }, children);
  const outline = through(
    CORNERS[marker].map(([across, down]) => ({ x: x + across, y: y + down })),
  );
  return element('path', { d: `${outline}Z`, ...paint }, children);
}
