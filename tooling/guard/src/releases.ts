import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const BIN = join(ROOT, 'apps/cli/bin/floorplan.js');
export const KEPT_RELEASES = join(ROOT, 'tooling/guard/releases');
/** Under which each release's chip was placed. */
export const CHIP_FLAGS = '--halo 1 --constraints chip/constraints.json';

/** What one release stored and offered. The README lists its parts. */
export interface Release {
  readonly name: string;
  readonly folder: string;
  has(part: string): boolean;
  list(part: string): string[];
  read(path: string): string;
}

/** The releases kept here, and any newer ones among the reference material. */
export function listReleases(): Release[] {
  const homes = [join(ROOT, '../shared/released'), KEPT_RELEASES];
  const folders = new Map<string, string>();
  for (const home of homes.filter(existsSync)) {
    for (const entry of readdirSync(home, { withFileTypes: true })) {
      if (entry.isDirectory()) folders.set(entry.name, join(home, entry.name));
    }
  }
  return Array.from(folders, ([name, folder]) => ({
    name,
    folder,
    has: (part) => existsSync(join(folder, part)),
    list: (part) => readdirSync(join(folder, part)),
    read: (path) => readFileSync(join(folder, path), 'utf8'),
  }));
}
