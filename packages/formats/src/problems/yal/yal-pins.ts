import type { Rect, Vertex } from '@floorplan/core';
import type { Port } from './yal-syntax.js';

/** Where a port lies. One that has only a side is taken to be in the middle of it. */
export function positionOf({ position, side, along }: Port, box: Rect): Vertex | undefined {
  const { x, y, width, height } = box;
  if (!side) return position;
  if (side === 'left' || side === 'right') {
    return [side === 'left' ? x : x + width, along ?? y + height / 2];
  }
  return [along ?? x + width / 2, side === 'bottom' ? y : y + height];
}

/**
 * The terminals that an instance's signals bind to, in order, each with its ports. Ports of one
 * name are one terminal. Circuits differ in whether power and feed-through terminals take a
 * signal, and only the number of signals tells.
 */
export function terminalsFor(ports: readonly Port[], signals: number): Port[][] {
  const byName = new Map<string, Port[]>();
  for (const port of ports) {
    if (!byName.get(port.name)?.push(port)) byName.set(port.name, [port]);
  }
  const without = (...kinds: string[]): Port[][] =>
    [...byName.values()].filter((twins) => twins.some(({ kind }) => !kinds.includes(kind)));
  const readings = [without('f', 'pwr', 'gnd'), without('f'), without('pwr', 'gnd'), without()];
  const apart = ports.map((port) => [port]);
  return (
    [...readings, apart].find(({ length }) => length === signals) ??
    readings.find(({ length }) => length > signals) ??
    apart
  );
}

/** A terminal's offset from its module's centre. A wire may reach any port, so it is their mean. */
export function offsetOf(twins: readonly Port[], box: Rect): [number, number] | undefined {
  const places = twins.map((port) => positionOf(port, box)).filter((place) => place !== undefined);
  if (places.length === 0) return undefined;
  const mean = (axis: number): number =>
    places.reduce((sum, place) => sum + place[axis], 0) / places.length;
  return [(mean(0) - box.x) / box.width - 0.5, (mean(1) - box.y) / box.height - 0.5];
}
