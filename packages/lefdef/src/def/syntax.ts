import { ORIENTATIONS, type Orientation, type Point, type Rect } from '@floorplan/core';
import { boxAround } from '../bounds.js';
import type { Place, Section } from '../design.js';
import { checkCount } from '../limits.js';
import { quote, type Words } from '../text/words.js';

const MOST_NAMES_SHOWN = 3;

export function listNames(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  const shown = names.slice(0, MOST_NAMES_SHOWN).map(quote).join(', ');
  return more > 0 ? `${shown} and ${more.toLocaleString('en-US')} more` : shown;
}

/** The phrases that all sections of a DEF share. It gives lengths in microns. */
export class DefSyntax {
  unitsPerMicron?: number;
  /** Where the plus of the latest clause stands. */
  clauseStart = 0;
  readonly warnings: string[] = [];
  /** What the file has that bears on a placement, and is not modelled. */
  readonly passedOver = new Set<string>();

  constructor(
    readonly words: Words,
    readonly file: string,
  ) {}

  length(): number {
    const units = this.unitsPerMicron ?? this.words.fail('a length comes before the UNITS');
    return this.words.number() / units;
  }

  /** A star repeats a coordinate of the previous point. */
  point(previous?: Point): Point {
    const { words } = this;
    words.expect('(');
    const x = previous && words.take('*') ? previous.x : this.length();
    const y = previous && words.take('*') ? previous.y : this.length();
    words.expect(')');
    return { x, y };
  }

  points(): Point[] {
    const points = [this.point()];
    while (this.isAtPoint()) points.push(this.point(points.at(-1)));
    return points;
  }

  isAtPoint(): boolean {
    const isIt = this.words.take('(');
    this.words.holdBack();
    return isIt;
  }

  rect(): Rect {
    const corner = this.point();
    return boxAround([corner, this.point(corner)]);
  }

  orientation(): Orientation {
    const word = this.words.keyword();
    return ORIENTATIONS.find((way) => way === word) ?? this.words.expected('an orientation', word);
  }

  place(): Place {
    const { x, y } = this.point();
    return { x, y, orientation: this.orientation() };
  }

  /** Reads a section from its count on. `readItem` starts after an item's dash. */
  section(name: string, readItem: () => void, limit?: 'instances' | 'ports' | 'nets'): Section {
    const { words } = this;
    const { line, end: start } = words;
    const promised = words.number();
    const countSpan = { start, end: words.end };
    if (limit) checkCount(limit, promised, words);
    words.expect(';');
    let count = 0;
    let { end } = words;
    for (; words.take('-'); { end } = words) {
      count++;
      if (limit) checkCount(limit, count, words);
      readItem();
    }
    if (!words.take('END')) words.expected(`"-" or "END ${name}"`, words.next());
    words.expect(name);
    if (count !== promised)
      this.warnings.push(`${this.file}:${line}: ${name} promises ${promised}, but has ${count}`);
    return { count, countSpan, end };
  }

  /** The keyword of an item's next `+` clause, or undefined after its semicolon. */
  nextClause(): string | undefined {
    const word = this.words.next();
    if (word === ';') return undefined;
    this.clauseStart = this.words.start;
    return word === '+' ? this.words.keyword() : this.words.expected('"+" or ";"', word);
  }

  skipClause(): void {
    const { words } = this;
    for (let word; (word = words.next()) !== '+' && word !== ';';) {
      if (word === '-') words.fail('the statement before this one has no ";"');
    }
    words.holdBack();
  }
}
