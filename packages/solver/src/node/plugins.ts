import { InputError, type Representation } from '@floorplan/core';
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Extensions, KINDS, Members } from '../catalogue.js';

type Candidate = Record<string, unknown>;

/** The representations among what `loadExtensions` loads. */
export async function loadPlugins(specifiers: readonly string[]): Promise<Representation[]> {
  return [...((await loadExtensions(specifiers)).representations ?? [])];
}

/**
 * All that modules export for Floorplan, by default or by name. A specifier is a file, a
 * package's folder or an installed package, as seen from the working directory.
 */
export async function loadExtensions(specifiers: readonly string[]): Promise<Extensions> {
  if (specifiers.length === 0) return {};
  // Not imported above, so that a program can start its threads before it loads the solver.
  const { KINDS: kinds } = await import('../catalogue.js');
  const builtIn = Object.values(kinds).flatMap((row): readonly { name: string }[] => row.builtIn);
  const owners = new Map<unknown, unknown>(builtIn.map((entry) => [entry.name, entry]));
  owners.set('auto', undefined);
  const extensions: Record<string, Candidate[]> = {};
  for (const specifier of specifiers) {
    for (const { kind, candidate } of findExtensions(
      await importModule(specifier),
      specifier,
      kinds,
    )) {
      if (owners.get(candidate.name) === candidate) continue;
      if (owners.has(candidate.name)) {
        fail(specifier, `uses the name "${candidate.name}", which is taken`);
      }
      owners.set(candidate.name, candidate);
      (extensions[kind] ??= []).push(candidate);
    }
  }
  return extensions;
}

function fail(specifier: string, complaint: string): never {
  throw new InputError(`the plug-in ${specifier} ${complaint}`);
}

async function importModule(specifier: string): Promise<Record<string, unknown>> {
  try {
    const url = await locatePlugin(specifier);
    return await import(url);
  } catch (error) {
    return fail(specifier, `cannot be loaded: ${error instanceof Error ? error.message : error}`);
  }
}

/** The URL of the file that `loadPlugins` imports for a specifier. */
export async function locatePlugin(specifier: string): Promise<string> {
  const path = resolve(specifier);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) return pathToFileURL(path).href;
  if (!stats && (specifier.startsWith('.') || isAbsolute(specifier))) {
    throw new Error('there is no such file');
  }

  const { resolve: resolveImport } = await import('import-meta-resolve');
  const manifestPath = join(path, 'package.json');
  if (!existsSync(manifestPath)) return resolveImport(specifier, pathToFileURL('./').href);
  // A package that has an exports map can import itself by name.
  const require = createRequire(manifestPath);
  const { name, exports } = require(manifestPath) as { name: string; exports?: unknown };
  return exports
    ? resolveImport(name, pathToFileURL(manifestPath).href)
    : pathToFileURL(require.resolve(path)).href;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function findExtensions(
  exports: Record<string, unknown>,
  specifier: string,
  kinds: typeof KINDS,
): { kind: string; candidate: Candidate }[] {
  // CommonJS puts its named exports inside the default one.
  const nested = isObject(exports.default) ? Object.values(exports.default) : [];
  const candidates = [...Object.values(exports), ...nested].flat().filter(isObject);
  const matches = [...candidates, {}].flatMap((candidate) =>
    Object.entries(kinds).map(([kind, { noun, members }]) => {
      const present = Object.keys(members).filter((member) => member in candidate).length;
      return { kind, noun, candidate, present, faults: faultsOf(candidate, members) };
    }),
  );
  const valid = matches.filter(({ faults }) => faults.length === 0);
  if (valid.length > 0) return valid;

  const [{ noun, faults }] = matches.sort((a, b) => b.present - a.present);
  return fail(specifier, `exports no ${noun}: ${faults.join('; ')}`);
}

function faultsOf(candidate: Candidate, members: Members): string[] {
  return Object.entries(members)
    .filter(([member, [, holds]]) => !holds(candidate[member]))
    .map(([member, [expected]]) =>
      candidate[member] === undefined
        ? `"${member}" is missing (${expected})`
        : `"${member}" must be ${expected}`,
    );
}
