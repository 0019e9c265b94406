import type { Halo, Orientation, Point, Rect, Size } from '@floorplan/core';

/** Some bytes of the unpacked DEF. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A kind of instance, as a LEF `MACRO` describes it. All lengths here and below are microns. */
export interface Master extends Size {
  readonly name: string;
  /** A `macro` is of class BLOCK, and a `cell` of class CORE. A `cover` or ring takes no room, and pads and end caps are `other`. */
  readonly role: 'macro' | 'cell' | 'cover' | 'other';
  /** The first word of its CLASS. With `readLef`'s option `macros`, a macro may have any. */
  readonly className?: string;
  readonly lacksSymmetry?: boolean;
  /** Those that its SYMMETRY allows. */
  readonly orientations: readonly Orientation[];
  /** By name, each pin's index in the library's `pinOffsets`, or −1 for a supply pin. */
  readonly pins: ReadonlyMap<string, number>;
  /** The widest pitch among the layers of its signal pins. */
  readonly pinPitch: number;
  /** Whether an OVERLAP layer gives it an outline other than its box. */
  readonly isRectilinear: boolean;
  /** That outline, from its lower-left corner. */
  readonly outline?: readonly Rect[];
  /** Of a macro, the centre of each pin of USE SIGNAL, from its own centre, once for each layer that a port begins on. */
  readonly signalPins?: readonly (Point & { readonly layer: number })[];
  /** Of a macro, the layers on which its obstructions cover most of it. */
  readonly obstructedLayers?: readonly number[];
}

export interface RoutingLayer {
  readonly name: string;
  readonly isHorizontal: boolean;
  /** From one wire to the next, or 0 if the LEF does not say. */
  readonly pitch: number;
  /** Of a wire. */
  readonly width?: number;
}

/** Evenly spaced tracks. Those of the axis `x` are upright lines, the first at x = `start`. */
export interface Tracks {
  readonly layer: number;
  readonly axis: 'x' | 'y';
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** What some LEF files define. */
export interface Library {
  readonly masters: ReadonlyMap<string, Master>;
  /** The centres of the pins' shapes, from the centres of their masters. */
  readonly pinOffsets: readonly Point[];
  readonly sites: ReadonlyMap<string, Size & { readonly isForPads: boolean }>;
  /** Bottom first. A `layer` elsewhere is an index into these. */
  readonly layers?: readonly RoutingLayer[];
  readonly manufacturingGrid?: number;
  readonly warnings: readonly string[];
}

/** The lower-left corner of an instance's box after orienting. */
export interface Place extends Point {
  readonly orientation: Orientation;
}

export interface Instance {
  /** As the DEF spells it, with its backslashes. */
  readonly name: string;
  /** The name's own bytes, if they are not UTF-8. A flow knows the instance by these. */
  readonly nameBytes?: Uint8Array;
  readonly master: Master;
  readonly status: 'UNPLACED' | 'PLACED' | 'FIXED' | 'COVER';
  /** A cell that is merely PLACED has none, as it will be placed afresh. */
  readonly place?: Place;
  readonly halo?: Halo;
  /** The bytes of the unpacked DEF that hold its status and place, or else where they would go. */
  readonly clauseStart: number;
  readonly clauseEnd: number;
  readonly haloSpan?: Span;
}

/** An I/O pin. */
export interface Port {
  readonly name: string;
  /** The centre of its shapes, if it has a place. */
  readonly at?: Point;
  /** As in `Instance`. */
  readonly nameBytes?: Uint8Array;
  /** If it has none: the clauses of its shapes, and last the empty span where a place would go. */
  readonly spans?: readonly Span[];
}

/** The signal nets. Net i has the pins from `pinStart[i]` up to `pinStart[i + 1]`. */
export interface Nets {
  readonly count: number;
  readonly pinStart: Int32Array;
  /** An index into the instances or, as its complement `~index`, into the ports. */
  readonly pinOwner: Int32Array;
  /** For an instance's pin, an index into the library's `pinOffsets`. */
  readonly pinOffset: Int32Array;
  /** By net, the weights that are stated. The others are 1. */
  readonly weights?: ReadonlyMap<number, number>;
  /** How many more signal nets are listed, without any pin. */
  readonly emptyCount?: number;
}

/** A hard placement blockage that belongs to an instance. */
export interface ComponentBlockage {
  readonly instance: number;
  readonly rects: readonly Rect[];
  readonly span: Span;
}

/** The items of a section, or else the place for one. */
export interface Section {
  readonly count: number;
  /** Absent if the DEF lacks the section. */
  readonly countSpan?: Span;
  /** The byte at which more items would go. */
  readonly end: number;
}

export interface Region {
  readonly name: string;
  /** Without a type, a region must hold its members and may hold others. */
  readonly type?: 'FENCE' | 'GUIDE';
  readonly rects: readonly Rect[];
  /** Indices into the instances. */
  readonly members: readonly number[];
}

/** What a DEF says that bears on placing macros. */
export interface Design {
  readonly name: string;
  readonly library: Library;
  readonly unitsPerMicron: number;
  /** Two corners, or all corners of a rectilinear polygon. */
  readonly die: readonly Point[];
  /** The box around the rows, or around the die if there are none. */
  readonly core: Rect;
  readonly rowHeight?: number;
  readonly tracks?: readonly Tracks[];
  readonly instances: readonly Instance[];
  readonly ports: readonly Port[];
  readonly nets: Nets;
  /** The hard placement blockages that belong to no instance. */
  readonly blockages: readonly Rect[];
  readonly componentBlockages?: readonly ComponentBlockage[];
  readonly blockageSection?: Section;
  readonly regions: readonly Region[];
  /** The length of the unpacked DEF, up to its END DESIGN. */
  readonly bytes: number;
  readonly warnings: readonly string[];
}
