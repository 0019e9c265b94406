import { cp } from 'node:fs/promises';
import { defineConfig } from 'tsup';
import { bundleSolve } from './bundle-solve.js';

export default defineConfig({
  entry: ['src/main.ts'],
  format: 'esm',
  target: 'node20',
  clean: true,
  async onSuccess() {
    await cp('../web/dist', 'dist/web', { recursive: true });
    await bundleSolve('dist');
  },
});
