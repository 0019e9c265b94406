import { EncodingError } from '../model/errors.js';
import { toPlain } from './plain-text.js';

/** What is left of a name without its type style, its case, and a sentence's full stop. */
const looseForm = (name: string): string =>
  toPlain(name.normalize())
    .toLowerCase()
    .replace(/(?<=.)(?:[_{}]|\.$)/g, '');

const isOneCharacter = (name: string): boolean => [...name].length === 1;

function groupByLooseForm(names: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const form = looseForm(name);
    groups.set(form, [...(groups.get(form) ?? []), name]);
  }
  return groups;
}

/** Finds the modules that people mean by what they write. */
export class ModuleNames {
  /** Whether names can be told apart with nothing between them. */
  readonly runTogether: boolean;
  private readonly exact: ReadonlySet<string>;
  /** Made on first use, which a text with exact names never reaches. */
  private byLooseForm?: ReadonlyMap<string, string[]>;

  constructor(readonly all: readonly string[]) {
    this.runTogether = all.every(isOneCharacter);
    this.exact = new Set(all);
  }

  has(written: string): boolean {
    return this.exact.has(written);
  }

  /** The modules that a word could mean. An exact spelling leaves no doubt. */
  meanings(written: string): readonly string[] {
    if (this.has(written)) return [written];
    this.byLooseForm ??= groupByLooseForm(this.all);
    const alike = this.byLooseForm.get(looseForm(written)) ?? [];
    const inSameCase = alike.filter((name) => toPlain(name) === toPlain(written));
    return inSameCase.length > 0 ? inSameCase : alike;
  }

  /** The one module that a token means. Throws an `EncodingError` that says why, if none is. */
  resolve({ name, start, end }: { name: string; start: number; end: number }): string {
    const meanings = this.meanings(name);
    if (meanings.length === 1) return meanings[0];
    const choices = meanings.map((meaning) => JSON.stringify(meaning)).join(' or ');
    const fault = choices
      ? `is ambiguous: it could be ${choices}, so spell it exactly`
      : `is not a movable module${this.hintAtRun(name)}`;
    throw new EncodingError(`${JSON.stringify(name)} ${fault}`, start, end);
  }

  /** Why a word that looks like several names was not read as such. */
  private hintAtRun(word: string): string {
    const [first, ...rest] = word;
    if (rest.length === 0 || this.meanings(first).length === 0) return '';
    const long = this.all.find((name) => !isOneCharacter(name));
    const why = long && `, which are ambiguous beside a name as long as ${JSON.stringify(long)}`;
    return `. Put spaces between names that run together${why ?? ''}`;
  }
}
