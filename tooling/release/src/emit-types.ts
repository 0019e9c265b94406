// Writes every package's type declarations into its dist/. One compilation serves them all, and
// checks nothing, which `pnpm typecheck` does: so it takes seconds, and is part of every setup.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { entryPointsOf, publishedPackages, ROOT } from './workspace.js';

const RELATIVE_IMPORT = /((?:from |import\()['"]\.\.?\/[^'"]*)\.js(?=['"])/g;

/** Once for `import`, and once for `require`, whose declarations may not lean on the former. */
function writeBoth(stem: string, text: string): void {
  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(`${stem}.d.ts`, text);
  writeFileSync(`${stem}.d.cts`, text.replace(RELATIVE_IMPORT, '$1.cjs'));
}

function removeDeclarations(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (/\.d\.c?ts$/.test(name)) rmSync(join(folder, name));
  }
}

const entries = publishedPackages().flatMap((manifest) =>
  Object.entries(entryPointsOf(manifest)).map(([name, source]) => ({ ...manifest, name, source })),
);
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, ROOT);
const program = ts.createProgram(
  entries.map(({ folder, source }) => join(folder, source)),
  { ...options, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
);

for (const { folder } of entries) removeDeclarations(join(folder, 'dist'));
const { diagnostics } = program.emit(undefined, (path, text) => {
  const inDist = relative(ROOT, path).replace(/\bsrc\b/, 'dist');
  writeBoth(join(ROOT, inDist.replace(/\.d\.ts$/, '')), text);
});
if (diagnostics.length > 0) {
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
for (const { folder, name } of entries.filter((entry) => entry.name !== 'index')) {
  writeBoth(join(folder, 'dist', name), `export * from './${name}/index.js';\n`);
}
