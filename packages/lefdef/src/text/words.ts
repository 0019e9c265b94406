import { InputError } from '@floorplan/core';
import { decodeText } from '@floorplan/core/internal';
import { unpacked, type StreamedFile } from './stream.js';

const [LINE_FEED, SPACE, QUOTE, HASH, SEMICOLON, BACKSLASH] = [...'\n "#;\\'].map((mark) =>
  mark.charCodeAt(0),
);
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
/** In bytes, for a word, a quoted text or a comment. */
const LONGEST_WORD = 1 << 20;
const LONGEST_SHOWN = 80;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** As in problems. Beyond it, products of lengths would overflow. */
const LARGEST = 1e60;

export function checkNumber(value: number, expected: (what: string) => never): number {
  if (Math.abs(value) <= LARGEST) return value;
  return expected(Number.isFinite(value) ? `a number of at most ${LARGEST} in size` : 'a number');
}

export function parseNumber(word: string, expected: (what: string) => never): number {
  return checkNumber(DECIMAL.test(word) ? Number(word) : NaN, expected);
}

export const quote = (word: string): string =>
  JSON.stringify(word.length > LONGEST_SHOWN ? `${word.slice(0, LONGEST_SHOWN)}…` : word);

/** The words of a LEF or DEF file, which is never in memory as a whole. */
export class Words {
  /** The line of the latest word. */
  line = 1;
  private readonly chunks: Generator<Uint8Array, void, void>;
  private bytes = new Uint8Array(0);
  /** The same bytes as text, if they are ASCII. Slicing that is much quicker than decoding. */
  private text?: string;
  private bytesBefore = 0;
  private from = 0;
  private to = 0;
  private linesInWord = 0;
  private isHeldBack = false;
  private isInFreeText = false;

  constructor(private readonly file: StreamedFile) {
    this.chunks = unpacked(file);
    while (this.bytes.length < BYTE_ORDER_MARK.length && this.refill());
    if (BYTE_ORDER_MARK.every((byte, at) => this.bytes[at] === byte)) this.to = 3;
    if (this.bytes.subarray(0, 512).includes(0)) {
      this.fail('this is not plain text or a gzip of it; save it as ASCII or UTF-8');
    }
  }

  /** Where the latest word starts, in bytes of the unpacked file. */
  get start(): number {
    return this.bytesBefore + this.from;
  }

  get end(): number {
    return this.bytesBefore + this.to;
  }

  /** The next word, or undefined at the end of the file. */
  nextIfAny(): string | undefined {
    if (this.isHeldBack) this.isHeldBack = false;
    else if (!this.advance()) return undefined;
    const { text, from, to } = this;
    if (text !== undefined) return text.slice(from, to);
    // Word by word, since a comment in Latin-1 says nothing of the names around it.
    return decodeText(this.bytes.subarray(from, to)).text ?? this.fail('this word is not text');
  }

  /** The latest word's bytes, unless they are its UTF-8. */
  foreignBytes(word: string): Uint8Array | undefined {
    if (!/\P{ASCII}/u.test(word)) return undefined;
    const bytes = this.bytes.slice(this.from, this.to);
    return decodeText(bytes).encoding === 'utf-8' ? undefined : bytes;
  }

  next(): string {
    return this.nextIfAny() ?? this.fail('the file ends in the middle of a statement');
  }

  /** Keywords come in either case. */
  keyword(): string {
    return this.next().toUpperCase();
  }

  name(): string {
    const word = this.next();
    return word === ';' ? this.expected('a name', word) : word;
  }

  number(): number {
    const word = this.next();
    return parseNumber(word, (what) => this.expected(what, word));
  }

  /** Takes the next word only if it is this keyword. */
  take(keyword: string): boolean {
    const word = this.next();
    const isIt = word === keyword || word.toUpperCase() === keyword;
    this.isHeldBack = !isIt;
    return isIt;
  }

