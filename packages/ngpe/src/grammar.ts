import { InputError, type EncodingReader, type NameToken, type Span } from '@floorplan/core';
import { NAME_IN_BRACKETS } from '@floorplan/gpe/internal';
import type { Grammar } from '@floorplan/polish-expression';
import { OPERATORS } from './operators.js';

/** The modules that touch each of four or five corner points, as the text has them. */
export interface TupleToken extends Span {
  readonly entries: readonly (readonly string[])[];
}

export interface NgpeOperatorToken {
  readonly label: number;
  readonly tuple?: TupleToken;
}

const BLANK = /-[-\s]*|∅/y;
const END_OF_ENTRY = /(?=[;)\]}>])/y;
/** Tells a tuple from brackets around the next operand, which hold no semicolon. */
const TUPLE = /[([{<](?:"(?:[^"\\]|\\.)*"|[^;()"])*;/y;
const CORNER_OPERATOR = /@(?:_?[1-4]|_\{[1-4]\})?/y;
/** By label: the other way to write each operator. */
const ALTERNATIVES = ['H', 'V', '@₁', '@₂', '@₃', '@₄'];

export function operatorLabel(text: string): number {
  const label = OPERATORS.findIndex((usual, index) => [usual, ALTERNATIVES[index]].includes(text));
  if (label >= 0) return label;
  throw new InputError(`the operators are ${OPERATORS.join(' ')}, not ${JSON.stringify(text)}`);
}

function readEntry(reader: EncodingReader): string[] {
  if ((reader.take(BLANK) ?? reader.take(END_OF_ENTRY)) !== undefined) return [];
  const names: string[] = [];
  do names.push(reader.name(NAME_IN_BRACKETS).name);
  while (reader.peek(END_OF_ENTRY) === undefined);
  return names;
}

function readTuple(reader: EncodingReader): TupleToken | undefined {
  if (!reader.peek(TUPLE)) return undefined;
  const start = reader.position;
  reader.open();
  const entries: string[][] = [];
  do entries.push(readEntry(reader));
  while (reader.take(';'));
  reader.close();
  const tuple = { entries, start, end: reader.position };
  if (entries.length !== 4 && entries.length !== 5) {
    reader.fail(`a tuple has 4 or 5 entries, but this has ${entries.length}`, tuple);
  }
  return tuple;
}

/** The grammar for one reading of one text, which keeps the tuples that follow modules. */
export class NgpeGrammar implements Grammar<NgpeOperatorToken> {
  readonly moduleTuples = new Map<string, TupleToken>();

  /** `H` and `V` can stand for `+` and `*` only where the modules' names are known. */
  constructor(private readonly namesAreKnown: boolean) {}

  readOperator(reader: EncodingReader): NgpeOperatorToken | undefined {
    const text =
      reader.take(CORNER_OPERATOR)?.replace(/[_{}]/g, '') ??
      reader.take(this.namesAreKnown ? /[+*HV]/iy : /[+*]/y)?.toUpperCase();
    if (text === '@') {
      const { position } = reader;
      reader.fail('a corner operator is @1, @2, @3 or @4', { start: position - 1, end: position });
    }
    return text ? { label: operatorLabel(text), tuple: readTuple(reader) } : undefined;
  }

  readAfterName(reader: EncodingReader, { name }: NameToken): void {
    const tuple = readTuple(reader);
    if (tuple) this.moduleTuples.set(name, tuple);
  }
}
