import { expect, it } from 'vitest';
import { findUnannounced } from '../src/changesets.js';
import { ROOT } from '../src/workspace.js';

it('has a changeset for each package whose source has changed since the last release', async () => {
  expect(await findUnannounced(ROOT), 'run "pnpm changeset" for these').toEqual([]);
});
