import { orientSize, type Rect } from '@floorplan/core';
import { sharedArea } from '@floorplan/core/internal';
import type { Design, Instance } from '@floorplan/lefdef';

/** A design's instances by what becomes of them. Each is an index into the instances. */
export interface Census {
  readonly macros: readonly number[];
  /** The standard cells that are placed around the macros: those that can move and are on a net. */
  readonly cells: readonly number[];
  /** Pads and fixed cells, which stay where they are. */
  readonly standing: readonly number[];
}

export function boxOf({ master, place }: Instance): Rect | undefined {
  return place && { x: place.x, y: place.y, ...orientSize(master, place.orientation) };
}

export function staysPut({ status }: Instance, unfix: boolean): boolean {
  return status === 'COVER' || (status === 'FIXED' && !unfix);
}

export function takeCensus({ instances, nets, core }: Design, unfix: boolean): Census {
  const isOnNet = new Uint8Array(instances.length);
  for (const owner of nets.pinOwner) if (owner >= 0) isOnNet[owner] = 1;

  const census = { macros: [] as number[], cells: [] as number[], standing: [] as number[] };
  instances.forEach((instance, index) => {
    const { role } = instance.master;
    const box = boxOf(instance);
    const isInCore = !box || sharedArea(box, core) > 0;
    if (role === 'macro') census.macros.push(index);
    else if (role === 'cell' && !staysPut(instance, unfix && isInCore)) {
      if (isOnNet[index]) census.cells.push(index);
    } else if (box && (isOnNet[index] || !unfix)) census.standing.push(index);
  });
  return census;
}
