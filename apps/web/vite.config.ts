import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const packages = fileURLToPath(new URL('../../packages', import.meta.url));

export default defineConfig({
  // The site works from any folder of any static host.
  base: './',
  // From source, so that `pnpm dev` shows a change to a package at once.
  resolve: {
    alias: [
      { find: /^@floorplan\/([\w-]+)(\/internal)?$/, replacement: `${packages}/$1/src$2/index.ts` },
    ],
  },
  esbuild: { jsx: 'automatic' },
  worker: { format: 'es' },
  build: {
    target: 'es2022',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    // With "license" in this name, pnpm would leave our own licence out of the command's tarball.
    license: { fileName: 'third-party-notices.md' },
  },
});
