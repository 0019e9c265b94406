import { execa } from 'execa';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { userEnvironment } from '../src/tarballs.js';
import { publishedPackages, ROOT } from '../src/workspace.js';

const PARTS = ['.changeset', 'apps', 'packages', 'tooling', 'package.json', 'pnpm-workspace.yaml'];

function copyOfWorkspace(): string {
  const copy = join(inject('scratch'), 'dry-run');
  for (const part of PARTS) {
    cpSync(join(ROOT, part), join(copy, part), { recursive: true, verbatimSymlinks: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  return copy;
}

/** A registry with nothing in it, so that not even a mistake can publish. */
async function emptyRegistry(methodsSeen: Set<string | undefined>): Promise<string> {
  const server = createServer((request, response) => {
    methodsSeen.add(request.method);
    response.writeHead(404).end('{}');
  });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

it('versions with changesets, and publishes in a dry run', async () => {
  const cwd = copyOfWorkspace();
  const run = execa({ cwd, env: userEnvironment(), extendEnv: false, preferLocal: true });
  await run`git init --quiet`;
  await run`changeset version`;
  expect(readdirSync(join(cwd, '.changeset'))).toEqual(['config.json']);
  const packages = publishedPackages(cwd);
  for (const { name, version, folder } of packages) {
    expect(version, `${name} needs a changeset`).not.toBe('0.0.0');
    expect(readFileSync(join(folder, 'CHANGELOG.md'), 'utf8')).not.toMatch(/- @floorplan\/\S+@\d/);
  }

  const methodsSeen = new Set<string | undefined>();
  const registry = await emptyRegistry(methodsSeen);
  await run`pnpm --recursive publish --dry-run --no-git-checks --report-summary --registry ${registry}`;
  const summary = JSON.parse(readFileSync(join(cwd, 'pnpm-publish-summary.json'), 'utf8'));
  const ids = (list: { name: string; version: string }[]): string[] =>
    list.map(({ name, version }) => `${name}@${version}`).sort();
  expect(ids(summary.publishedPackages)).toEqual(ids(packages));
  expect([...methodsSeen]).toEqual(['GET']);
});
