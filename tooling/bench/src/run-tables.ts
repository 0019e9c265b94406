import { Command, InvalidArgumentError } from 'commander';
import { sum } from 'd3-array';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { whyAbsent } from './circuits/sources.js';
import { fromRoot, fromUser } from './files.js';
import { Bench } from './measuring/bench.js';
import { openCheckout, type Checkout } from './measuring/checkout.js';
import { describeJob, secondsPerRun } from './measuring/job.js';
import { besideBaseline } from './page/baseline.js';
import { describeOrigin, FRONT_PAGE, plotPath, readPages, withSection } from './page/document.js';
import { foldersRead, type Table } from './page/table.js';
import { TABLES } from './tables/index.js';

interface Options {
  only?: Table[];
  parquet?: string;
  blobb?: string;
  openroad?: string;
  tinyRocket?: string;
  release?: Checkout;
  baseline?: Checkout;
  match?: RegExp;
  saved?: string;
  reuse?: boolean;
  quick?: boolean;
  seeds?: number;
  list?: boolean;
}

/** A parser for Commander, which shows what `parse` throws as a fault of the argument. */
function argument<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

function existingPath(path: string): string {
  if (existsSync(fromUser(path))) return fromUser(path);
  throw new InvalidArgumentError('It does not exist.');
}

function seedCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of 1 or more.');
}

function tablesNamed(names: string): Table[] {
  return names.split(',').map((name) => {
    const table = TABLES.find((each) => each.name === name);
    if (table) return table;
    throw new InvalidArgumentError(`The tables are ${TABLES.map((each) => each.name).join(', ')}.`);
  });
}

/** The time of the runs that are not saved yet. A run that tables share counts once. */
function showEstimate(bench: Bench, tables: readonly Table[]): string {
  const runs = bench.missing(tables.flatMap(({ jobs }) => jobs));
  const seconds = sum(runs, ({ job }) => secondsPerRun(job));
  return `${((seconds + sum(tables, ({ besides }) => besides?.seconds)) / 60).toFixed(1)} min`;
}

function list(bench: Bench, tables: readonly Table[]): void {
  const line = (name: string, some: readonly Table[], folders: string[] = []): void =>
    console.log(
      `${name.padEnd(12)}${showEstimate(bench, some).padStart(9)}  ${folders.join(', ')}`,
    );
  for (const table of tables) line(table.name, [table], foldersRead(table));
  line('in all', tables);
}

function write(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function publish(bench: Bench, table: Table, docs: string): Promise<string> {
  bench.origins.clear();
  const section = await table.write(bench);
  const origin = describeOrigin(foldersRead(table), bench.origins);
  const before = readPages(docs);
  for (const [name, page] of withSection(before, table.name, section, origin)) {
    if (page === before.get(name)) continue;
    const path = join(docs, name);
    write(path, await format(page, { ...(await resolveConfig(path)), parser: 'markdown' }));
  }
  if (section.plot) write(join(docs, plotPath(table.name)), section.plot);
  return section.markdown;
}

function whySkipped(bench: Bench, table: Table): string | undefined {
  const absent = foldersRead(table).find((folder) => !existsSync(join(bench.folder, folder)));
  if (absent) return whyAbsent(absent);
  if (bench.options.baseline)
    return table.jobs.length > 0 ? undefined : 'it has no case to compare';
  return table.lacks?.(bench);
}

/** A table that breaks does not stop the rest, and each is written as soon as it ends. */
async function runTables(bench: Bench, tables: readonly Table[]): Promise<void> {
  const { baseline, quick } = bench.options;
  const docs = fromRoot(quick ? 'out/bench' : 'docs');
  if (quick) for (const [name, page] of readPages(fromRoot('docs'))) write(join(docs, name), page);
  for (const table of tables) {
    const reason = whySkipped(bench, table);
    console.log(
      `\n${table.name}: ${reason ? `skipped, as ${reason}` : showEstimate(bench, [table])}`,
    );
    if (reason) continue;
    try {
      await bench.measure(table.jobs);
      const text = baseline ? besideBaseline(bench, table.jobs) : await publish(bench, table, docs);
      console.log(await format(text, { parser: 'markdown' }));
    } catch (error) {
      console.error(`The table ${table.name} was not measured: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
  if (!baseline) console.log(`\nThe tables' index is in ${join(docs, FRONT_PAGE)}.`);
}

/** Beside a baseline, a table is its jobs alone. */
function chooseTables({ only = [...TABLES], baseline, match = /./ }: Options): Table[] {
  if (!baseline) return only;
  return only.map((table) => {
    const jobs = table.jobs.filter((job) => match.test(describeJob(job)));
    return { ...table, jobs, besides: undefined };
  });
}

await new Command('pnpm bench:tables')
  .description(
    'Measure the tables of docs/benchmarks.md and docs/benchmarks/, and write them there.',
  )
  .argument('[folder]', 'the folder of circuits, from "pnpm bench:fetch"', existingPath)
  .option('--only <a,b>', 'these tables alone, in this order', tablesNamed)
  .option('--list', 'print the tables, the time that each still needs, and its folders')
  .option('--parquet <path>', 'a Parquet binary to run alongside', existingPath)
  .option('--blobb <path>', 'a BloBB binary to run alongside', existingPath)
  .option('--openroad <path>', 'an OpenROAD binary that places and routes the chips', existingPath)
  .option('--tiny-rocket <folder>', "tinyRocket's design.def and LEFs, to route too", existingPath)
  .option(
    '--release <checkout>',
    'with --openroad, route the macros of this built checkout too',
    argument((path) => openCheckout(fromUser(path))),
  )
  .option(
    '--baseline <checkout>',
    'run each case with this built checkout too, and print both in place of writing the page',
    argument((path) => openCheckout(fromUser(path))),
  )
  .option(
    '--match <pattern>',
    'with --baseline, only the cases whose command matches',
    argument((pattern) => new RegExp(pattern)),
  )
  .option('--saved <folder>', 'where runs are kept (default: out/bench/runs)', fromUser)
  .option('--reuse', 'use saved runs even if the code has changed since')
  .option('--seeds <n>', 'at most this many seeds a figure', seedCount)
  .option('--quick', 'one short run a figure, written to out/bench and not to the docs')
  .action(async (folder: string | undefined, options: Options, command: Command) => {
    if (!folder && !options.list) command.error('error: name the folder of circuits');
    if (options.match && !options.baseline) command.error('error: --match needs --baseline');
    const { saved = fromRoot('out/bench/runs') } = options;
    const bench = new Bench({ ...options, folder, saved, checkout: openCheckout(fromRoot('')) });
    if (options.list) list(bench, chooseTables(options));
    else await runTables(bench, chooseTables(options));
    bench.close();
  })
  .parseAsync();
