import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { publishedPackages } from '../src/workspace.js';

const reportFolder = mkdtempSync(join(tmpdir(), 'floorplan-api-'));
afterAll(() => rmSync(reportFolder, { recursive: true }));

const entryPoints = publishedPackages().flatMap(({ name, folder, exports = {} }) =>
  Object.entries(exports).flatMap(([subpath, target]) =>
    // The packages' insides carry no promise.
    typeof target === 'string' || subpath === './internal'
      ? []
      : { specifier: name + subpath.slice(1), folder, types: join(folder, target.import.types) },
  ),
);

function configFor({ folder, types }: (typeof entryPoints)[number]): ExtractorConfig {
  const compilerOptions = {
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'Bundler',
    types: [],
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      compiler: { overrideTsconfig: { compilerOptions, files: [types] }, skipLibCheck: true },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder,
        reportTempFolder: reportFolder,
        includeForgottenExports: true,
      },
    },
  });
}

// One compilation serves every package.
const compilerState = CompilerState.create(configFor(entryPoints[0]), {
  additionalEntryPoints: entryPoints.map(({ types }) => types),
});

it.each(entryPoints)('$specifier has the API that its report says', async (entryPoint) => {
  const { errorCount } = Extractor.invoke(configFor(entryPoint), {
    compilerState,
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
  expect(errorCount).toBe(0);

  // Without the tool's remarks on comments, which are no part of the API.
  const report = readFileSync(join(reportFolder, 'report.api.md'), 'utf8').replace(
    /^ *\/\/ (@public )?\(undocumented\)\n|^\/\/ @public\n/gm,
    '',
  );
  const committed = join(entryPoint.folder, 'api', `${basename(entryPoint.types, '.d.ts')}.api.md`);
  await expect(report).toMatchFileSnapshot(
    committed,
    'if the change is meant, run "pnpm api:update" and "pnpm changeset"',
  );
});
