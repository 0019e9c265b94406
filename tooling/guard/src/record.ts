// Adds the version that is built to the guard, with files that this version makes.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { listFlags } from './losses.js';
import { BIN, CHIP_FLAGS, KEPT_RELEASES, ROOT } from './releases.js';

const SEARCH = '--moves 30000 --threads 1';
/** A release that fails half way must not be taken for a whole one. */
const DRAFT = join(ROOT, 'out/release');

function floorplan(commandLine: string): string {
  const args = [BIN, ...commandLine.split(' ')];
  return execFileSync(process.execPath, args, { cwd: DRAFT, encoding: 'utf8', stdio: 'pipe' });
}

function recordApi(): void {
  for (const name of readdirSync(join(ROOT, 'packages'))) {
    const reports = join(ROOT, 'packages', name, 'api');
    for (const report of readdirSync(reports)) {
      cpSync(join(reports, report), join(DRAFT, 'api', `${name}.${report}`));
    }
  }
}

function recordFlags(): void {
  const [, commands] = floorplan('--help').split(/^Commands:$|^Examples:$/m);
  const lines = Array.from(commands.matchAll(/^ {2}(?!help\b)([\w-]+)/gm), ([, command]) =>
    [command, ...listFlags(floorplan(`${command} --help`)).sort()].join(' '),
  );
  writeFileSync(join(DRAFT, 'flags.txt'), `${lines.join('\n')}\n`);
}

function recordProblems(): string[] {
  const files = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.json'));
  for (const file of files) floorplan(`convert ../../examples/${file} --out problems/${file}`);
  return files.map((file) => basename(file, '.json'));
}

/** Whether there is a legal result to record. An encoding may decline a problem, or miss. */
function recordResult(problem: string, encoding: string): boolean {
  const method = `--representation ${encoding} --no-refine ${SEARCH}`;
  try {
    const result = floorplan(`solve problems/${problem}.json ${method} --json`);
    writeFileSync(join(DRAFT, `results/${problem}.${encoding}.json`), result);
    return true;
  } catch {
    return false;
  }
}

function recordResults(problems: readonly string[]): void {
  for (const problem of problems) {
    floorplan(`solve problems/${problem}.json ${SEARCH} --out results/${problem}.auto.json`);
  }
  const { representations } = JSON.parse(floorplan('list --json')) as {
    representations: { name: string }[];
  };
  for (const { name } of representations) {
    const isRecorded = problems.some((problem) => recordResult(problem, name));
    if (!isRecorded) throw new Error(`${name} solves none of the examples`);
  }
}

function recordStudy(): void {
  const contest = '--representations polish,gpe,boundary --seeds 4';
  const command = `compare problems/boundaries.json ${contest} ${SEARCH} --study study --json`;
  writeFileSync(join(DRAFT, 'study-report.json'), floorplan(command));
}

function recordChip(): void {
  cpSync(join(ROOT, 'examples/chip'), join(DRAFT, 'chip'), { recursive: true });
  const files = ['macros.tcl', 'macros.cfg', 'macros.librelane.json', 'result.json'];
  const outs = files.map((file) => `--out chip/${file}`).join(' ');
  floorplan(`solve chip/tile.def ${CHIP_FLAGS} ${SEARCH} ${outs}`);
}

rmSync(DRAFT, { recursive: true, force: true });
for (const part of ['problems', 'results']) mkdirSync(join(DRAFT, part), { recursive: true });
const folder = join(KEPT_RELEASES, floorplan('--version').trim());
if (existsSync(folder)) throw new Error(`${folder} exists: apply the changesets first`);
recordApi();
recordFlags();
recordResults(recordProblems());
recordStudy();
recordChip();
renameSync(DRAFT, folder);
console.log(`Wrote ${folder}`);
