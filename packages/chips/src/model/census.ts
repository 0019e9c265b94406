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

/** `unfix` spares what lies outside the core, such as a pad ring. */
export function staysPut(instance: Instance, core: Rect, unfix: boolean): boolean {
  if (instance.status !== 'FIXED') return instance.status === 'COVER';
  const box = boxOf(instance);
  return !unfix || (box !== undefined && sharedArea(box, core) === 0);
}

export function takeCensus({ instances, nets, core }: Design, unfix: boolean): Census {
  const isOnNet = new Uint8Array(instances.length);
  for (const owner of nets.pinOwner) if (owner >= 0) isOnNet[owner] = 1;

  const census = { macros: [] as number[], cells: [] as number[], standing: [] as number[] };
  instances.forEach((instance, index) => {
    const { role, className } = instance.master;
    const box = boxOf(instance);
    if (role === 'macro') census.macros.push(index);
    else if (role === 'cell' && !staysPut(instance, core, unfix)) {
      if (isOnNet[index]) census.cells.push(index);
    } else if (box && (isOnNet[index] || !unfix || className === 'PAD'))
      census.standing.push(index);
  });
  return census;
}
