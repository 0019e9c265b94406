import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** With forward slashes, from the root. */
const testFiles = ['packages', 'apps', 'tooling']
  .flatMap((group) => readdirSync(root + group).map((name) => `${group}/${name}/test`))
  .filter((folder) => existsSync(root + folder))
  .flatMap((folder) =>
    readdirSync(root + folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.test\.tsx?$/.test(name))
      .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
const replacesModules = (file: string) =>
  /\bvi\.(mock|doMock)\(/.test(readFileSync(root + file, 'utf8'));

export default defineConfig(({ mode }) => {
  // The guard of past releases is for `pnpm check:promises`.
  const files = testFiles.filter(
    (file) => file.startsWith('tooling/guard/') === (mode === 'guard'),
  );
  return {
    resolve: {
      // Packages see each other's source, so a unit test needs no build.
      alias: [
        // Tests get the kernels with assertions, which `globalSetup` keeps up to date.
        { find: './binary.generated.js', replacement: './checked-binary.generated.js' },
        { find: '@floorplan/testing', replacement: `${root}tooling/testing/src/index.ts` },
        {
          find: /^@floorplan\/([\w-]+)(\/node|\/internal)?$/,
          replacement: `${root}packages/$1/src$2/index.ts`,
        },
      ],
    },
    test: {
      globalSetup: ['tooling/testing/src/build-kernels.ts'],
      setupFiles: ['tooling/testing/src/setup.ts'],
      testTimeout: 120_000,
      hookTimeout: 120_000,
      restoreMocks: true,
      // Test files share a process, and with it the loaded and optimised code, unless they replace modules.
      projects: [false, true].map((isolate) => ({
        extends: true,
        // Tests read it, to tell an exhaustive run.
        mode,
        test: {
          name: isolate ? 'isolated' : 'shared',
          include: files.filter((file) => replacesModules(file) === isolate),
          isolate,
        },
      })),
    },
  };
});
