import { InputError, type Point } from '@floorplan/core';
import type { Design, RoutingLayer } from '@floorplan/lefdef';
import { boxAround, stripsOf, type PortShape } from '@floorplan/lefdef/internal';
import type { Model } from '../model/model.js';
import { holds } from '../model/rects.js';

/** Pins lie on every second track, as the flows' own do, and reach as far into the die. */
const PITCHES = 2;
const TOLERANCE = 1e-6;

/** Where a pin may meet the die's edge. */
interface Slot extends Point {
  readonly shape: Omit<PortShape, 'port'>;
  readonly clearance: number;
}

/** Gives each I/O pin that has no place the free slot that is nearest to where it is `wanted`, in the model's frame. */
export function shapePorts(model: Model, wanted: ReadonlyMap<number, Point>): PortShape[] {
  const { design, frame, stretchOf } = model;
  const free = [...design.ports.keys()].filter(
    (port) => !design.ports[port].at && (wanted.has(port) || stretchOf.has(port)),
  );
  if (free.length === 0) return [];
  const distance = (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
  const standing = design.ports.flatMap(({ at }) => at ?? []);
  const slots = new Set(
    [...slotsOn(design, true, frame.step), ...slotsOn(design, false, frame.step)].filter((slot) =>
      standing.every((at) => distance(at, slot) >= slot.clearance),
    ),
  );
  const lengthOf = (port: number): number => {
    const { width, height } = stretchOf.get(port) ?? { width: Number.MAX_VALUE, height: 0 };
    return width + height;
  };
  // Those with the least choice come first.
  return free
    .sort((a, b) => lengthOf(a) - lengthOf(b))
    .map((port) => {
      const own = stretchOf.get(port);
      const stretch = own && frame.toDef(own);
      const target = frame.toDef(wanted.get(port) ?? own ?? { x: 0, y: 0 });
      let best: Slot | undefined;
      for (const slot of slots) {
        if (stretch && !holds(stretch, slot)) continue;
        if (!best || distance(slot, target) < distance(best, target)) best = slot;
      }
      if (!best) {
        const where = stretch ? 'its stretch of the edge' : "the die's edge";
        throw new InputError(
          `no track is left for the I/O pin ${JSON.stringify(design.ports[port].name)} on ${where}`,
        );
      }
      slots.delete(best);
      return { ...best.shape, port };
    });
}

/** The middle one of the layers above the cells' own, which is what the flows' platforms tend to choose. */
function pinLayer({ library: { layers = [] } }: Design, isHorizontal: boolean): RoutingLayer {
  const all = layers.filter((layer) => layer.isHorizontal === isHorizontal && layer.pitch > 0);
  const upper = all.length > 1 ? all.filter((layer) => layer !== layers[0]) : all;
  const layer = upper.at((upper.length - 1) >> 1);
  if (layer) return layer;
  throw new InputError(
    `I/O pins need a ${isHorizontal ? 'horizontal' : 'vertical'} routing layer with a PITCH, and no LEF file has one`,
  );
}

/** Horizontal wires reach the left and the right side, and vertical ones the others. */
function slotsOn(design: Design, isHorizontal: boolean, step: number): Slot[] {
  const layer = pinLayer(design, isHorizontal);
  const [axis, across] = isHorizontal ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const die = boxAround(design.die);
  const far = { x: die.x + die.width, y: die.y + die.height };
  const stated = (design.tracks ?? []).filter(
    (own) => own.axis === axis && design.library.layers?.[own.layer] === layer,
  );
  const even = {
    start: die[axis] + step * Math.round(layer.pitch / 2 / step),
    step: layer.pitch,
    count: Math.floor((far[axis] - die[axis]) / layer.pitch),
  };
  const tracks = (stated.length > 0 ? stated : [even])
    .flatMap((own) => Array.from({ length: own.count }, (_, index) => own.start + index * own.step))
    .sort((a, b) => a - b);
  // Both are even numbers of steps, so that the shape and its centre are on the manufacturing grid.
  const [width, depth] = [layer.width ?? layer.pitch / 2, PITCHES * layer.pitch].map(
    (length) => 2 * step * Math.ceil(length / step / 2 - TOLERANCE),
  );
  const strips = stripsOf(design.die);
  const pointAt = (along: number, other: number): Point =>
    isHorizontal ? { x: other, y: along } : { x: along, y: other };
  return tracks
    .filter(
      (track, index) =>
        index % PITCHES === 0 && track > die[axis] + depth && track < far[axis] - depth,
    )
    .flatMap((track) =>
      [
        [die[across], die[across]],
        [far[across], far[across] - depth],
      ].map(([edge, start]) => ({
        ...pointAt(track, edge),
        clearance: depth,
        shape: {
          ...boxAround([
            pointAt(track - width / 2, start),
            pointAt(track + width / 2, start + depth),
          ]),
          layer: layer.name,
        },
      })),
    )
    .filter((slot) => strips.some((strip) => holds(strip, slot)));
}
