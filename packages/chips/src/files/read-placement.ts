import { orientSize, type Placement } from '@floorplan/core';
import { readJsonFile, readSolution, readText } from '@floorplan/formats';
import { readCfg, readDef, readMacros, readTcl, withoutEscapes } from '@floorplan/lefdef';
import type { Design, Instance, MacroPlace, StreamedFile } from '@floorplan/lefdef';
import { readPl } from '@floorplan/lefdef/internal';
import type { Model } from '../model/model.js';
import { formatOf } from './formats.js';

export interface ReadPlacement {
  /** In the DEF's names and coordinates. */
  readonly placement: Placement;
  readonly warnings: readonly string[];
}

/** Any tool's places for the macros. A fixed macro that the file leaves out is where it is fixed. */
export function readPlacement(model: Model, file: StreamedFile): ReadPlacement {
  const format = formatOf(file.name);
  if (format === 'def') {
    return {
      placement: toPlacement(model, placesIn(readDef(file, model.design.library))),
      warnings: [],
    };
  }
  if (format === 'pl') {
    const { instances } = model.design;
    const others = new Set(
      instances.flatMap(({ name, master }) => (master.role === 'macro' ? [] : name)),
    );
    const places: MacroPlace[] = [];
    readPl(file, (place) => others.has(place.name) || places.push(place));
    return { placement: toPlacement(model, places), warnings: [] };
  }
  const source = { name: file.name, content: joined(file) };
  if (format === 'cfg')
    return { placement: toPlacement(model, readCfg(readText(source), file.name)), warnings: [] };
  if (format === 'tcl') {
    const { places, warnings } = readTcl(readText(source), file.name);
    return { placement: toPlacement(model, places), warnings };
  }
  const places = readJsonFile(source, (value) =>
    value instanceof Object && 'MACROS' in value ? readMacros(value) : undefined,
  );
  if (places) return { placement: toPlacement(model, places), warnings: [] };
  // The figures that a result claims are the whole chip's, which the macros' problem cannot confirm.
  return { placement: readSolution(source, model.problem).placement, warnings: [] };
}

export function placesIn({ instances }: Design): MacroPlace[] {
  return instances.flatMap(({ name, master, place }) =>
    master.role === 'macro' && place ? { name, ...place } : [],
  );
}

export function toPlacement(
  { design, macros, problem, frame }: Model,
  places: readonly MacroPlace[],
): Placement {
  const instances = macros.map((index) => design.instances[index]);
  const byName = new Map([
    ...instances.map((macro) => [withoutEscapes(macro.name), macro] as const),
    ...instances.map((macro) => [macro.name, macro] as const),
  ]);
  const find = (name: string): Instance | undefined =>
    byName.get(name) ?? byName.get(withoutEscapes(name));
  const named = new Set(places.map(({ name }) => find(name)?.name));
  const fixed = problem.modules.flatMap(({ name, fixed: place }) =>
    place && !named.has(name) ? { name, ...frame.toDef(place) } : [],
  );
  // The flows work in whole database units.
  const inUnits = (length: number): number =>
    Math.round(length * design.unitsPerMicron) / design.unitsPerMicron;
  return [...places, ...fixed].map(({ name, x, y, orientation }) => {
    const macro = find(name);
    const { width, height } = orientSize(macro?.master ?? { width: 0, height: 0 }, orientation);
    return { name: macro?.name ?? name, x: inUnits(x), y: inUnits(y), width, height, orientation };
  });
}

function joined(file: StreamedFile): Uint8Array {
  const chunks = [...file.chunks()];
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
