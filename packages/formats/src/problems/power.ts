import type { Module } from '@floorplan/core';
import { isNumber, joinLines, readLines } from '../text/line.js';
import type { Source } from '../text/source.js';
import { listNames, quote } from '../text/wording.js';
import type { Draft } from './draft.js';

/** Reads rows of `name power` into the modules' attribute `power`. */
export function readPower(source: Source, draft: Draft): void {
  const lines = [...readLines(source)];
  const isTitle = ([name, value]: readonly string[]): boolean =>
    !draft.has(name) && !isNumber(value);
  for (const line of lines.length > 1 && isTitle(lines[0].words) ? lines.slice(1) : lines) {
    if (line.words.length !== 2) line.expected('"name power"');
    const part = draft.find(line.words[0], line);
    if (part.kind === 'terminal') {
      line.warn(`the power of ${quote(part.name)} is not read, as it is a terminal`);
    } else {
      if (part.input.attributes) line.fail(`${quote(part.name)} already has a power`);
      part.input.attributes = { power: line.numberAt(1, 'the power') };
    }
  }
  const lacking = draft.modules.filter(({ input }) => !input.attributes).map(({ name }) => name);
  if (lacking.length > 0) source.warn(`modules that are given no power: ${listNames(lacking)}`);
}

/** Undefined if no module has a power. */
export function printPower(modules: readonly Module[]): string | undefined {
  const lines = modules.flatMap(({ name, attributes }) =>
    typeof attributes?.power === 'number' ? `${name} ${attributes.power}` : [],
  );
  return lines.length > 0 ? joinLines(lines) : undefined;
}

/** A module without the attribute that a `.power` file holds. */
export function withoutPower(module: Module): Module {
  const { power, ...others } = module.attributes ?? {};
  if (typeof power !== 'number') return module;
  return { ...module, attributes: Object.keys(others).length > 0 ? others : undefined };
}
