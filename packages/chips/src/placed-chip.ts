import { placeModule, toResult } from '@floorplan/core';
import type { CongestionMap, Placement, Problem, Rect, Result } from '@floorplan/core';
import { closeSeams } from '@floorplan/core/internal';
import type { Design, Port, StreamedFile } from '@floorplan/lefdef';
import { strongestConnections, type Connection } from './cells/connections.js';
import { densityMap, measureOverflow } from './cells/density-map.js';
import type { CellPlacer } from './cells/placer.js';
import { writePlacement, type WriteOptions } from './files/write-placement.js';
import { areaOf, holds } from './model/rects.js';
import { remarksOn } from './model/remarks.js';
import { TrackGrid } from './routing/tracks.js';
import type { Outcome } from './search/search.js';

/**
 * Its `modules` are the macros, in microns and in the DEF's coordinates. Its size is the core's, and
 * its `wirelength` the HPWL of the whole netlist, with the cells placed around the macros.
 */
export interface ChipResult extends Result {
  readonly core: Rect;
  /** The halo that the search took from the technology, or 0 if none fitted. Absent if it looked for none. */
  readonly defaultHalo?: number;
  readonly cells: {
    readonly count: number;
    readonly density: number;
    /** The share of their area that lies above the density, in bins ten rows wide. */
    readonly overflow: number;
    /** The share that lies in pockets, which macros and halos cut off from most of the room. */
    readonly inPockets: number;
  };
  /** An estimate, where the technology has routing layers. */
  readonly routing?: {
    /** The share of its usable tracks that the wires want in the most crowded bin. */
    readonly peak: number;
    /** The length of the wire that finds no track in its bin. */
    readonly overflow: number;
  };
}

/** The arguments for `renderFloorplan`. */
export interface ChipPicture {
  readonly problem: Problem;
  readonly result: Result;
  readonly options: {
    readonly cells?: CongestionMap;
    readonly trackUse?: CongestionMap;
    readonly connections: readonly Connection[];
  };
}

export interface PlacedChip {
  readonly result: ChipResult;
  /** A file's content, in the format that its name ends with. A DEF comes in chunks. */
  write(fileName: string, options?: WriteOptions): string | Iterable<Uint8Array>;
  picture(): ChipPicture;
}

const OBJECTIVE = { objective: 'wirelength', wirelength: 'hpwl', pins: 'offset' } as const;
/** Beyond this, the estimate's wires are shorter than a finished placement's can be. */
const TOLERABLE_OVERFLOW = 0.2;

export function toPlacedChip(
  placer: CellPlacer,
  def: StreamedFile | undefined,
  { placement, estimate: { layout, inPockets, isRough }, provenance = {} }: Outcome,
  defaultHalo?: number,
): PlacedChip {
  const { model, netlist } = placer;
  const { frame, design, problem, density } = model;
  const overflow = measureOverflow(model, layout, placer.obstaclesIn(layout, 0));
  const ports = signalPorts(design);
  const held = new Set([...model.stretchOf.keys()].map((port) => design.ports[port]));
  const freePins = ports.filter((port) => !port.at && !held.has(port)).length;
  const congestion = placer.congestionOf({ level: 0, layout });
  const slivers = placer.sliversIn(layout);
  const { all, offTrack } = new TrackGrid(model).countPins(placement);
  const notes = [
    ...model.doubts,
    ...(provenance.notes ?? []),
    ...(offTrack > 0 ? [`macro pins that lie off their tracks: ${offTrack} of ${all}`] : []),
    ...(freePins > 0
      ? [`I/O pins that have no place are taken as free on the die's edge: ${freePins}`]
      : []),
    ...(defaultHalo === undefined ? [] : [describeHalo(defaultHalo)]),
    ...remarksOn(model, placement),
    ...(overflow > TOLERABLE_OVERFLOW && !isRough
      ? ['the cells are crowded, so the wirelength is too low']
      : []),
    ...(isRough
      ? ['the budget was too short to place the cells well, so the wirelength is rough']
      : []),
  ];
  const wirelength = netlist.measure(layout);
  const { width, height } = frame.wholeCore;
  const area = width * height;
  const verdict = toResult(problem, withOutlines(problem, placement), OBJECTIVE, {
    ...provenance,
    notes,
  });
  // A fixed macro before the grid's first line overhangs the problem's outline, but not the core.
  const inCore = placement.filter((placed) => holds(frame.wholeCore, frame.toDef(placed)));
  const falseAlarms = toResult(problem, inCore, OBJECTIVE).notes;
  const local = {
    ...verdict,
    notes: verdict.notes.filter((note) => !falseAlarms.includes(note)),
    ...{ width, height, area, wirelength, terms: { wirelength }, cost: wirelength },
    whitespace:
      area / (model.cellArea + areaOf(model.macros.map((at) => design.instances[at].master))) - 1,
  };
  const { modules, ...figures } = local;
  const result = {
    ...figures,
    core: frame.wholeCore,
    ...(defaultHalo !== undefined && { defaultHalo }),
    cells: { count: model.cells.length, density, overflow, inPockets },
    ...(congestion && { routing: { peak: congestion.peak, overflow: congestion.overflow } }),
    modules: closeSeams(
      { modules: problem.modules },
      withOutlines(problem, modules.map(frame.toDef)),
    ),
  };
  return {
    result,
    write: (fileName, options = {}) =>
      writePlacement(
        {
          model,
          def,
          result,
          slivers: slivers.map(frame.toDef),
          layout,
          netlist,
        },
        fileName,
        options,
      ),
    picture: () => ({
      problem: {
        ...problem,
        grid: undefined,
        terminals: ports.flatMap(({ name, at }) => (at ? { name, ...frame.fromDef(at) } : [])),
      },
      result: local,
      options: {
        cells: model.cells.length > 0 ? densityMap(model, layout) : undefined,
        trackUse: congestion?.map,
        connections: strongestConnections(netlist.graph, layout, frame.size),
      },
    }),
  };
}

const describeHalo = (halo: number): string =>
  halo > 0
    ? `macros without a halo got one of ${halo} µm, from the technology; --halo sets another`
    : "macros without a halo got none, as the technology's usual ones do not fit; --halo sets one";

/** With the polygon of each macro that is no rectangle. */
function withOutlines({ modules }: Problem, placement: Placement): Placement {
  const byName = new Map(modules.map((module) => [module.name, module]));
  return placement.map((placed) => {
    const module = byName.get(placed.name);
    return module ? placeModule(module, placed, placed.orientation) : placed;
  });
}

function signalPorts({ nets, ports }: Design): Port[] {
  return Array.from(new Set(nets.pinOwner.filter((owner) => owner < 0)), (owner) => ports[~owner]);
}
