import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    // Packages see each other's source, so a unit test needs no build.
    alias: [
      { find: '@floorplan/testing', replacement: `${root}tooling/testing/src/index.ts` },
      {
        find: /^@floorplan\/([\w-]+)(\/node|\/internal)?$/,
        replacement: `${root}packages/$1/src$2/index.ts`,
      },
    ],
  },
  test: {
    include: ['{packages,apps,tooling}/*/test/**/*.test.{ts,tsx}'],
    setupFiles: ['tooling/testing/src/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
