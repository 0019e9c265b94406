import type { Point } from '@floorplan/core';
import type { Design } from '@floorplan/lefdef';

/**
 * The tracks in a micron for wires along x and along y, on all layers or on some. With three layers
 * or more, the lowest belongs to the cells.
 */
export function tracksPerMicron({ library }: Design, only?: readonly number[]): Point {
  const { layers = [] } = library;
  const supply = { x: 0, y: 0 };
  layers.forEach(({ isHorizontal, pitch }, layer) => {
    const isOpen = pitch > 0 && (layer > 0 || layers.length < 3) && (only?.includes(layer) ?? true);
    if (isOpen) supply[isHorizontal ? 'x' : 'y'] += 1 / pitch;
  });
  return supply;
}
