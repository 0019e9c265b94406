import { EncodingError } from '@floorplan/core';
import { inert } from './showing/terminal.js';

/** How many characters are shown on each side of the start of a fault. */
const CONTEXT = 36;

/** Runs `read`. If it finds fault with `encoding`, the error shows the token, underlined. */
export function pointingAtToken<T>(encoding: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof EncodingError) error.message += `\n${underline(encoding, error)}`;
    throw error;
  }
}

function underline(text: string, { start, end }: EncodingError): string {
  const from = Math.max(0, start - CONTEXT);
  const to = start + CONTEXT;
  const before = (from > 0 ? '…' : '') + inert(text.slice(from, start));
  const token = inert(text.slice(start, Math.min(end, to)));
  const after = inert(text.slice(end, to)) + (to < text.length ? '…' : '');
  return `  ${before}${token}${after}\n  ${' '.repeat(before.length)}${'^'.repeat(token.length || 1)}`;
}
