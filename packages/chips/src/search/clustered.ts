import type {
  HardModule,
  Module,
  Net,
  Netlist,
  Pin,
  Point,
  Problem,
  Terminal,
} from '@floorplan/core';
import { levelWith } from '../cells/level-sizes.js';
import type { CellPlacer } from '../cells/placer.js';
import { paddedSize } from '../model/macro-problem.js';

const CLUSTER_ASPECT = [1 / 4, 4] as const;
/** Pins are moved to a grid of this many steps along the core, so that the nets of a bus become one. */
const STEPS = 48;
const USUAL_CLUSTERS = { least: 150, perMacro: 2 };

/** The chip as an ordinary problem, and what that lacks. */
export function clusterChip(
  placer: CellPlacer,
  clusters?: number,
): { problem: Problem; warnings: string[] } {
  const { toSearch, frame, macros } = placer.model;
  while (placer.addLevel());
  const level = levelWith(
    placer.sizes,
    clusters ?? Math.max(USUAL_CLUSTERS.least, USUAL_CLUSTERS.perMacro * macros.length),
  );
  const { graph } = placer.levels[level];
  const { x, y } = frame.core;
  return {
    problem: { ...toClustered(placer, toSearch, level, graph), origin: undefined },
    warnings: [
      ...(x || y ? [`the problem's (0, 0) is the core's corner, (${x}, ${y}) in the DEF`] : []),
      ...(graph.toEdge.some(Boolean) ? ['the problem lacks the I/O pins that have no place'] : []),
    ],
  };
}

/** A problem of the macros, with a soft module for each cluster of a level. `nets` are that level's. */
export function toClustered(
  placer: CellPlacer,
  macros: Problem,
  level: number,
  nets: Netlist,
): Problem {
  const { area, macroCount } = placer.levels[level].graph;
  const { size } = placer.model.frame;
  const step = Math.sqrt(size.width * size.height) / STEPS;
  const snap = (length: number): number => Math.round(length / step) * step;
  // No name in a DEF has a space, so these are free.
  const clusters = Array.from(area.subarray(macroCount), (own, index): Module => ({
    ...{ kind: 'soft', name: `cells ${index + 1}`, rotatable: false, boundary: [] },
    ...{ area: own, aspect: CLUSTER_ASPECT },
  }));
  const terminals = new Map<string, Terminal & { index: number }>();
  const terminalAt = (x: number, y: number): number => {
    const key = [x, y].map(snap).join();
    const index = terminals.size;
    if (!terminals.has(key)) terminals.set(key, { index, name: `pins ${index + 1}`, x, y });
    return terminals.get(key)?.index ?? index;
  };
  const pinOf = (pin: number): Pin => {
    const block = nets.pinBlock[pin];
    if (block >= macroCount) return { module: block, x: 0, y: 0 };
    const module = placer.netlist.moduleOf[block];
    const share = { x: nets.pinOffsetX[pin], y: nets.pinOffsetY[pin] };
    return { module, ...onBody(placer.model.problem.modules[module] as HardModule, share, step) };
  };

  const merged = new Map<string, Net>();
  for (let net = 0; net < nets.netCount; net++) {
    const [first, end] = nets.pinStart.subarray(net, net + 2);
    const [left, right, bottom, top] = nets.fixedBox.subarray(4 * net, 4 * net + 4);
    const ends =
      left <= right ? [...new Set([terminalAt(left, bottom), terminalAt(right, top)])] : [];
    const pins = Array.from({ length: end - first }, (_, at) => pinOf(first + at));
    const keys = new Map(pins.map((pin) => [[pin.module, pin.x, pin.y].join(), pin]));
    if (keys.size + Math.sign(ends.length) < 2) continue;
    const key = [...[...keys.keys()].sort(), '', ...ends].join(' ');
    const weight = nets.weight[net] + (merged.get(key)?.weight ?? 0);
    merged.set(key, { weight, pins: [...keys.values()], terminals: ends });
  }
  return {
    ...macros,
    // On a grid, a soft module would keep to a few shapes.
    grid: clusters.length > 0 ? undefined : macros.grid,
    modules: [...macros.modules, ...clusters],
    terminals: [...terminals.values()].map(({ name, x, y }) => ({ name, x, y })),
    nets: [...merged.values()],
  };
}

/** From a fraction of the box with the halo to one of the macro itself, on a grid that has its edges. */
function onBody(module: HardModule, share: Point, step: number): Point {
  const [left, bottom, right, top] = module.halo ?? [0, 0, 0, 0];
  const [padded, body] = [paddedSize(module), module.shapes[0]];
  const fraction = (offset: number, length: number): number => {
    const steps = 2 * Math.ceil(length / step / 2);
    return Math.round((offset / length) * steps) / steps || 0;
  };
  return {
    x: fraction(share.x * padded.width - (left - right) / 2, body.width),
    y: fraction(share.y * padded.height - (bottom - top) / 2, body.height),
  };
}
