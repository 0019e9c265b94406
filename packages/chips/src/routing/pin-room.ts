import { ORIENTATIONS, orientSize, type Orientation } from '@floorplan/core';
import type { Halo, Point, Rect } from '@floorplan/core';
import { orientedX, orientedY } from '@floorplan/core/internal';
import type { Design, Master } from '@floorplan/lefdef';
import { boxAround } from '@floorplan/lefdef/internal';
import type { Model } from '../model/model.js';
import { ROUTING } from '../parameters.js';
import { tracksPerMicron } from './supply.js';

/** Points by the side of a box that is nearest: left, right, bottom and top. */
function bySide(points: readonly Point[], { x, y, width, height }: Rect): Point[][] {
  const sides: Point[][] = [[], [], [], []];
  for (const point of points) {
    const gaps = [point.x - x, x + width - point.x, point.y - y, y + height - point.y];
    sides[gaps.indexOf(Math.min(...gaps))].push(point);
  }
  return sides;
}

/** Half of the wires turn each way along a side, on the share of its tracks that they can use. */
const depthFor = (pins: number, tracks: number): number =>
  tracks > 0 ? pins / 2 / (ROUTING.usableTracks * tracks) : 0;

/** The clear depth that a macro's pins need on each side. */
export function pinRoom(design: Design, master: Master, orientation: Orientation): Halo {
  const way = ORIENTATIONS.indexOf(orientation);
  const { width, height } = orientSize(master, orientation);
  const pins = (master.signalPins ?? []).map(({ x, y }) => ({
    x: orientedX(way, x, y),
    y: orientedY(way, x, y),
  }));
  const body = { x: -width / 2, y: -height / 2, width, height };
  const [left, right, bottom, top] = bySide(pins, body).map(({ length }) => length);
  const tracks = tracksPerMicron(design);
  return [
    depthFor(left, tracks.y),
    depthFor(bottom, tracks.x),
    depthFor(right, tracks.y),
    depthFor(top, tracks.x),
  ];
}

/** The room before the I/O pins that have a place, for each stretch of the die's edge. */
export function portRooms({ design, frame, die }: Model): Rect[] {
  const tracks = tracksPerMicron(design);
  const onNets = new Set(design.nets.pinOwner.filter((owner) => owner < 0));
  const ports = [...onNets].flatMap((owner) => design.ports[~owner].at ?? []).map(frame.fromDef);
  return bySide(ports, die).flatMap((onSide, side) => {
    const along = side < 2 ? 'y' : 'x';
    const length = (side < 2 ? die.height : die.width) / ROUTING.stretchesPerSide;
    const stretches = new Map<number, Point[]>();
    for (const port of onSide) {
      const stretch = Math.floor(port[along] / length);
      if (!stretches.get(stretch)?.push(port)) stretches.set(stretch, [port]);
    }
    return [...stretches.values()].map((near) => {
      const depth = depthFor(near.length, tracks[along]);
      const { x, y, width, height } = boxAround(near);
      return { x: x - depth, y: y - depth, width: width + 2 * depth, height: height + 2 * depth };
    });
  });
}
