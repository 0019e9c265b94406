// Installs and builds a clone, with nothing but Node and npm.
import { pnpm } from './pnpm.js';

pnpm('install --frozen-lockfile --prod=false --config.confirm-modules-purge=false');
pnpm('build');
