import { describe, expect, it } from 'vitest';
import { findLosses } from '../src/losses.js';
import { CHIP_FLAGS, listReleases } from '../src/releases.js';
import { workspaceOf } from './workspace.js';

const releases = listReleases().filter((release) => release.has('chip'));

describe.each(releases)('the chip of release $name', (release) => {
  const { json } = workspaceOf(release);
  const { legal, core, modules } = JSON.parse(release.read('chip/result.json'));
  const placements = release.list('chip').filter((name) => /^(macros|result)\./.test(name));

  it.each(placements)('passes the check with %s, at the places of its result', (name) => {
    const checked = json(`check chip/tile.def chip/${name} ${CHIP_FLAGS} --json`);
    expect(findLosses({ legal, core, modules }, checked)).toEqual([]);
  });
});
