import readChangesets from '@changesets/read';
import { execaSync } from 'execa';
import { relative } from 'node:path';
import { publishedPackages } from './workspace.js';

/** All packages share one version, so any one manifest tells when it was last raised. */
const MANIFEST = 'apps/cli/package.json';
const VERSION_LINE = '-G"version":';
/** The folders of private packages that ship inside a published one. */
const SHIPS: Record<string, string[]> = { '@floorplan/cli': ['apps/web'] };
const NOT_SOURCE = ['test/**', 'api/**', '*.md', 'package.json'];

/**
 * The packages whose source has changed since the version was last raised, and which no changeset
 * names. It looks at this clone's own history and working tree, so it needs no branch or remote.
 */
export async function findUnannounced(root: string): Promise<string[]> {
  const git = (...args: string[]): string => execaSync('git', args, { cwd: root }).stdout;
  if (git('rev-parse', '--is-shallow-repository') === 'true') {
    throw new Error('a shallow clone does not show the last release: run "git fetch --unshallow"');
  }
  const isBeingReleased = git('diff', '--name-only', VERSION_LINE, 'HEAD', '--', MANIFEST) !== '';
  if (isBeingReleased) return [];
  const release = git('log', '-1', '--format=%H', VERSION_LINE, '--', MANIFEST);

  const hasChanged = (folder: string): boolean => {
    const paths = ['--', folder, ...NOT_SOURCE.map((part) => `:(exclude,glob)${folder}/${part}`)];
    const added = git('ls-files', '--others', '--exclude-standard', ...paths);
    return added + git('diff', '--name-only', release, ...paths) !== '';
  };
  const changesets = await readChangesets(root);
  const announced = new Set(changesets.flatMap(({ releases }) => releases.map(({ name }) => name)));
  return publishedPackages(root)
    .filter(({ name }) => !announced.has(name))
    .filter(({ name, folder }) =>
      [relative(root, folder).replaceAll('\\', '/'), ...(SHIPS[name] ?? [])].some(hasChanged),
    )
    .map(({ name }) => name);
}
