import { execaSync } from 'execa';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { findUnannounced } from '../src/changesets.js';

it('wants a changeset for changed source, from the change until the release', async () => {
  const root = mkdtempSync(join(tmpdir(), 'floorplan-changesets-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  const git = (line: string) => execaSync('git', line.split(' '), { cwd: root });
  const commit = () => {
    git('add --all');
    git('-c user.name=test -c user.email=test@invalid commit --no-gpg-sign --message change');
  };
  const setVersion = (version: string) => {
    for (const folder of ['packages/core', 'apps/cli']) {
      const manifest = { name: `@floorplan/${folder.split('/')[1]}`, version };
      write(`${folder}/package.json`, JSON.stringify(manifest, null, 2));
    }
  };
  git('init');
  setVersion('1.0.0');
  write('.changeset/config.json', '{}');
  write('packages/core/src/index.ts', 'first');
  commit();
  for (const path of ['test/a.test.ts', 'README.md']) write(`packages/core/${path}`, 'no source');
  expect(await findUnannounced(root)).toEqual([]);

  write('packages/core/src/index.ts', 'second');
  commit();
  write('apps/web/src/new.ts', 'not yet committed');
  expect(await findUnannounced(root)).toEqual(['@floorplan/core', '@floorplan/cli']);

  write('.changeset/a.md', "---\n'@floorplan/core': patch\n---\n\nA change.\n");
  expect(await findUnannounced(root)).toEqual(['@floorplan/cli']);

  rmSync(join(root, '.changeset/a.md'));
  setVersion('1.0.1');
  expect(await findUnannounced(root)).toEqual([]);
  commit();
  expect(await findUnannounced(root)).toEqual([]);

  write('packages/core/src/index.ts', 'third');
  expect(await findUnannounced(root)).toEqual(['@floorplan/core']);
});
