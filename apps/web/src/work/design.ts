import { toProblemInput, type ModuleInput, type Problem } from '@floorplan/core';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

export interface Design {
  readonly problem: Problem;
  /** The file that holds exactly this problem. An edited design has none. */
  readonly file?: string;
  /** What modules were before their kind was changed, so that changing it back restores them. */
  readonly formerKinds?: readonly ModuleInput[];
}

const hashes = new WeakMap<Problem, string>();

/** The hash that the command line's reports give this problem. */
export function hashOf(problem: Problem): string {
  const hash =
    hashes.get(problem) ?? bytesToHex(sha256(utf8ToBytes(JSON.stringify(toProblemInput(problem)))));
  hashes.set(problem, hash);
  return hash;
}