  /** Has the latest word come again. */
  holdBack(): void {
    this.isHeldBack = true;
  }

  expect(keyword: string): void {
    if (!this.take(keyword)) this.expected(quote(keyword), this.next());
  }

  skipStatement(): void {
    while (this.next() !== ';');
  }

  /** Skips a statement of any text, where # begins no comment and a quote may stay open. */
  skipFreeText(): void {
    this.isInFreeText = true;
    this.skipStatement();
    this.isInFreeText = false;
  }

  /** Skips to the end of a block that closes with `END name`. */
  skipBlock(name: string): void {
    const opened = this.line;
    for (let word; (word = this.nextIfAny()) !== undefined;) {
      if (word.length === 3 && word.toUpperCase() === 'END' && this.take(name.toUpperCase()))
        return;
    }
    this.fail(`this has no ${quote(`END ${name}`)}`, opened);
  }

  expected(what: string, found: string): never {
    this.fail(`expected ${what}, but found ${quote(found)}`);
  }

  fail(reason: string, line = this.line): never {
    throw new InputError(reason, { file: this.file.name, line });
  }

  /** Lets go of the file. */
  close(): void {
    this.chunks.return();
  }

  private advance(): boolean {
    this.line += this.linesInWord;
    this.linesInWord = 0;
    do {
      if (!this.skipSpace()) return false;
      // A word that reaches the end of the bytes at hand may go on in the next ones.
      do this.to = this.findEnd();
      while (this.to >= this.bytes.length && this.refill());
      if (this.to > this.bytes.length) this.fail('this quoted text is never closed');
    } while (this.bytes[this.from] === HASH && !this.isInFreeText);
    // The formats want a space before a semicolon, which people leave out.
    const { bytes, from, to } = this;
    if (to > from + 1 && bytes[to - 1] === SEMICOLON && bytes[to - 2] !== BACKSLASH) this.to--;
    return true;
  }

  private skipSpace(): boolean {
    for (let at = this.to; ; at = 0) {
      const { bytes } = this;
      for (; at < bytes.length && bytes[at] <= SPACE; at++) {
        if (bytes[at] === LINE_FEED) this.line++;
      }
      this.from = this.to = at;
      if (at < bytes.length) return true;
      if (!this.refill()) return false;
    }
  }

  private findEnd(): number {
    const { bytes, from } = this;
    let at = from + 1;
    if (bytes[from] === HASH && !this.isInFreeText) {
      while (at < bytes.length && bytes[at] !== LINE_FEED) at++;
      return at;
    }
    if (bytes[from] === QUOTE) {
      this.linesInWord = 0;
      for (; at < bytes.length && bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1) {
        if (bytes[at] === LINE_FEED) this.linesInWord++;
      }
      if (!this.isInFreeText || this.linesInWord === 0) return at + 1;
      [at, this.linesInWord] = [from + 1, 0];
    }
    while (at < bytes.length && bytes[at] > SPACE) at++;
    return at;
  }

  /** Drops the bytes before the latest word, and adds the next chunk. */
  private refill(): boolean {
    const { value: chunk, done } = this.chunks.next();
    if (done) return false;
    const kept = this.bytes.subarray(this.from);
    if (kept.length > LONGEST_WORD) this.fail('this word or comment is longer than a megabyte');
    this.bytes = new Uint8Array(kept.length + chunk.length);
    this.bytes.set(kept);
    this.bytes.set(chunk, kept.length);
    this.bytesBefore += this.from;
    this.to -= this.from;
    this.from = 0;
    const { text, encoding } = decodeText(this.bytes);
    this.text = encoding === 'utf-8' && text?.length === this.bytes.length ? text : undefined;
    return true;
  }
}

/** Reads a file's words, and lets go of it whatever happens. */
export function withWords<T>(file: StreamedFile, read: (words: Words) => T): T {
  const words = new Words(file);
  try {
    return read(words);
  } finally {
    words.close();
  }
}
