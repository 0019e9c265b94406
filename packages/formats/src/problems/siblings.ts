import { extensionOf, withoutAddedTxt, withoutExtension } from '../text/file-name.js';

/** The files that a main file may have beside it, by their extensions in common use. */
export const SIBLINGS = {
  nets: ['.nets', '.net'],
  places: ['.pl'],
  weights: ['.wts'],
  power: ['.power'],
} as const;
export type Sibling = keyof typeof SIBLINGS;

function splitName(fileName: string): { base: string; extension: string; added: string } {
  const name = withoutAddedTxt(fileName);
  const added = fileName.slice(name.length);
  return { base: withoutExtension(name), extension: extensionOf(name), added };
}

/** Which kind of sibling a file is, if it is one. */
export function siblingKind(fileName: string): Sibling | undefined {
  const { extension } = splitName(fileName);
  return (Object.keys(SIBLINGS) as Sibling[]).find((kind) =>
    SIBLINGS[kind].some((known) => known === extension),
  );
}

/** The siblings of the main file's name, in any letter case. The closest spelling comes first. */
export function namesakes(mainName: string, fileNames: readonly string[]): string[] {
  const { base } = splitName(mainName);
  const extensions: string[] = Object.values(SIBLINGS).flat();
  const rank = (name: string): number => {
    const other = splitName(name);
    return (other.base === base ? 0 : extensions.length) + extensions.indexOf(other.extension);
  };
  return fileNames
    .filter((name) => name !== mainName && siblingKind(name))
    .filter((name) => splitName(name).base.toLowerCase() === base.toLowerCase())
    .sort((a, b) => rank(a) - rank(b));
}

/** What the siblings would most likely be called, for a caller that cannot list the folder. */
export function likelyNames(mainName: string): string[] {
  const { base, extension, added } = splitName(mainName);
  const isUpperCase = /^\.[A-Z.]+$/.test(mainName.slice(base.length));
  return Object.values(SIBLINGS)
    .flat()
    .filter((sibling) => sibling !== extension)
    .map((sibling) => base + (isUpperCase ? sibling.toUpperCase() : sibling) + added);
}
