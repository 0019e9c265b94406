import { InvalidArgumentError } from 'commander';
import { ORIENTATIONS, type AspectRange, type Point, type Rect, type Size } from '@floorplan/core';
import type { FixedPlace } from '@floorplan/solver';

/** Reads a flag's value, or tells commander what was expected. */
export type Parser<T> = (text: string) => T;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function expected(what: string): never {
  throw new InvalidArgumentError(`Expected ${what}.`);
}

export function numberThat(what: string, holds: (value: number) => boolean): Parser<number> {
  return (text) => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
    return Number.isFinite(value) && holds(value) ? value : expected(what);
  };
}

const anyNumber = numberThat('a number', () => true);
export const positive = numberThat('a number above zero', (value) => value > 0);
export const nonNegative = numberThat('a number of zero or more', (value) => value >= 0);
export const share = numberThat('a share from 0 to 1', (value) => value >= 0 && value <= 1);
export const fill = numberThat('a share above 0 and at most 1', (value) => value > 0 && value <= 1);

export function wholeNumber(least: number, most?: number): Parser<number> {
  const range = most === undefined ? `of ${least} or more` : `from ${least} to ${most}`;
  return numberThat(
    `a whole number ${range}`,
    (value) => Number.isSafeInteger(value) && value >= least && value <= (most ?? Infinity),
  );
}

/** For a flag that may be given many times. */
export function repeated<T>(parse: Parser<T>): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** For a flag whose value is a list, such as `a,b`. */
export function list<T>(parse: Parser<T>): Parser<T[]> {
  return (text) => text.split(',').map((item) => parse(item.trim()));
}

/** For a list whose flag may be given many times. */
export function joined<T>(parse: Parser<T[]>): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...parse(text)];
}

function fields(text: string, counts: number[], form: string): string[] {
  const parts = text.split(/[,:x×]/i);
  return counts.includes(parts.length) ? parts : expected(form);
}

export function size(text: string): Size {
  const [width, height] = fields(text, [2], 'WIDTHxHEIGHT, such as 100x80').map(positive);
  return { width, height };
}

export function aspectRange(text: string): AspectRange {
  const [min, max] = fields(text, [2], 'MIN:MAX, such as 0.5:2').map(positive);
  return min <= max ? [min, max] : expected('the lesser limit first');
}

/** One length for both axes, or one for each. */
export function perAxis(parse: Parser<number>): Parser<Point> {
  return (text) => {
    const [x, y = x] = fields(text, [1, 2], 'one length, or X,Y').map(parse);
    return { x, y };
  };
}

export function rect(text: string): Rect {
  const [x, y, width, height] = fields(text, [4], 'X,Y,WIDTH,HEIGHT');
  return { x: anyNumber(x), y: anyNumber(y), width: positive(width), height: positive(height) };
}

export function fixedPlace(text: string): FixedPlace {
  const form = `NAME=X,Y, perhaps followed by one of ,${ORIENTATIONS.join(' ,')}`;
  const split = text.lastIndexOf('=');
  if (split < 1) expected(form);
  const [x, y, turn] = fields(text.slice(split + 1), [2, 3], form);
  const place = { name: text.slice(0, split), x: anyNumber(x), y: anyNumber(y) };
  if (turn === undefined) return place;
  const orientation = ORIENTATIONS.find((name) => name === turn.toUpperCase()) ?? expected(form);
  return { ...place, orientation };
}

export function termWeights(
  text: string,
  earlier: Record<string, number> = {},
): Record<string, number> {
  const [name, weight, ...rest] = text.split('=').map((part) => part.trim());
  if (!name || weight === undefined || rest.length > 0)
    expected('NAME=WEIGHT, such as congestion=1');
  if (Object.hasOwn(earlier, name)) expected(`one weight for ${name}, not two`);
  return { ...earlier, [name]: nonNegative(weight) };
}
