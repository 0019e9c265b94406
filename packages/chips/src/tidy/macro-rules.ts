import { listConstraints, toResult, chooseObjective } from '@floorplan/core';
import type { Halo, Orientation, Placement, Point, Rect } from '@floorplan/core';
import { orientHalo } from '@floorplan/core/internal';
import type { Master } from '@floorplan/lefdef';
import type { Model } from '../model/model.js';
import { pinRoom, portRooms } from '../routing/pin-room.js';
import { TrackGrid, type Axis } from '../routing/tracks.js';

/** What a macro would like to have around it. */
export interface Elbowroom {
  /** Its halo, or more for its pins, and the play that it needs to reach the tracks. */
  readonly margin: Halo;
  /** How far it keeps from the core's edges. */
  readonly inset: Point;
}

/** What tidying must know of the macros, which are numbered as in the problem. */
export class MacroRules {
  readonly tracks: TrackGrid;
  readonly masters: readonly Master[];
  /** What macros should leave clear, though their halos need not. */
  readonly keptClear: readonly Rect[];
  readonly isConstrained: boolean;
  /** On each side, the most that any macro has on any. */
  readonly widestHalo: Halo;
  /** Lengths that differ by less are equal. */
  readonly tolerance: number;
  private readonly known = new Map<string, Elbowroom>();

  /** With `hasAisles`, macros leave each other a channel for cells. */
  constructor(
    readonly model: Model,
    private readonly hasAisles = false,
  ) {
    const { design, macros, toSearch, frame } = model;
    this.tracks = new TrackGrid(model);
    this.masters = macros.map((at) => design.instances[at].master);
    this.keptClear = [...toSearch.keepouts, ...portRooms(model)];
    this.isConstrained = listConstraints(toSearch).length > 0;
    const widest = toSearch.modules.reduce((most, { halo = [] }) => Math.max(most, ...halo), 0);
    this.widestHalo = [widest, widest, widest, widest];
    this.tolerance = frame.step / 1000;
  }

  isFixed(macro: number): boolean {
    return Boolean(this.model.toSearch.modules[macro].fixed);
  }

  haloOf(macro: number, orientation: Orientation): Halo {
    return orientHalo(this.model.toSearch.modules[macro].halo ?? [0, 0, 0, 0], orientation);
  }

  elbowroomOf(macro: number, orientation: Orientation): Elbowroom {
    const key = [this.masters[macro].name, orientation, this.haloOf(macro, orientation)].join();
    const room = this.known.get(key) ?? this.findElbowroom(macro, orientation);
    this.known.set(key, room);
    return room;
  }

  /** A test of whether the constraints hold as well as they do now. */
  guard(placement: Placement): (changed: Placement) => boolean {
    if (!this.isConstrained) return () => true;
    const { problem } = this.model;
    const unmetIn = (modules: Placement): number => {
      const { legal, unmet = [] } = toResult(problem, modules, chooseObjective(problem));
      return legal ? unmet.length : Infinity;
    };
    const unmet = unmetIn(placement);
    return (changed) => unmetIn(changed) <= unmet;
  }

  private findElbowroom(macro: number, orientation: Orientation): Elbowroom {
    const { design, die, frame, channel } = this.model;
    const master = this.masters[macro];
    const [left, bottom, right, top] = this.haloOf(macro, orientation);
    const room = pinRoom(design, master, orientation);
    const aisle = this.hasAisles ? channel + frame.step : 0;
    const play = (axis: Axis): number => this.tracks.latticeOf(master, orientation, axis).gap / 2;
    const side = (halo: number, axis: Axis): number => Math.max(halo + aisle / 2, room[axis]) + play(axis);
    const inset = (axis: Axis, halo: number, beyond: number): number =>
      room[axis] > 0 ? Math.max(0, Math.max(halo, room[axis]) + play(axis) - beyond) : 0;
    return {
      margin: [side(left, 'x'), side(bottom, 'y'), side(right, 'x'), side(top, 'y')],
      inset: {
        x: inset(
          'x',
          Math.max(left, right),
          Math.min(-die.x, die.x + die.width - frame.size.width),
        ),
        y: inset(
          'y',
          Math.max(bottom, top),
          Math.min(-die.y, die.y + die.height - frame.size.height),
        ),
      },
    };
  }
}
