import { InputError } from '@floorplan/core';
import { decodeText } from '@floorplan/core/internal';
import { checkLimit } from '../limits.js';

/** A file as the user brought it. Its name picks the format and appears in messages. */
export interface SourceFile {
  name: string;
  content: Uint8Array | string;
  /** The code page of a file that is not Unicode, such as `shift_jis` or `windows-1251`. */
  encoding?: string;
}

/** A fault that repeats on every line is not worth a warning for each, and must hide no other. */
const MOST_OF_A_KIND = 5;
/** Names, numbers and orientations, by which warnings of one kind differ. */
const PARTICULARS = /"(?:\\.|[^"\\])*"|-?[\d.]+|\bF?[NESW]\b/g;

/** A decoded file, whose lines all end in `\n`. It places errors and collects warnings. */
export class Source {
  readonly name: string;
  readonly text: string;
  readonly warnings: string[] = [];
  private readonly repeats = new Map<string, number>();
  private isGuessed = false;

  constructor({ name, content, encoding }: SourceFile) {
    this.name = name;
    checkLimit('bytes', content.length, this);
    const decoded = typeof content === 'string' ? content : this.decode(content, encoding);
    // DOS editors end a file with Ctrl-Z.
    const unpadded = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
    this.text = unpadded.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');

    if (this.text.includes('\0')) {
      this.fail(
        'this is not a text file; save a spreadsheet as CSV and UTF-32 as UTF-8, and unpack an archive',
      );
    }
  }

  fail(reason: string, line?: number, column?: number): never {
    throw new InputError(
      this.isGuessed ? `${reason} (the file is not UTF-8, which may be the cause)` : reason,
      { file: this.name, line, column },
    );
  }

  failAt(offset: number, reason: string): never {
    const lineStart = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
    this.fail(reason, lineAt(this.text, offset), offset - lineStart + 1);
  }

  warn(reason: string, line?: number): void {
    const kind = reason.replace(PARTICULARS, '');
    const count = (this.repeats.get(kind) ?? 0) + 1;
    this.repeats.set(kind, count);
    if (count > MOST_OF_A_KIND) return;
    const more = count === MOST_OF_A_KIND ? ' (further warnings like this are not shown)' : '';
    this.warnings.push(`${this.name}${line ? `:${line}` : ''}: ${reason}${more}`);
  }

  private decode(bytes: Uint8Array, declared?: string): string {
    const { text, encoding, isGuessed = false } = decodeText(bytes, declared);
    if (text === undefined) this.fail(`the file cannot be read as ${encoding}; save it as UTF-8`);
    this.isGuessed = isGuessed;
    if (isGuessed) {
      this.warn(
        'the file is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8',
        lineAt(text, text.search(/\P{ASCII}/u)),
      );
    }
    return text;
  }
}

/** A file's text, in whatever encoding it was saved, with `\n` at the ends of its lines. */
export function readText(file: SourceFile): string {
  return new Source(file).text;
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
