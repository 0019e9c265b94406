import { casePath, IS_WINDOWS } from '@floorplan/testing';
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BIN, floorplan, scratch, start } from './cli.js';

const OLD = 'the old content';
const QUICK = ['--moves', '100', '--threads', '1'];
const CHIP = {
  modules: Array.from({ length: 90 }, (_, at) => ({ name: `block${at}`, width: 9, height: 7 })),
};

/** A folder that has these files already, and a shell in which no file grows beyond 1 kB or so. */
function fullDisk(names: string[]) {
  const { path, read, write } = scratch();
  write('chip.json', CHIP);
  for (const name of names) write(name, OLD);
  return {
    path,
    write,
    outs: names.flatMap((name) => ['--out', name]),
    run(args: string[], redirection = '') {
      const script = `trap '' XFSZ; ulimit -f 2; exec "$@" ${redirection}`;
      const command = ['-c', script, 'sh', process.execPath, BIN, ...args];
      return spawnSync('sh', command, { cwd: path('.'), encoding: 'utf8' });
    },
    expectAllKept({ status, stderr }: { status: number | null; stderr: string }, failed = names) {
      for (const name of failed) expect(stderr).toContain(`${name}: cannot write this file`);
      expect(stderr).not.toContain('Wrote');
      expect(status).toBe(2);
      expect(names.map(read)).toEqual(names.map(() => OLD));
      expect(readdirSync(path('.')).sort()).toEqual(['chip.json', ...names].sort());
    },
  };
}

describe.skipIf(IS_WINDOWS)('a short write', () => {
  it('keeps each kind of result and picture, and the result is printed', () => {
    const kinds = ['json', 'csv', 'pl', 'rpt', 'floorplan', 'flp', 'svg', 'png'];
    const disk = fullDisk(kinds.map((kind) => `kept.${kind}`));
    const outcome = disk.run(['solve', 'chip.json', ...QUICK, '--json', ...disk.outs]);
    disk.expectAllKept(outcome);
    expect(JSON.parse(outcome.stdout).modules).toHaveLength(90);
  });

  it('keeps each kind of report and its pictures, and the report is printed', () => {
    const reports = ['html', 'json', 'csv', 'summary.csv', 'md', 'tex', 'txt'].map(
      (kind) => `kept.${kind}`,
    );
    const disk = fullDisk([...reports, 'chip-polish-lambda-0.svg']);
    const contest = ['--representations', 'polish', '--lambdas', '0,1,2,3,4,5,6,7', '--seeds', '1'];
    const outs = [...disk.outs.slice(0, -2), '--pictures', '.', '--json'];
    const outcome = disk.run(['compare', 'chip.json', ...contest, ...QUICK, ...outs]);
    disk.expectAllKept(outcome);
    expect(JSON.parse(outcome.stdout).runs).toHaveLength(8);
  });

  it('keeps a problem, and the problem is printed', () => {
    const disk = fullDisk(['kept.json']);
    const outcome = disk.run(['generate', '--modules', '300', '--json', ...disk.outs]);
    disk.expectAllKept(outcome);
    expect(JSON.parse(outcome.stdout).modules).toHaveLength(300);
  });

  it("of one file keeps all of a format's files", () => {
    const disk = fullDisk(['kept.blocks', 'kept.nets', 'kept.pl']);
    const args = ['generate', '--modules', '3', '--nets', '300', '--out', 'kept.blocks'];
    disk.expectAllKept(disk.run(args), ['kept.nets']);
  });

  it('to standard output is told', () => {
    const { status, stderr } = fullDisk([]).run(['generate', '--modules', '300'], '> cut.json');
    expect(stderr).toMatch(/^error: cannot write standard output: .*too large/);
    expect(status).toBe(2);
  });

  describe('to a study', () => {
    const wheel = ['compare', casePath('wheel'), '--representations', 'polish', ...QUICK];
    const contents = (folder: string) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\./.test(name));

    it('leaves no part of a run, and every run is reported', () => {
      const { path, run, write } = fullDisk([]);
      // The problem and the manifest fit, and a run does not.
      write('chip.json', { modules: CHIP.modules.slice(0, 15) });
      const args = ['compare', 'chip.json', ...wheel.slice(2), '--seeds', '2'];
      const { status, stdout, stderr } = run([...args, '--study', 's', '--json']);
      expect(stderr.match(/seed-\d.json: cannot write this file/g)).toHaveLength(2);
      expect(status).toBe(2);
      expect(JSON.parse(stdout).runs).toMatchObject([{ legal: true }, { legal: true }]);
      expect(contents(path('s/runs'))).toEqual([]);
    });

    it('keeps its manifest and its runs', async () => {
      const { path, run } = fullDisk([]);
      const study = ['--study', path('s'), '--json'];
      const first = await floorplan(...wheel, '--seeds', '1', ...study);
      const before = contents(path('s'));
      const { status, stderr } = run([...wheel, '--seeds', '300', ...study]);
      expect(stderr).toContain('study.json: cannot write this file');
      expect(status).toBe(2);
      expect(contents(path('s'))).toEqual(before);
      const { stdout } = await floorplan('compare', ...study);
      expect(JSON.parse(stdout)).toEqual(JSON.parse(first.stdout));
    });
  });
});

describe.skipIf(IS_WINDOWS)('a file that is replaced', () => {
  it('keeps its mode and the links to it', async () => {
    const { path, read, write } = scratch();
    chmodSync(write('real.json', OLD), 0o600);
    symlinkSync('real.json', path('link.json'));
    expect((await floorplan('generate', '--out', path('link.json'))).status).toBe(0);
    expect(lstatSync(path('link.json')).isSymbolicLink()).toBe(true);
    expect(statSync(path('real.json')).mode & 0o777).toBe(0o600);
    expect(JSON.parse(read('real.json')).modules).toHaveLength(30);
  });
});

describe('closed standard output and standard error', () => {
  it.each([
    ['solve', casePath('wheel'), ...QUICK],
    ['compare', casePath('wheel'), ...QUICK, '--representations', 'polish', '--seeds', '2'],
    ['generate', '--json'],
  ])('cost %s no file', async (...args) => {
    const { path, read } = scratch();
    const { child, outcome } = start(...args, '--out', path('a.json'), '--out', path('b.json'));
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await outcome).status).toBe(0);
    for (const name of ['a.json', 'b.json']) expect(JSON.parse(read(name)).version).toBe(1);
  });
});
