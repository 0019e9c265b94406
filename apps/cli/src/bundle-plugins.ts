import { InputError } from '@floorplan/core';
import { loadPlugins, locatePlugin } from '@floorplan/solver/node';
import type { BuildFailure, Plugin } from 'esbuild';
import { fileURLToPath } from 'node:url';

/** The web app lends the plug-ins its own core. */
const CORE_FROM_APP: Plugin = {
  name: 'core-from-app',
  setup(build) {
    build.onResolve({ filter: /^@floorplan\/core(\/internal)?$/ }, ({ path }) => ({
      path,
      namespace: 'app',
    }));
    build.onLoad({ filter: /./, namespace: 'app' }, () => ({
      contents: 'module.exports = globalThis.floorplanCore;',
    }));
  },
};

/** The plug-ins' representations with all that they import, as the web app's `plugins.js`. */
export async function bundlePlugins(specifiers: readonly string[]): Promise<string> {
  // Loading them here first gives the errors that every other command gives.
  const names = (await loadPlugins(specifiers)).map(({ name }) => name);
  if (names.length === 0)
    throw new InputError('the web app takes only plug-ins that export a representation');
  const paths = (await Promise.all(specifiers.map(locatePlugin))).map((url) => fileURLToPath(url));
  const { build } = await import('esbuild');
  try {
    const { outputFiles } = await build({
      stdin: { contents: entryPoint(paths, names, specifiers), resolveDir: '.' },
      bundle: true,
      format: 'esm',
      write: false,
      logLevel: 'silent',
      plugins: [CORE_FROM_APP],
    });
    return outputFiles[0].text;
  } catch (error) {
    const [fault] = (error as Partial<BuildFailure>).errors ?? [];
    if (!fault) throw error;
    const { file, line } = fault.location ?? {};
    throw new InputError(`this plug-in cannot run in a browser: ${fault.text}`, { file, line });
  }
}

/** It looks where `loadPlugins` does: in each export, and in each member of the default one. */
function entryPoint(paths: string[], names: string[], specifiers: readonly string[]): string {
  return `
    ${paths.map((path, index) => `import * as plugin${index} from ${JSON.stringify(path)};`).join('\n')}
    const exported = [${paths.map((_, index) => `plugin${index}`)}]
      .flatMap((plugin) => [...Object.values(plugin), ...Object.values(plugin.default ?? {})])
      .flat();
    export const representations = ${JSON.stringify(names)}.map((name) =>
      exported.find((entry) => entry?.name === name && entry.create),
    );
    export const specifiers = ${JSON.stringify(specifiers)};`;
}
