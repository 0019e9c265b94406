export interface DecodedText {
  /** Undefined if the bytes are not in the encoding that they show or that was declared. */
  readonly text?: string;
  readonly encoding: string;
  /** Whether the bytes are not UTF-8, and nothing says what they are. */
  readonly isGuessed?: boolean;
}

/** The one place where a user's bytes become text. A byte-order mark stays in it. */
export function decodeText(bytes: Uint8Array, declared?: string): DecodedText {
  const encoding = unicodeForm(bytes) ?? declared ?? 'utf-8';
  const text = decode(bytes, encoding);
  if (text !== undefined || encoding !== 'utf-8') return { text, encoding };
  // Every format's syntax is ASCII, so the wrong code page only misspells names.
  return { text: decode(bytes, 'windows-1252'), encoding: 'windows-1252', isGuessed: true };
}

/** What a byte-order mark shows, or the zero byte of an ASCII character in UTF-16. */
function unicodeForm([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0)) return 'utf-16be';
  return undefined;
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1, and so loses € and œ.
    return decoder.decode(bytes, { stream: encoding !== 'utf-8' }) + decoder.decode();
  } catch {
    return undefined;
  }
}
