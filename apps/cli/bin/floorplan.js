#!/usr/bin/env node
const BUNDLED = ['solve', 'pack', 'edit', 'inspect', 'check', 'convert', 'generate'];
const [command, ...flags] = process.argv.slice(2);

// Start-up counts against --time. A plug-in must share the packages, so it cannot use their bundle.
if (BUNDLED.includes(command) && !flags.some((flag) => flag.startsWith('--plugin'))) {
  require('../dist/launch.cjs');
} else {
  require('node:module').enableCompileCache?.();
  import('../dist/main.js');
}
