import { InputError, type Size } from '@floorplan/core';

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;
/** Within the brackets of a point, a comma can only part its two numbers. */
const POINT = /\([^(),]*,[^(),]*\)/g;

/**
 * The numbers in a text that has a form, such as `/^#×#$/`, where `#` stands for a number and blanks
 * are left out. Text that could mean something else is refused, with the cause.
 */
export function readForm(text: string, form: RegExp, example: string): number[] {
  const [doubtful] = /[\d.]+,\d+/.exec(text.replace(POINT, ' ')) ?? [];
  if (doubtful) {
    throw new InputError(
      `the comma in ${doubtful} is unclear: write decimals with a point, thousands without a ` +
        `comma, and a blank after a comma between numbers`,
    );
  }
  const signs = text.replace(NUMBER, ' # ').replace(/\*|\bx\b/gi, '×');
  const [word] = /\p{L}+|%/u.exec(signs) ?? [];
  if (word) throw new InputError(`“${word}” is no number: write it without units, like ${example}`);
  const numbers = (text.match(NUMBER) ?? []).map(Number);
  if (
    text.includes('#') ||
    !form.test(signs.replace(/\s/g, '')) ||
    !numbers.every(Number.isFinite)
  ) {
    throw new InputError(`write it like ${example}`);
  }
  return numbers;
}

export function inGroups(numbers: readonly number[], size: number): number[][] {
  return Array.from({ length: numbers.length / size }, (_, group) =>
    numbers.slice(group * size, (group + 1) * size),
  );
}

export function readNumber(text: string, what: string, holds: (value: number) => boolean): number {
  const [value] = readForm(text, /^#$/, '12');
  if (!holds(value)) throw new InputError(`must be ${what}`);
  return value;
}

export function readSize(text: string): Size {
  const [width, height] = readForm(text, /^#×#$/, '40 × 30');
  if (width <= 0 || height <= 0) throw new InputError('both lengths must be above zero');
  return { width, height };
}

/** With every digit, unlike a figure that is only for reading. */
export const writeSize = ({ width, height }: Size): string => `${width} × ${height}`;

/** An empty field means that there is no such rule. */
export function unlessBlank<T>(text: string, read: (text: string) => T): T | undefined {
  return text.trim() === '' ? undefined : read(text);
}
