// Loading forty modules takes longer than a small search, so `solve` and its like also come as one script.
import { build, type Metafile, type Plugin } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const COMMON = { bundle: true, platform: 'node', format: 'cjs', target: 'node20' } as const;
const EXAMPLE = ['solve', '../../examples/microcontroller.json', '--moves', '30000'];
/** They fill the compile cache with what `auto` runs on small problems, where start-up counts most. */
const FIRST_RUNS = [
  EXAMPLE,
  [...EXAMPLE, '--objective', 'area'],
  ...['gpe', 'sequence-pair'].map((name) => [...EXAMPLE, '--representation', name]),
];

/** Few files are compressed, and no command of ours is another program, as Commander's can be. */
const ON_DEMAND: Plugin = {
  name: 'on-demand',
  setup(build) {
    build.onResolve(
      { filter: /^(fflate|node:child_process)$/ },
      ({ path, namespace, resolveDir }) =>
        namespace === 'file' ? { path, namespace: 'lazy', pluginData: resolveDir } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path, pluginData: resolveDir }) => {
      const names = Object.keys(createRequire(join(resolveDir, 'index.js'))(path));
      const getters = names.map((name) => `get ${name}() { return require('${path}').${name}; }`);
      return { contents: `module.exports = { ${getters.join()} };`, resolveDir };
    });
  },
};

/** Plain bytes are read much faster, and esbuild leaves regular expressions as they are. */
function inAscii(code: string): string {
  return code.replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function licences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return [...new Set(folders)]
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map(
          (name) =>
            `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, name), 'utf8')}`,
        ),
    )
    .join('\n\n');
}

export async function bundleSolve(folder: string): Promise<void> {
  const solver = createRequire(resolve('package.json')).resolve('@floorplan/solver');
  const { metafile, outputFiles } = await build({
    ...COMMON,
    entryPoints: ['src/quick-start/entry.ts'],
    write: false,
    alias: { 'solver-worker': createRequire(solver).resolve('#worker') },
    external: ['@resvg/resvg-js', 'import-meta-resolve'],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: '(function (require, bundleUrl) { "use strict";' },
    footer: { js: '})' },
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: 'none',
    lineLimit: 200,
    logLevel: 'error',
    metafile: true,
    plugins: [ON_DEMAND],
  });
  writeFileSync(join(folder, 'solve.bundle.js'), inAscii(outputFiles[0].text));
  // With "licence" in this name, pnpm would leave the project's own out of the package.
  writeFileSync(join(folder, 'solve.notices.txt'), licences(metafile));
  const launcher = join(folder, 'launch.cjs');
  await build({ ...COMMON, entryPoints: ['src/quick-start/launch.ts'], outfile: launcher });
  const env = { ...process.env, FLOORPLAN_EXTEND_CACHE: '1' };
  for (const run of FIRST_RUNS) execFileSync(process.execPath, [launcher, ...run], { env });
}
