// Builds every library's JavaScript into its dist/. One process serves them all, since starting one
// for each would take ten times as long as the building.
import { build } from 'tsup';
import { entryPointsOf, publishedPackages } from './workspace.js';

for (const manifest of publishedPackages()) {
  const { folder, imports = {} } = manifest;
  const entry = entryPointsOf(manifest);
  if (Object.keys(entry).length === 0) continue;
  // A private entry point, such as "#worker", is built from src/node/worker.ts.
  for (const name of Object.keys(imports)) entry[name.slice(1)] = `src/node/${name.slice(1)}.ts`;

  // tsup takes the dependencies, which it leaves out, from the manifest in the working folder.
  process.chdir(folder);
  await build({
    ...{ config: false, entry, format: ['esm', 'cjs'], target: 'es2022', shims: true },
    // "./internal" must have the very classes of the main entry point, in CommonJS too.
    splitting: 'internal' in entry || undefined,
    esbuildOptions: (options) => void (options.absWorkingDir = folder),
  });
}
