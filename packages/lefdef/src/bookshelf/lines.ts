import { InputError } from '@floorplan/core';
import type { StreamedFile } from '../text/stream.js';
import { parseNumber, quote, withWords } from '../text/words.js';

/** The words of a line, without the colons that stand between them. */
export class Line {
  readonly words: string[] = [];

  constructor(
    private readonly file: string,
    private readonly line: number,
  ) {}

  keyword(index: number): string {
    return this.words.at(index)?.toLowerCase() ?? '';
  }

  number(index: number): number {
    const word = this.words.at(index);
    return parseNumber(word ?? '', (what) =>
      this.fail(`expected ${what}, but ${word ? `found ${quote(word)}` : 'the line ends'}`),
    );
  }

  fail(reason: string): never {
    throw new InputError(reason, { file: this.file, line: this.line });
  }
}

/** Visits each line but the one that names the format. */
export function eachLine(file: StreamedFile, visit: (line: Line) => void): void {
  withWords(file, (words) => {
    let word = words.nextIfAny();
    for (let isFirst = true; word !== undefined; isFirst = false) {
      const number = words.line;
      const line = new Line(file.name, number);
      for (; word !== undefined && words.line === number; word = words.nextIfAny()) {
        const bare = word.endsWith(':') ? word.slice(0, -1) : word;
        if (bare) line.words.push(bare);
      }
      if (line.words.length > 0 && !(isFirst && line.keyword(0) === 'ucla')) visit(line);
    }
  });
}
