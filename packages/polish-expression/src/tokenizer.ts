import { EncodingReader, type NameToken, type Span } from '@floorplan/core';

/** What sets one family of postfix expressions apart. */
export interface Grammar<Operator> {
  /** Reads the operator at the reader's position, with whatever belongs to it, if there is one. */
  readOperator(reader: EncodingReader): Operator | undefined;
  /** Reads whatever may follow a module's name. */
  readAfterName?(reader: EncodingReader, name: NameToken): void;
}

export interface OperatorToken<Operator> extends Span {
  readonly operator: Operator;
}

export type ExpressionToken<Operator> = NameToken | OperatorToken<Operator>;

/** Anything between spaces that is a module's name needs no quotes, unless it looks like syntax. */
const ANY_WORD = /[^\s"+*@(-][^\s:]{0,255}/uy;
const PLAIN_WORD = /[\p{L}\p{M}\p{N}_.#]+/uy;
const ONE_CHARACTER = /[\p{L}\p{N}_.#]/uy;
const LETTER = /\p{L}/uy;
/** Brackets that hang on a token, as a tuple's do. */
const ATTACHED_BRACKETS = /(?<=[^\s(])\([^()]*\)/g;

/** A letter that reads as an operator and as a module, until the whole text has been seen. */
interface Doubt<Operator> extends OperatorToken<Operator> {
  readonly letter: string;
  readonly module: string;
}

/** Splits an expression into modules and operators. */
export class Tokenizer<Operator> {
  private readonly reader: EncodingReader;
  private readonly known?: ReadonlySet<string>;
  private word = PLAIN_WORD;
  private runsTogether = false;

  constructor(
    text: string,
    private readonly grammar: Grammar<Operator>,
    private readonly names?: readonly string[],
  ) {
    this.reader = new EncodingReader(
      text,
      names?.map((name) => ({ name })),
    );
    this.known = names && new Set(names);
  }

  tokenize(): ExpressionToken<Operator>[] {
    const { reader, names } = this;
    const tokens: (ExpressionToken<Operator> | Doubt<Operator>)[] = [];
    while (!reader.atEnd) {
      const isOddName = !reader.peek(LETTER) && this.isAtName(ANY_WORD);
      if (!isOddName && reader.takePunctuation()) continue;
      if (tokens.length === 0) {
        const rest = reader.text.slice(reader.position).replace(ATTACHED_BRACKETS, '').trim();
        this.runsTogether =
          names?.every((name) => [...name].length === 1) ?? !/[\s,;–−-]/.test(rest);
        if (this.runsTogether && !names) this.word = ONE_CHARACTER;
      }
      tokens.push(this.readToken());
    }
    const modules = this.modulesAmong(tokens);
    return tokens.map((token) => {
      if (!('letter' in token)) return token;
      const { operator, start, end } = token;
      return modules.has(token) ? this.readName(start) : { operator, start, end };
    });
  }

  private isAtName(pattern: RegExp): boolean {
    pattern.lastIndex = this.reader.position;
    const word = pattern.exec(this.reader.text)?.[0];
    return word !== undefined && this.known?.has(word) === true;
  }

  private readToken(): ExpressionToken<Operator> | Doubt<Operator> {
    const { reader } = this;
    const start = reader.position;
    const word = reader.peek(this.runsTogether ? ONE_CHARACTER : PLAIN_WORD) ?? '';
    if ([...word].length > 1) return this.readName(start);
    const letter = reader.peek(LETTER);
    const isName =
      (letter !== undefined && reader.peek(/\p{L}:/uy) !== undefined) ||
      (this.isAtName(ANY_WORD) && reader.peek(ANY_WORD) !== letter);
    const operator = isName ? undefined : this.grammar.readOperator(reader);
    if (operator === undefined) return this.readName(start);
    const end = start + reader.text.slice(start, reader.position).trimEnd().length;
    const module = letter && this.moduleLike(letter);
    return module ? { operator, start, end, letter, module } : { operator, start, end };
  }

  private readName(start: number): NameToken {
    const { reader } = this;
    reader.position = start;
    const name = reader.name(this.isAtName(ANY_WORD) ? ANY_WORD : this.word);
    this.grammar.readAfterName?.(reader, name);
    return name;
  }

  /** The module that a letter could name. Where none is known, any small letter could be one. */
  private moduleLike(letter: string): string | undefined {
    const { known } = this;
    const plain = letter.normalize('NFKC');
    if (!known) return letter === plain.toUpperCase() ? undefined : letter;
    return [letter, plain, plain.toLowerCase(), plain.toUpperCase()].find((name) =>
      known.has(name),
    );
  }

  /** The doubtful letters that are modules. Each module appears once, so the others are operators. */
  private modulesAmong(
    tokens: readonly (ExpressionToken<Operator> | Doubt<Operator>)[],
  ): Set<Span> {
    const doubts = tokens.filter((token) => 'letter' in token);
    const named = tokens.filter((token) => 'name' in token).map(({ name }) => name);
    if (!this.known) {
      const isBalanced = 2 * (named.length + doubts.length) === tokens.length + 1;
      return new Set(isBalanced ? doubts : []);
    }
    const unnamed = new Set(doubts.map(({ module }) => module));
    for (const name of named) unnamed.delete(name);
    return new Set(
      [...unnamed].map((module) => {
        const alike = doubts.filter((doubt) => doubt.module === module);
        const exact = alike.filter(({ letter }) => letter === module);
        const candidates = exact.length > 0 ? exact : alike;
        if (candidates.length === 1) return candidates[0];
        return this.reader.fail(
          `${candidates[1].letter} is ambiguous, as it is both a module and an operator: ` +
            `put the module in quotes, as ${JSON.stringify(module)}, or write + and * for the cuts`,
          candidates[1],
        );
      }),
    );
  }
}
