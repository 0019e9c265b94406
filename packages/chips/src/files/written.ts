import type { Halo, Layout, PlacedModule, Rect, Result } from '@floorplan/core';
import { haloBox } from '@floorplan/core/internal';
import type { MacroPlace, Place, StreamedFile } from '@floorplan/lefdef';
import type { ChipNetlist } from '../cells/netlist.js';
import { staysPut } from '../model/census.js';
import type { Model } from '../model/model.js';

export interface Written {
  readonly model: Model;
  /** Absent if the design was read from other files. */
  readonly def?: StreamedFile;
  readonly result: Result;
  /** Gaps that are too narrow for cells, in the DEF's coordinates. They become placement blockages. */
  readonly slivers: readonly Rect[];
  /** The macros and the cells. */
  readonly layout: Layout;
  readonly netlist: ChipNetlist;
}

export interface WrittenMacro extends PlacedModule, MacroPlace {
  readonly instance: number;
  readonly master: string;
  readonly isLocked: boolean;
  readonly halo?: Halo;
  readonly haloBox?: Rect;
}

const isAt = (a: Place | undefined, b: Place): boolean =>
  a?.x === b.x && a.y === b.y && a.orientation === b.orientation;

export function macrosOf({
  model: { design, macros, problem, unfix },
  result,
}: Written): WrittenMacro[] {
  const indexOf = new Map(problem.modules.map(({ name }, index) => [name, index]));
  return result.modules.flatMap((placed) => {
    const index = indexOf.get(placed.name);
    if (index === undefined) return [];
    const [macro, module] = [design.instances[macros[index]], problem.modules[index]];
    return {
      ...{
        ...placed,
        instance: macros[index],
        nameBytes: macro.nameBytes,
        master: macro.master.name,
      },
      isLocked: staysPut(macro, design.core, unfix) && isAt(macro.place, placed),
      halo: module.halo ?? (macro.halo && [0, 0, 0, 0]),
      haloBox: module.halo?.some(Boolean) ? haloBox(module, placed) : undefined,
    };
  });
}
