import type { Block } from '../search/block.js';
import { sampledFrom } from '../search/circuit.js';
import { EncodingError } from '../model/errors.js';
import { ORIENTATIONS } from '../geometry/orientation.js';
import { ModuleNames } from './module-names.js';
import { matchAt, PlainText, toPlain } from './plain-text.js';
import { variantByNumber } from './stored-samples.js';

const BARE_NAME = /[\p{L}\p{M}\p{N}_.#]+/uy;
/** A name such as `u1/ram[0]`, which needs no quotes once it is known to be a module's. */
const ODD_NAME = /[\p{L}\p{N}_][^\s,;:()"]{0,255}/uy;
const FIRST_CHARACTER = /^.\p{M}*/u;
const JSON_STRING = /"(?:[^"\\]|\\.)*"/y;
const OTHER_QUOTES = /[“„«][^“”»]*[“”»]|[‘'`][^’'`]*[’'`]/y;
const OPENING_QUOTE = /["“„«‘'`]/;
const SHAPE_SUFFIX = /:(?:F?[NESW]|v?\d+|w[\d.]+(?:e[+-]?\d+)?)/y;
const ORIENTATION_SUFFIX = /:F?[NESW]/iy;

const SPACE = /\s*/y;
const OPENING = /[([{<]/y;
const CLOSING = /[)\]}>]/y;
const QUOTE = /["']/y;
const SEPARATOR = /->|[\s,;$→-]/y;
const FULL_STOP = /\.(?=\s*$)/y;
/** As in `E =`, `Γ+ =`, `(X, Y) =` and `Positive sequence:`. */
const LABEL =
  /(?:\([^()="]{1,40}\)\s*=|\p{L}[\p{L}\p{N}_^{}*+'-]{0,20}(?: (?:sequence|pair|expression|tree))?(?:\s*=|:(?=[\s([{<])))/iuy;
const LABEL_END = /=|:[\s([{<]/;

const isPlainLetter = (character: string): boolean =>
  (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');

/** A name as encodings write it: in JSON's quotes, unless it is a plain word. */
export function nameToText(name: string): string {
  BARE_NAME.lastIndex = 0;
  return BARE_NAME.exec(name)?.[0] === name ? name : JSON.stringify(name);
}

const differByOrientation = ({ variants }: Block): boolean =>
  new Set(variants.map((variant) => variant.orientation)).size === variants.length;

/**
 * A block with its shape: `cpu` as given, `cpu:E` in an orientation, `rom:2` in the variant of
 * that index, `dsp:v3` in that sample of its soft shapes, or, where `softWidth` is given, `dsp:w12.5`.
 */
export function blockToText(block: Block, variant: number, softWidth?: number): string {
  const name = nameToText(block.name);
  if (softWidth !== undefined) return `${name}:w${softWidth}`;
  if (variant === 0) return name;
  const { orientation } = block.variants[variant];
  if (differByOrientation(block)) return `${name}:${ORIENTATIONS[orientation]}`;
  return `${name}:${sampledFrom.has(block) ? 'v' : ''}${variant}`;
}

/** A stretch of an encoding's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A module as the text names it. `shape` is what follows the colon. */
export interface NameToken extends Span {
  readonly name: string;
  readonly shape?: string;
}

/** The block that a `NameToken` stands for. */
export interface BlockToken extends Span {
  readonly block: number;
  readonly variant: number;
  readonly softWidth?: number;
}

/**
 * Reads an encoding from left to right, as people type and paste it, with errors at the right
 * token. It skips white space, and takes typographic characters for their plain forms.
 */
export class EncodingReader {
  position = 0;
  /** Absent where the text is plain already, as all that programs write is. */
  private readonly plain?: PlainText;
  private readonly modules?: ModuleNames;
  private readonly mayHaveLabels: boolean;
  private readonly hasQuotes: boolean;
  /** For each open bracket or quote: what ends it if it is mere punctuation, and else nothing. */
  private readonly unclosed: (RegExp | undefined)[] = [];

  /** Given the modules, it also reads names of one character that run together. */
  constructor(
    readonly text: string,
    modules?: readonly { readonly name: string }[],
  ) {
    const plain = toPlain(text);
    this.plain = plain === text ? undefined : new PlainText(text);
    this.hasQuotes = OPENING_QUOTE.test(text);
    this.modules = modules && new ModuleNames(modules.map(({ name }) => name));
    this.mayHaveLabels = LABEL_END.test(plain) && !modules?.some(({ name }) => name.includes('='));
  }

  get atEnd(): boolean {
    for (this.skipSpace(); this.endsPunctuation(); this.skipSpace()) this.unclosed.pop();
    return this.position >= this.text.length;
  }

  /** Takes the next token if it is this text, or matches this sticky (`/y`) pattern. */
  take(token: string | RegExp): string | undefined {
    const taken = this.atEnd ? undefined : this.consume(token);
    if (taken?.length === 1 && matchAt(taken, OPENING, 0)) this.unclosed.push(undefined);
    if (taken?.length === 1 && matchAt(taken, CLOSING, 0)) this.unclosed.pop();
    return taken;
  }

  /** What `take` would return. */
  peek(token: string | RegExp): string | undefined {
    return this.atEnd ? undefined : this.match(token)?.text;
  }

  expect(token: string): void {
    if (this.take(token) === undefined) this.fail(`expected "${token}"`);
  }

  /** Takes an opening bracket of any kind. */
  open(): boolean {
    return this.take(OPENING) !== undefined;
  }

  /** Expects a closing bracket of any kind. */
  close(): void {
    if (this.take(CLOSING) === undefined) this.fail('expected ")"');
  }

  /**
   * Takes one thing that means nothing: a separator, a label such as `S =`, or an opening bracket,
   * whose partner is then skipped like white space. Try the encoding's own symbols first.
   */
  takePunctuation(): boolean {
    if (this.atEnd) return false;
    if (this.mayHaveLabels && this.consume(LABEL)) return true;
    if (isPlainLetter(this.text[this.position])) return false;
    if (this.consume(SEPARATOR)) return true;
    if (this.modules?.has('.') === false && this.consume(FULL_STOP)) return true;
    const [opening, closing] = this.atQuoteOfSeveral() ? [QUOTE, QUOTE] : [OPENING, CLOSING];
    if (!this.consume(opening)) return false;
    this.unclosed.push(closing);
    return true;
  }

  /**
   * Reads a name and its shape, after any punctuation. `bare` is the sticky pattern of a name
   * without quotes.
   */
  name(bare: RegExp = BARE_NAME): NameToken {
    do {
      if (this.atEnd) this.fail('expected a module, but the text ends');
      const start = this.position;
      const written = this.atQuoteOfSeveral()
        ? undefined
        : (this.quotedName() ?? this.bareName(bare));
      if (written === undefined) continue;
      const meanings = this.modules?.meanings(written);
      const name = meanings?.length === 1 ? meanings[0] : written;
      return { name, shape: this.shape(), start, end: this.position };
    } while (this.takePunctuation());
    const [found] = this.text.slice(this.position);
    return this.fail(`expected a module, but found ${JSON.stringify(found)}`);
  }

  /** Throws an `EncodingError` at `span`, or else at the next character. */
  fail(reason: string, span: Span = { start: this.position, end: this.position + 1 }): never {
    throw new EncodingError(reason, span.start, span.end);
  }

  /** A match in the text as it stands, or in its plain form if that reaches farther. */
  private match(token: string | RegExp): { text: string; end: number } | undefined {
    const text = matchAt(this.text, token, this.position);
    const plain = this.plain?.match(token, this.position);
    if (text === undefined) return plain;
    const end = this.position + text.length;
    return plain && plain.end > end ? plain : { text, end };
  }

  private consume(token: string | RegExp): string | undefined {
    const match = this.match(token);
    if (match) this.position = match.end;
    return match?.text;
  }

  /** It comes before every look at a token, so plain spaces go without a pattern. */
  private skipSpace(): void {
    const { text } = this;
    while (text[this.position] === ' ') this.position++;
    const next = text[this.position];
    if (this.plain || !(next > ' ' && next <= '~')) this.consume(SPACE);
  }

  private endsPunctuation(): boolean {
    const closing = this.unclosed.at(-1);
    return closing !== undefined && this.consume(closing) !== undefined;
  }

  /** Quotes that enclose no module's name enclose a part of the encoding, or all of it. */
  private atQuoteOfSeveral(): boolean {
    const start = this.position;
    const name = this.quotedName();
    this.position = start;
    return name !== undefined && this.modules?.meanings(name).length === 0;
  }

  private quotedName(): string | undefined {
    if (!this.hasQuotes) return undefined;
    const start = this.position;
    const json = matchAt(this.text, JSON_STRING, start);
    const quoted = json ?? matchAt(this.text, OTHER_QUOTES, start);
    this.position += quoted?.length ?? 0;
    return json === undefined ? quoted?.slice(1, -1) : this.unquote(json, start);
  }

  private bareName(bare: RegExp): string | undefined {
    const { modules } = this;
    const at = (pattern: RegExp): string | undefined => matchAt(this.text, pattern, this.position);
    let name = at(bare);
    if (modules && (name === undefined || !modules.has(name))) {
      const [odd = '', word = ''] = [at(ODD_NAME), at(BARE_NAME)];
      const first = FIRST_CHARACTER.exec(word)?.[0] ?? '';
      if (modules.runTogether && modules.meanings(first).length > 0) name = first;
      else if (!modules.has(word) && modules.meanings(odd).length > 0) name = odd;
      else name = word || undefined;
    }
    this.position += name?.length ?? 0;
    return name;
  }

  private shape(): string | undefined {
    if (this.text[this.position] === ' ') return undefined;
    const suffix =
      this.consume(SHAPE_SUFFIX) ??
      (this.modules && this.consume(ORIENTATION_SUFFIX)?.toUpperCase());
    return suffix?.slice(1);
  }

  private unquote(quoted: string, start: number): string {
    try {
      return JSON.parse(quoted) as string;
    } catch {
      return this.fail('this quoted name is not a valid JSON string', {
        start,
        end: this.position,
      });
    }
  }
}

/** Finds the blocks of a list of names in either case. Every block must appear exactly once. */
export function resolveBlocks(
  tokens: readonly NameToken[],
  blocks: readonly Block[],
): BlockToken[] {
  const indexOf = new Map(blocks.map(({ name }, index) => [name, index]));
  const unused = new Set(indexOf.keys());
  const modules = new ModuleNames([...unused]);
  const resolved = tokens.map((token) => {
    const { start, end } = token;
    const name = modules.resolve(token);
    const block = indexOf.get(name);
    if (block === undefined || !unused.delete(name)) {
      throw new EncodingError(`${JSON.stringify(name)} appears twice`, start, end);
    }
    return { block, start, end, ...resolveShape(token, blocks[block]) };
  });
  if (unused.size > 0) {
    const end = tokens.at(-1)?.end ?? 0;
    const some = [...unused].slice(0, 5).map((name) => JSON.stringify(name));
    const more = unused.size > some.length ? ` and ${unused.size - some.length} more` : '';
    throw new EncodingError(`the text leaves out ${some.join(', ')}${more}`, end, end, [...unused]);
  }
  return resolved;
}

function resolveShape(token: NameToken, block: Block): Pick<BlockToken, 'variant' | 'softWidth'> {
  const { shape, name, start, end } = token;
  const { variants, soft } = block;
  if (shape === undefined) return { variant: 0 };
  if (shape.startsWith('w')) {
    const softWidth = Number(shape.slice(1));
    const fits = soft && softWidth >= soft.minWidth && softWidth <= soft.maxWidth;
    if (fits) return { variant: 0, softWidth };
  } else {
    const variant = variantNamed(shape, block);
    if (variant in variants) return { variant };
  }
  throw new EncodingError(`${JSON.stringify(name)} cannot take the shape "${shape}"`, start, end);
}

function variantNamed(shape: string, block: Block): number {
  if (shape.startsWith('v')) return Number(shape.slice(1));
  if (/^\d/.test(shape)) return variantByNumber(block, Number(shape));
  return block.variants.findIndex(({ orientation }) => ORIENTATIONS[orientation] === shape);
}
