import { InputError, type Parameter } from '@floorplan/core';
import { readNumber, unlessBlank } from '../components/numbers.js';

// How the parameters of a constraint are written in a field, and read back.

const PLAIN_NAME = /^[^\s,;"]+$/;
const NAME = /"(?:[^"\\]|\\.)*"|[^\s,;]+/g;

const writeNames = (names: readonly string[]): string =>
  names.map((name) => (PLAIN_NAME.test(name) ? name : JSON.stringify(name))).join(', ');

function readNames(text: string): string[] {
  try {
    return (text.match(NAME) ?? []).map((word) => (word[0] === '"' ? JSON.parse(word) : word));
  } catch {
    throw new InputError('write it like cpu, "big core"');
  }
}

interface Cell {
  readonly placeholder?: string;
  write(value: unknown): string;
  read(text: string): unknown;
}

const NUMBER_CELL: Cell = {
  write: String,
  read: (text) => readNumber(text, 'a number', Number.isFinite),
};

export const PARAMETER_CELLS: Record<Exclude<Parameter['type'], 'choice' | 'choices'>, Cell> = {
  modules: {
    placeholder: 'a, b, c',
    write: (names: readonly string[] = []) => writeNames(names),
    read: readNames,
  },
  pairs: {
    placeholder: 'a, b; c, d',
    write: (pairs: readonly string[][] = []) => pairs.map(writeNames).join('; '),
    read(text) {
      const names = readNames(text);
      if (names.length % 2 === 1) throw new InputError('write it like a, b; c, d');
      return names.flatMap((name, index) => (index % 2 === 0 ? [[name, names[index + 1]]] : []));
    },
  },
  position: NUMBER_CELL,
  length: NUMBER_CELL,
  gap: {
    placeholder: 'none',
    write: (gap?: number) => String(gap ?? ''),
    read: (text) => unlessBlank(text, NUMBER_CELL.read),
  },
};
