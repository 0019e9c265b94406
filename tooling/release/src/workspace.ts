import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export interface Package {
  name: string;
  version: string;
  private?: boolean;
  exports?: Record<string, string | { import: { types: string } }>;
  imports?: Record<string, string>;
  dependencies?: Record<string, string>;
  folder: string;
}

/** The packages that a release publishes. */
export function publishedPackages(root = ROOT): Package[] {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder): Package => {
      return { ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')), folder };
    })
    .filter((manifest) => !manifest.private);
}

/** The source of each entry point, by its name in dist/. "./node" is built from src/node/index.ts. */
export function entryPointsOf({ exports = {} }: Package): Record<string, string> {
  const subpaths = Object.keys(exports).filter((subpath) => typeof exports[subpath] === 'object');
  return Object.fromEntries(
    subpaths.map((subpath) => [subpath.slice(2) || 'index', `src/${subpath}/index.ts`]),
  );
}

/** The named packages, and those of the workspace that they need. */
export function withDependencies(...names: string[]): Package[] {
  const all = publishedPackages();
  const needed = new Set(names);
  for (const name of needed) {
    const { dependencies = {} } = all.find((manifest) => manifest.name === name) ?? {};
    for (const dependency of Object.keys(dependencies)) needed.add(dependency);
  }
  return all.filter(({ name }) => needed.has(name));
}
