import { listConstraints, toResult, chooseObjective } from '@floorplan/core';
import type { Halo, Orientation, PlacedModule, Placement, Point, Rect } from '@floorplan/core';
import { orientHalo } from '@floorplan/core/internal';
import type { Master } from '@floorplan/lefdef';
import type { Model } from '../model/model.js';
import { ARRAYS } from '../parameters.js';
import { pinRoom, portRooms } from '../routing/pin-room.js';
import { LENGTH, TrackGrid, type Axis } from '../routing/tracks.js';

/** Macros stand their halos apart, or as far as their pins need, or they also leave aisles for cells. */
export const SPACINGS = ['roomy', 'aisles', 'tight'] as const;
export type Spacing = (typeof SPACINGS)[number];

/** What a macro would like to have around it. */
export interface Elbowroom {
  /** Its halo, or more for its pins, and the play that it needs to reach the tracks. */
  readonly margin: Halo;
  /** How far its pins keep it from each of the core's edges. */
  readonly inset: Halo;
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
  /** The side of a square as large as the median macro. */
  readonly typicalSide: number;
  /** Macros with such an aisle between them are neighbours still. */
  readonly widestAisle: number;
  /** Lengths that differ by less are equal. */
  readonly tolerance: number;
  private readonly known = new Map<string, Elbowroom>();

  constructor(
    readonly model: Model,
    private readonly spacing: Spacing,
    /** Along each axis, the room for cells between two macros' halos. */
    private readonly aisle: Point = { x: 0, y: 0 },
  ) {
    const { design, macros, toSearch, frame } = model;
    this.tracks = new TrackGrid(model);
    this.masters = macros.map((at) => design.instances[at].master);
    const areas = this.masters.map(({ width, height }) => width * height).sort((a, b) => a - b);
    this.typicalSide = Math.sqrt(areas[areas.length >> 1]);
    this.widestAisle = Math.max(model.channel, ARRAYS.aisles.widest * this.typicalSide);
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

  /** The least and the greatest coordinate of a macro's corner that leave its pins room at the edges. */
  rangeOf(macro: number, placed: PlacedModule, axis: Axis): readonly [number, number] {
    const { inset } = this.elbowroomOf(macro, placed.orientation);
    const [low, high] = axis === 'x' ? [inset[0], inset[2]] : [inset[1], inset[3]];
    return [low, this.model.frame.size[LENGTH[axis]] - placed[LENGTH[axis]] - high];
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
    const halo = this.haloOf(macro, orientation);
    const room = pinRoom(design, master, orientation);
    const { width, height } = frame.size;
    const beyondCore = [-die.x, -die.y, die.x + die.width - width, die.y + die.height - height];
    return {
      margin: bySide((side) => {
        const axis = side % 2 ? 'y' : 'x';
        const { gap } = this.tracks.latticeOf(master, orientation, axis);
        // It may yet be mirrored.
        const forPins = this.spacing === 'tight' ? 0 : Math.max(room[side], room[side ^ 2]);
        return Math.max(halo[side] + this.aisle[axis] / 2, forPins) + gap / 2;
      }),
      // At the die's edge there is no neighbour whose margin adds to the room.
      inset: bySide((side) =>
        Math.max(0, Math.min(2 * room[side], Math.max(halo[side], channel)) - beyondCore[side]),
      ),
    };
  }
}

const bySide = (depth: (side: number) => number): Halo => [depth(0), depth(1), depth(2), depth(3)];
