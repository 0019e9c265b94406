import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { casePath, findProgram, freePort, startRedis } from '@floorplan/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { floorplan, scratch, start } from './cli.js';
import { DAWDLE, floorplansOf, heard, pluginSource, reportOf } from './comparisons.js';
import { inProcess } from './in-process.js';

const redisServer = findProgram('redis-server');
const WHEEL = casePath('wheel');
const PASSWORD = 'sesame';

let localFloorplans: Promise<unknown[]> | undefined;

async function setUp() {
  const redis = await startRedis(redisServer!, PASSWORD);
  onTestFinished(redis.stop);
  const { path, write } = scratch();
  const plugin = ['--plugin', write('slow.mjs', pluginSource({ slow: DAWDLE }))];
  const contest = [
    'compare',
    WHEEL,
    '--representations',
    'slow',
    '--seeds',
    '4',
    '--moves',
    '200',
    '--json',
  ];
  const local = [
    ...contest,
    '--threads',
    '1',
    '--plugin',
    write('quick.mjs', pluginSource({ slow: '' })),
  ];
  const queued = [...contest, ...plugin, '--queue', redis.url, '--study', path('study')];
  const worker = () => start('worker', '--queue', redis.url, '--threads', '1', ...plugin);
  const expected = () => (localFloorplans ??= reportOf(floorplan(...local)).then(floorplansOf));
  return { redis, path, queued, worker, expected };
}

describe.skipIf(!redisServer)('compare --queue', () => {
  it('counts each run once when a worker is killed, and keeps the password to itself', async () => {
    const { path, queued, worker, expected } = await setUp();
    const workers = [worker(), worker()];
    await Promise.all(workers.map(({ child }) => heard(child, /Taking runs/)));
    const { outcome } = start(...queued, '--out', path('study/report.html'));
    await heard(workers[0].child, /Began/);
    workers[0].child.kill('SIGKILL');

    expect(floorplansOf(await reportOf(outcome))).toEqual(await expected());
    const { stderr } = await outcome;
    expect(stderr).toContain('2 workers, 2 threads');
    expect(stderr.match(/^\[\d\/4\]/gm)).toHaveLength(4);
    workers[1].child.kill('SIGINT');
    const outcomes = await Promise.all([outcome, ...workers.map((each) => each.outcome)]);
    expect(outcomes[2].status).toBe(0);
    const files = readdirSync(path('study'), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.includes('.'))
      .map((name) => readFileSync(join(path('study'), name), 'utf8'));
    expect(files).toHaveLength(4 + 3);
    expect(JSON.stringify([outcomes, files])).not.toContain(PASSWORD);
  });

  it('completes after a restart in which Redis forgets everything', async () => {
    const { redis, queued, worker, expected } = await setUp();
    worker();
    const { child, outcome } = start(...queued);
    await heard(child, /\[1\/4\]/);
    await redis.restart();
    expect(floorplansOf(await reportOf(outcome))).toEqual(await expected());
    expect((await outcome).stderr).toMatch(/Lost Redis[^]*Redis is back[^]*\[4\/4\]/);
  });

  it('collects the runs that ended while it was killed', async () => {
    const { queued, worker } = await setUp();
    const taker = worker();
    const allEnded = heard(taker.child, /(Ended[^]*){4}/);
    const { child } = start(...queued);
    await heard(child, /\[1\/4\]/);
    child.kill('SIGKILL');
    await allEnded;
    expect((await reportOf(floorplan(...queued))).runs).toHaveLength(4);
    taker.child.kill('SIGINT');
    expect((await taker.outcome).stderr.match(/Began/g)).toHaveLength(4);
  });
});

describe('a queue that cannot be used', () => {
  it.each([
    [/cannot use Redis at redis:\/\/127.0.0.1:\d+: .*ECONNREFUSED/, 'compare', '--queue=redis://'],
    [/cannot use Redis at/, 'worker', '--queue=redis://'],
    [/must be a URL such as/, 'compare', '--queue='],
    [/unknown option/, 'compare', '--queeu=redis://'],
  ])('exits 2 with %s, and without the password', async (message, command, flag) => {
    const problem = command === 'compare' ? [WHEEL] : [];
    const url = `${flag}:${PASSWORD}@127.0.0.1:${await freePort()}`;
    const { status, stdout, stderr } = await (command === 'compare' ? inProcess : floorplan)(
      command,
      ...problem,
      url,
    );
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain(PASSWORD);
  });
});
