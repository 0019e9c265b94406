// Compiles the kernel to WebAssembly, and writes that into a module, so that no bundler needs a loader.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Node 20 inlines no WebAssembly function, and most of the kernel's are smaller than a call. */
const LARGEST_INLINED = 400;

async function compile() {
  let binary;
  const flags =
    '-O3 --enable simd --runtime stub --noAssert --disableWarning 112 --use abort= --outFile kernel.wasm';
  const { error } = await asc.main(
    ['index.ts', '--baseDir', fileURLToPath(new URL('.', import.meta.url)), ...flags.split(' ')],
    { stderr: process.stderr, writeFile: (_, content) => void (binary = content) },
  );
  if (error) throw error;
  return binary;
}

function inline(binary) {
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

const base64 = Buffer.from(inline(await compile())).toString('base64');
writeFileSync(
  new URL('../src/kernel/binary.generated.ts', import.meta.url),
  `export const KERNEL: string = '${base64}';\n`,
);
