import type { Point } from '@floorplan/core';
import type { Design } from '@floorplan/lefdef';

/**
 * The tracks in a micron for wires along x and along y, on all layers or on some. The lowest layer
 * belongs to the cells, if another runs its way.
 */
export function tracksPerMicron({ library }: Design, only?: readonly number[]): Point {
  const { layers = [] } = library;
  const isTaken = layers.slice(1).some((own) => own.isHorizontal === layers[0].isHorizontal);
  const supply = { x: 0, y: 0 };
  layers.forEach(({ isHorizontal, pitch }, layer) => {
    const isOpen = pitch > 0 && (layer > 0 || !isTaken) && (only?.includes(layer) ?? true);
    if (isOpen) supply[isHorizontal ? 'x' : 'y'] += 1 / pitch;
  });
  return supply;
}
