import { InputError } from '@floorplan/core';

/** By the end of a file's name. The first that fits counts. */
const FORMATS = {
  '.tcl': 'tcl',
  '.cfg': 'cfg',
  '.def': 'def',
  '.def.gz': 'def',
  '.pl': 'pl',
  '.librelane.json': 'macros',
  '.json': 'result',
} as const;

/** Of the files that hold a placement of a chip's macros. */
export const PLACEMENT_EXTENSIONS: readonly string[] = Object.keys(FORMATS);

export function formatOf(file: string): (typeof FORMATS)[keyof typeof FORMATS] {
  const found = Object.entries(FORMATS).find(([end]) => file.toLowerCase().endsWith(end));
  if (found) return found[1];
  throw new InputError(`the extension must be one of ${PLACEMENT_EXTENSIONS.join(' ')}`, { file });
}
