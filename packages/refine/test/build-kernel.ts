import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Vitest runs this first, so that the tests get the kernel of the present source, with its assertions. */
export default function buildKernel(): void {
  const script = fileURLToPath(new URL('../kernel/build.js', import.meta.url));
  execFileSync(process.execPath, [script, '--checked'], { stdio: 'inherit' });
}
