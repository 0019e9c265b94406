import { InputError } from '@floorplan/core';
import { writeSolution } from '@floorplan/formats';
import { gzipped, writeCfg, writeDef, writeMacros } from '@floorplan/lefdef';
import type { MacroPlace, NewPlace, Place } from '@floorplan/lefdef';
import { writePl, type NodePlace, type PortShape } from '@floorplan/lefdef/internal';
import { cellBox } from '../cells/density-map.js';
import { formatOf } from './formats.js';
import { shapePorts } from './port-shapes.js';
import { toTcl } from './to-tcl.js';
import { macrosOf, type Written, type WrittenMacro } from './written.js';

export interface WriteOptions {
  /** Whether a DEF gets the cells' places too. A `.pl` always does. */
  readonly placeCells?: boolean;
  /** Whether a DEF or a Tcl script places the I/O pins that had no place. */
  readonly placePins?: boolean;
}

const NOT_LEGAL = '# NOT LEGAL: "floorplan check" lists the violations\n';

export function writePlacement(
  written: Written,
  fileName: string,
  options: WriteOptions,
): string | Iterable<Uint8Array> {
  const { model, result, def, netlist, layout } = written;
  const macros = macrosOf(written);
  const heading = result.legal ? '' : NOT_LEGAL;
  const ports = (): PortShape[] =>
    options.placePins ? shapePorts(model, netlist.placePorts(layout)) : [];
  switch (formatOf(fileName)) {
    case 'tcl':
      return heading + toTcl(written, macros, ports());
    case 'cfg':
      return toCfg(heading, macros);
    case 'macros':
      return writeMacros(macros);
    case 'result':
      return writeSolution(model.problem, result, fileName).content;
    case 'pl':
      return writePl(toNodes(written, macros), heading);
    case 'def': {
      if (!def)
        throw new InputError('only a design that was read from a DEF can be written as one', {
          file: fileName,
        });
      const moved = new Map(
        macros.filter(({ isLocked }) => !isLocked).map((own) => [own.instance, own]),
      );
      const placeOf = (instance: number): NewPlace | undefined => {
        const macro = moved.get(instance);
        if (macro) return { ...macro, status: 'FIXED' };
        const cell = options.placeCells ? cellPlace(written, instance) : undefined;
        return cell && { ...cell, status: 'PLACED' };
      };
      const chunks = writeDef(def, model.design, placeOf, {
        halos: new Map(macros.flatMap(({ instance, halo }) => (halo ? [[instance, halo]] : []))),
        ports: ports(),
        softBlockages: written.slivers,
        droppedBlockages: model.carried,
      });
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

/** Every node that has a place. The macros are fixed, for a placer of cells to go on from. */
function toNodes(written: Written, macros: readonly WrittenMacro[]): NodePlace[] {
  const placed = new Map(macros.map((macro) => [macro.instance, macro]));
  return written.model.design.instances.flatMap(
    ({ name, master, place: own }, index): NodePlace | [] => {
      if (master.role === 'cell' && !own) {
        const { x, y } = written.model.frame.core;
        return { name, ...(cellPlace(written, index) ?? { x, y, orientation: 'N' }) };
      }
      const place = master.role === 'macro' ? placed.get(index) : own;
      return place ? { ...place, name, fixed: master.role === 'cover' ? 'FIXED_NI' : 'FIXED' } : [];
    },
  );
}

/** Where the estimate has a cell, if it has. */
function cellPlace({ model, layout, netlist }: Written, instance: number): Place | undefined {
  const { design, frame, macros } = model;
  const block = netlist.blockOf[instance];
  if (block < macros.length) return undefined;
  const onGrid = (start: number, most: number): number =>
    frame.step * Math.floor(Math.max(0, Math.min(most, start + frame.step / 2)) / frame.step);
  const { x, y, width, height } = cellBox(layout, block, design.instances[instance].master);
  const corner = {
    x: onGrid(x, frame.size.width - width),
    y: onGrid(y, frame.size.height - height),
  };
  return { ...frame.toDef(corner), orientation: 'N' };
}
