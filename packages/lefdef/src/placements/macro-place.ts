import { InputError, ORIENTATIONS, type Orientation, type SourceLocation } from '@floorplan/core';
import type { Place } from '../design.js';
import { checkNumber, quote } from '../text/words.js';

/** A macro's place as the flows exchange it. */
export interface MacroPlace extends Place {
  /** When written, as the DEF spells it. When read, as the file does. */
  readonly name: string;
  /** As in `Instance`. */
  readonly nameBytes?: Uint8Array;
}

export const OPENROAD_ORIENTATIONS: Readonly<Record<Orientation, string>> = {
  N: 'R0',
  W: 'R90',
  S: 'R180',
  E: 'R270',
  FN: 'MY',
  FS: 'MX',
  FW: 'MXR90',
  FE: 'MYR90',
};

/** Takes a name of either family. */
export function findOrientation(word: string): Orientation | undefined {
  const name = word.toUpperCase();
  return ORIENTATIONS.find((way) => way === name || OPENROAD_ORIENTATIONS[way] === name);
}

export function parsePlace([x, y, way]: readonly string[], where: SourceLocation): Place {
  const fail = (what: string, found: string): never => {
    throw new InputError(`expected ${what}, but found ${quote(found)}`, where);
  };
  const length = (word: string): number =>
    checkNumber(word.trim() === '' ? NaN : Number(word), (what) => fail(what, word));
  return {
    x: length(x),
    y: length(y),
    orientation: findOrientation(way) ?? fail('an orientation', way),
  };
}

/** Finer than any database unit, and without the noise of binary fractions. */
export const roundMicrons = (length: number): number => Number(length.toFixed(6));
