import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Vitest runs this first, so that the tests get the kernels of the present source, with their assertions. */
export default function buildKernels(): void {
  const script = fileURLToPath(new URL('../../kernel/build.js', import.meta.url));
  const packages = fileURLToPath(new URL('../../../packages', import.meta.url));
  for (const cwd of readdirSync(packages).map((name) => join(packages, name))) {
    if (existsSync(join(cwd, 'kernel')))
      execFileSync(process.execPath, [script, '--checked'], { cwd, stdio: 'inherit' });
  }
}
