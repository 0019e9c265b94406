import { ORIENTATIONS, orientSize, type Orientation, type Placement } from '@floorplan/core';
import { orientedX, orientedY, roundDown, roundUp } from '@floorplan/core/internal';
import type { Master, Tracks } from '@floorplan/lefdef';
import type { Model } from '../model/model.js';

export type Axis = 'x' | 'y';
export const LENGTH = { x: 'width', y: 'height' } as const;

/** The coordinates that a macro's corner may take along one axis. */
export interface Lattice {
  /** The widest gap between two of them. */
  readonly gap: number;
  atOrAbove(place: number): number;
  atOrBelow(place: number): number;
}

/** A pin's distance from its macro's corner, and the tracks that run to it. */
interface PinOnAxis {
  readonly offset: number;
  readonly tracks: readonly Tracks[];
}

const modulo = (value: number, period: number): number => ((value % period) + period) % period;

function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** Where macros have their pins on the DEF's tracks. It counts in database units, as the flows do. */
export class TrackGrid {
  private readonly lattices = new Map<string, Lattice>();

  constructor(private readonly model: Model) {}

  /** The places on the problem's grid with the most pins on tracks, from the core's corner. */
  latticeOf(master: Master, orientation: Orientation, axis: Axis): Lattice {
    const key = [master.name, orientation, axis].join();
    const lattice = this.lattices.get(key) ?? this.findLattice(master, orientation, axis);
    this.lattices.set(key, lattice);
    return lattice;
  }

  /** Of the signal pins whose layers have tracks. */
  countPins(placement: Placement): { all: number; offTrack: number } {
    const { design, macros, frame, problem } = this.model;
    const masters = new Map(
      problem.modules.map(({ name }, at) => [name, design.instances[macros[at]].master]),
    );
    const count = { all: 0, offTrack: 0 };
    for (const placed of placement) {
      const master = masters.get(placed.name);
      for (const axis of ['x', 'y'] as const) {
        const corner = this.toUnits(placed[axis] + frame.core[axis]);
        for (const { offset, tracks } of master
          ? this.pinsOf(master, placed.orientation, axis)
          : []) {
          const meets = ({ start, step }: Tracks): boolean =>
            (corner + offset - this.toUnits(start)) % this.toUnits(step) === 0;
          count.all++;
          if (!tracks.some(meets)) count.offTrack++;
        }
      }
    }
    return count;
  }

  private toUnits(length: number): number {
    return Math.round(length * this.model.design.unitsPerMicron);
  }

  /** A pin is reached along its layer's direction, so one on a horizontal layer binds y. */
  private pinsOf(master: Master, orientation: Orientation, axis: Axis): PinOnAxis[] {
    const { library, tracks = [], unitsPerMicron } = this.model.design;
    const byLayer = (library.layers ?? []).map(({ isHorizontal }, layer) =>
      tracks.filter(
        (own) =>
          own.layer === layer &&
          own.axis === axis &&
          own.step > 0 &&
          isHorizontal === (axis === 'y'),
      ),
    );
    const way = ORIENTATIONS.indexOf(orientation);
    const middle = orientSize(master, orientation)[LENGTH[axis]] / 2;
    return (master.signalPins ?? []).flatMap(({ x, y, layer }) => {
      const centre = middle + (axis === 'x' ? orientedX : orientedY)(way, x, y);
      // A centre between two units is rounded down.
      const offset = Math.floor(centre * unitsPerMicron + 1 / 4);
      return byLayer[layer]?.length > 0 ? { offset, tracks: byLayer[layer] } : [];
    });
  }

  private findLattice(master: Master, orientation: Orientation, axis: Axis): Lattice {
    const { frame, problem, design } = this.model;
    const grid = problem.grid?.[axis] ?? frame.step;
    const pins = this.pinsOf(master, orientation, axis);
    const [step, core] = [this.toUnits(grid), this.toUnits(frame.size[LENGTH[axis]])];
    const period = pins
      .flatMap(({ tracks }) => tracks.map((own) => this.toUnits(own.step)))
      .reduce((a, b) => (a > core ? a : Math.min(core + 1, leastCommonMultiple(a, b))), step);

    // Each pin votes for the corners that put it on a track.
    const votes = new Map<number, number>();
    for (const { offset, tracks } of pins) {
      const corners = new Set<number>();
      for (const own of tracks) {
        const pitch = this.toUnits(own.step);
        const first = modulo(this.toUnits(own.start - frame.core[axis]) - offset, pitch);
        for (let at = first; at < period; at += pitch) if (at % step === 0) corners.add(at);
      }
      for (const at of corners) votes.set(at, (votes.get(at) ?? 0) + 1);
    }

    // Corners that lie farther apart than the macro is long would decide the floorplan.
    const reach = orientSize(master, orientation)[LENGTH[axis]];
    for (const least of [...new Set(votes.values())].sort((a, b) => b - a)) {
      const corners = [...votes].flatMap(([at, count]) => (count >= least ? at : []));
      const lattice = periodic(corners, period, design.unitsPerMicron);
      if (lattice.gap <= reach) return lattice;
    }
    return {
      gap: 0,
      atOrAbove: (place) => roundUp(place, grid),
      atOrBelow: (place) => roundDown(place, grid),
    };
  }
}

function periodic(corners: readonly number[], period: number, unitsPerMicron: number): Lattice {
  const sorted = [...corners].sort((a, b) => a - b);
  const around = [sorted[sorted.length - 1] - period, ...sorted, sorted[0] + period];
  const nextFrom = (units: number, back: 0 | 1): number => {
    const phase = modulo(units, period);
    const above = around.findIndex((at) => at >= phase + back);
    return (units - phase + around[above - back]) / unitsPerMicron;
  };
  return {
    gap: sorted.reduce((most, at, rank) => Math.max(most, at - around[rank]), 0) / unitsPerMicron,
    atOrAbove: (place) => nextFrom(Math.ceil(place * unitsPerMicron - 1e-3), 0),
    atOrBelow: (place) => nextFrom(Math.floor(place * unitsPerMicron + 1e-3), 1),
  };
}
