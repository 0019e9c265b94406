import type { Layout, Rect, Result } from '@floorplan/core';
import { writeSolution } from '@floorplan/formats';
import { gzipped, writeCfg, writeDef, writeMacros, writeTcl } from '@floorplan/lefdef';
import type { MacroPlace, NewPlace, Place, StreamedFile } from '@floorplan/lefdef';
import { cellBox } from '../cells/density-map.js';
import { staysPut } from '../model/census.js';
import type { Model } from '../model/model.js';
import { formatOf } from './formats.js';

export interface Written {
  readonly model: Model;
  readonly def: StreamedFile;
  readonly result: Result;
  /** Gaps that are too narrow for cells, in the DEF's coordinates. They become placement blockages. */
  readonly slivers: readonly Rect[];
  /** If given, a DEF gets the cells' places too. */
  readonly cells?: Layout;
  /** By instance, its block in that layout, or −1. */
  readonly blockOf: Int32Array;
}

const NOT_LEGAL = '# NOT LEGAL: "floorplan check" lists the violations\n';

export function writePlacement(written: Written, fileName: string): string | Iterable<Uint8Array> {
  const { model, result } = written;
  const { design, macros, unfix } = model;
  const instances = new Map(
    macros.map((index) => [design.instances[index].name, design.instances[index]]),
  );
  const places = result.modules.flatMap((placed) => {
    const macro = instances.get(placed.name);
    return macro
      ? {
          ...placed,
          nameBytes: macro.nameBytes,
          master: macro.master.name,
          isLocked: staysPut(macro, unfix) && isAt(macro.place, placed),
        }
      : [];
  });
  const unlocked = places.filter(({ isLocked }) => !isLocked);
  const heading = result.legal ? '' : NOT_LEGAL;
  switch (formatOf(fileName)) {
    case 'tcl':
      // OpenROAD refuses to place what is fixed already.
      return heading + writeTcl(unlocked);
    case 'cfg':
      return toCfg(heading, places);
    case 'macros':
      return writeMacros(places);
    case 'result':
      return writeSolution(model.problem, result, fileName).content;
    case 'def': {
      const chunks = toDef(written, unlocked);
      return /\.gz$/i.test(fileName) ? gzipped(chunks) : chunks;
    }
  }
}

/** The flow looks an instance up by the DEF's bytes, so a name that is not UTF-8 keeps them. */
function toCfg(heading: string, places: readonly MacroPlace[]): string | Uint8Array[] {
  if (!places.some(({ nameBytes }) => nameBytes)) return heading + writeCfg(places);
  const encoder = new TextEncoder();
  const bytewise = places.map((place) => {
    const bytes = place.nameBytes ?? encoder.encode(place.name);
    return { ...place, name: Array.from(bytes, (byte) => String.fromCharCode(byte)).join('') };
  });
  return [Uint8Array.from(heading + writeCfg(bytewise), (byte) => byte.charCodeAt(0))];
}

const isAt = (a: Place | undefined, b: Place): boolean =>
  a?.x === b.x && a.y === b.y && a.orientation === b.orientation;

function toDef(
  { model, def, cells, blockOf }: Written,
  macroPlaces: Result['modules'],
): Iterable<Uint8Array> {
  const { design, frame } = model;
  const byName = new Map(macroPlaces.map((placed) => [placed.name, placed]));
  const within = (start: number, most: number): number =>
    frame.step * Math.floor(Math.max(0, Math.min(most, start + frame.step / 2)) / frame.step);

  return writeDef(def, design, (index): NewPlace | undefined => {
    const { name, master } = design.instances[index];
    const placed = master.role === 'macro' ? byName.get(name) : undefined;
    if (placed) return { ...placed, status: 'FIXED' };
    if (!cells || blockOf[index] < model.macros.length) return undefined;
    const { x, y, width, height } = cellBox(cells, blockOf[index], master);
    const corner = {
      x: within(x, frame.size.width - width),
      y: within(y, frame.size.height - height),
    };
    return { ...frame.toDef(corner), orientation: 'N', status: 'PLACED' };
  });
}
