import { InputError } from '@floorplan/core';
import { decodeText } from '@floorplan/core/internal';

export interface TclCommand {
  readonly words: string[];
  readonly line: number;
  /** Whether a word has a variable or a command in it, which only running the script would tell. */
  readonly isComputed: boolean;
}

/** Spaces, and a line's end after a backslash. */
const GAP = /(?:[ \t\r]|\\\r?\n)*/y;
const COMMENT = /#(?:\\[^]|[^\\\n])*/y;
const QUOTED = /"((?:\\[^]|[^\\"])*)"/y;
const BARE = /(?:\\[^\r\n]|[^\s;\\])+/y;
const BYTES = /\[encoding convertfrom identity \[binary format H\* ((?:[\da-f]{2})+)\]\]/y;
const ESCAPE = /\\(u[\da-fA-F]{1,4}|[^])/g;

/** Splits a script into commands and words, and runs nothing. */
export function splitTcl(text: string, file: string): TclCommand[] {
  const commands: TclCommand[] = [];
  let [at, line] = [0, 1];
  const pass = (end: number): string => {
    const passed = text.slice(at, end);
    line += passed.split('\n').length - 1;
    at = end;
    return passed;
  };
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pass(pattern.lastIndex) : undefined;
  };
  const fail = (reason: string): never => {
    throw new InputError(reason, { file, line });
  };

  for (; at < text.length; pass(at + 1)) {
    take(GAP);
    take(COMMENT);
    const command = { words: [] as string[], line, isComputed: false };
    for (; at < text.length && text[at] !== '\n' && text[at] !== ';'; take(GAP)) {
      if (text[at] === '{') {
        command.words.push(
          pass(endOfBraces(text, at) ?? fail('a brace is never closed')).slice(1, -1),
        );
        continue;
      }
      const bytes = take(BYTES);
      if (bytes) {
        command.words.push(textOfBytes(bytes) ?? fail('these bytes are not text'));
        continue;
      }
      const raw = text[at] === '"' ? take(QUOTED)?.slice(1, -1) : take(BARE);
      const word = raw ?? fail('this is not Tcl that can be read');
      command.isComputed ||= /[$[]/.test(word.replace(ESCAPE, ''));
      command.words.push(word.replace(ESCAPE, unescape));
    }
    if (command.words.length > 0) commands.push(command);
  }
  return commands;
}

const unescape = (_escape: string, code: string): string =>
  code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : code;

function endOfBraces(text: string, start: number): number | undefined {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  return undefined;
}

/** One word that stands for exactly this text, whatever is in it. */
export function tclWord(text: string): string {
  const suitsBraces = /^[!-z|~]*$/.test(text) && !text.endsWith('\\');
  if (suitsBraces) return `{${text}}`;
  return text.replace(/\W/g, (character) =>
    /[!-~]/.test(character)
      ? `\\${character}`
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** One word that reaches the tool as exactly these bytes, where Tcl would hand any text on as UTF-8. */
export function tclBytes(bytes: Uint8Array): string {
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return `[encoding convertfrom identity [binary format H* ${digits}]]`;
}

function textOfBytes(word: string): string | undefined {
  const pairs = word.slice(word.lastIndexOf(' ')).match(/\w\w/g) ?? [];
  return decodeText(Uint8Array.from(pairs, (pair) => parseInt(pair, 16))).text;
}
