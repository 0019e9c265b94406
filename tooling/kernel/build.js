// Compiles kernel/ of the package in the working folder to WebAssembly, and writes that into a module,
// so that no bundler needs a loader. With --checked, it makes the tests' twin, which has assertions.
// Either way it writes the bindings.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const isChecked = process.argv.includes('--checked');
const here = fileURLToPath(new URL('.', import.meta.url));
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

/** Node 20 inlines no WebAssembly function, and most of the kernel's are smaller than a call. */
const LARGEST_INLINED = 400;

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const flags = `-O3 --enable simd --runtime stub --disableWarning 112 --use abort= --outFile kernel.wasm`;
  const { error } = await asc.main(
    ['index.ts', '--baseDir', 'kernel', ...flags.split(' '), ...(isChecked ? [] : ['--noAssert'])],
    { stderr: process.stderr, writeFile: (_, content) => void (binary = content) },
  );
  if (error) throw error;
  return binary;
}

async function inline(binary) {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { Features } = binaryen;
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    Features.SIMD128 |
      Features.BulkMemory |
      Features.BulkMemoryOpt |
      Features.SignExt |
      Features.NontrappingFPToInt |
      Features.MutableGlobals,
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // The kernel's data begin beyond the first 1,024 bytes, so field offsets can be part of the loads.
  binaryen.setLowMemoryUnused(true);
  binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  return module.emitBinary();
}

/**
 * AssemblyScript's signatures are TypeScript's, once its number types have names there. A kernel
 * need not have a host or a phase.
 */
function bindings() {
  const find = (pattern, ...files) =>
    files.flatMap((file) =>
      [...read(join('kernel', file)).matchAll(pattern)].map(([, found]) => found),
    );
  const methods = (...files) =>
    find(/^export (?:declare )?function (\w+\([^)]*\): \w+)/gm, ...files).join(';\n');
  const setUps = readdirSync('kernel').filter((name) => name.startsWith('set-up'));
  return [
    ...['i32', 'f32', 'f64', 'usize'].map((type) => `type ${type} = number;`),
    'type bool = boolean;',
    `export interface KernelFunctions {\n${methods('index.ts', ...setUps)}\n}`,
    `export interface HostFunctions {\n${methods('host.ts')}\n}`,
    `export const PHASE_FIELDS = ${JSON.stringify(find(/^ +(\w+): f64;/gm, 'phase.ts'))} as const;\n`,
  ].join('\n');
}

const sourcesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => join(folder, name));

writeFileSync('src/kernel/bindings.generated.ts', bindings());
const compiler = join(here, 'node_modules/assemblyscript/package.json');
const sources = [...sourcesIn('kernel'), ...sourcesIn(here), compiler];
const stamp = `// ${createHash('sha256').update(sources.map(read).join()).digest('hex')}\n`;
const output = `src/kernel/${isChecked ? 'checked-binary' : 'binary'}.generated.ts`;
if (!read(output).startsWith(stamp)) {
  const base64 = Buffer.from(await inline(await compile())).toString('base64');
  writeFileSync(output, `${stamp}export const KERNEL: string = '${base64}';\n`);
}
