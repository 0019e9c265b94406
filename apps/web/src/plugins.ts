import * as core from '@floorplan/core';
import type { Representation } from '@floorplan/core';
import * as coreInsides from '@floorplan/core/internal';
import { findRepresentation as findAmong, listKnown } from '@floorplan/solver';

/** What `floorplan ui --plugin` serves as `plugins.js`. A static host has an empty one. */
interface Plugins {
  readonly representations: readonly Representation[];
  /** As they were given on the command line. */
  readonly specifiers: readonly string[];
}

/** This thread's plug-ins, once `loadPlugins` has ended. */
export let plugins: Plugins = { representations: [], specifiers: [] };

export async function loadPlugins(url: string): Promise<void> {
  // The plug-ins take core from here, so that the errors they throw are of our classes.
  Object.assign(globalThis, { floorplanCore: { ...core, ...coreInsides } });
  plugins = await import(/* @vite-ignore */ url);
}

/** For the page: a worker has no document, and is told. */
export const pluginsUrl = (): string => new URL('plugins.js', document.baseURI).href;

export const listRepresentations = (): Representation[] =>
  listKnown('representations', { plugins: plugins.representations });

export const findRepresentation = (name: string): Representation =>
  findAmong(name, plugins.representations);

export const isPlugin = (name: string): boolean =>
  plugins.representations.some((plugin) => plugin.name === name);
