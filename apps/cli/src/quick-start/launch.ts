// Runs the bundle of `solve` with a compile cache of its own, as Node 20 has none.
import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

type Bundle = (require: NodeJS.Require, url: string) => void;

const BUNDLE = join(__dirname, 'solve.bundle.js');
const CACHE = join(__dirname, 'solve.cache');
/** Only a clone has it. All its packages are built at once. */
const BUILT_PACKAGE = join(__dirname, '../../../packages/core/dist/index.js');

/** Whether the packages were built again without this bundle of them. */
function isStale(): boolean {
  const built = statSync(BUILT_PACKAGE, { throwIfNoEntry: false });
  return built !== undefined && built.mtimeMs > statSync(BUNDLE).mtimeMs;
}

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

/** A cache holds the functions that have run, so only a search that ended well makes a good one. */
function writeCache(script: Script): void {
  const isSearch =
    process.argv[2] === 'solve' && !process.argv.some((flag) => /^(-h|--help)$/.test(flag));
  if (!isSearch || process.exitCode !== 0) return;
  const draft = `${CACHE}.${process.pid}`;
  try {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, CACHE);
  } catch {
    // Where the folder may not be written to, each start compiles anew.
    if (existsSync(draft)) rmSync(draft);
  }
}

function runBundle(): void {
  const script = new Script(readFileSync(BUNDLE, 'latin1'), {
    filename: BUNDLE,
    cachedData: readCache(),
  });
  // V8 rejects a cache that another version of it has made. The build adds run after run to a good one.
  if (script.cachedDataRejected !== false || process.env.FLOORPLAN_EXTEND_CACHE)
    process.once('exit', () => writeCache(script));
  (script.runInThisContext() as Bundle)(require, pathToFileURL(__filename).href);
}

if (isMainThread && isStale()) void import(pathToFileURL(join(__dirname, 'main.js')).href);
else runBundle();
