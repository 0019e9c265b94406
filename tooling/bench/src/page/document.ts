import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Section } from './table.js';

/** The benchmarks' first page. Paths are from the folder of the docs. */
export const FRONT_PAGE = 'benchmarks.md';
const TOPICS = 'benchmarks';
const NONE = 'None.';

/** The text of each page, by its path. One of them has the list of losses, marked `ahead`. */
export type Pages = ReadonlyMap<string, string>;

export function readPages(docs: string): Pages {
  const topics = readdirSync(join(docs, TOPICS)).filter((name) => name.endsWith('.md'));
  const paths = [FRONT_PAGE, ...topics.map((name) => `${TOPICS}/${name}`)];
  return new Map(paths.map((path) => [path, readFileSync(join(docs, path), 'utf8')]));
}

/** A table belongs to the one page that has its marks. */
export function pageOf(pages: Pages, table: string): string {
  const mark = `<!-- ${table} -->`;
  const paths = [...pages].filter(([, page]) => page.includes(mark)).map(([path]) => path);
  if (paths.length === 1) return paths[0];
  throw new Error(`one page must have the mark ${mark}, not ${paths.join(' and ') || 'none'}`);
}

/** The text between `<!-- name -->` and `<!-- /name -->`, put through `change`. */
function replaceMarked(page: string, name: string, change: (old: string) => string): string {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const start = page.indexOf(opening);
  const end = page.indexOf(closing, start);
  if (start < 0 || end < 0) throw new Error(`the page has no section marked ${opening}`);
  const inside = start + opening.length;
  return `${page.slice(0, inside)}\n\n${change(page.slice(inside, end))}\n\n${page.slice(end)}`;
}

/** A list that all tables share. Each item ends in its table's name, so one can be rerun alone. */
function replaceItems(list: string, table: string, items: readonly string[]): string {
  const tag = ` (\`${table}\`)`;
  const kept = list.split('\n').filter((line) => line.startsWith('- ') && !line.endsWith(tag));
  return [...kept, ...items.map((item) => `- ${item}${tag}`)].join('\n') || NONE;
}

export function plotPath(table: string): string {
  return `images/benchmark-${table}.svg`;
}

/** The pages with one table's section and losses replaced. `origin` says on what, where and when it ran. */
export function withSection(pages: Pages, table: string, section: Section, origin: string): Pages {
  const path = pageOf(pages, table);
  const plot = posix.relative(posix.dirname(path), plotPath(table));
  const picture = section.plot ? [`![Quality against time](${plot})`] : [];
  const body = [section.markdown, ...picture, `<sub>\`--only ${table}\`${origin}</sub>`];
  const changed = new Map(pages);
  const replace = (page: string, name: string, change: (old: string) => string): void => {
    changed.set(page, replaceMarked(changed.get(page) ?? '', name, change));
  };
  replace(path, table, () => body.join('\n\n'));
  replace(pageOf(pages, 'ahead'), 'ahead', (old) => replaceItems(old, table, section.ahead ?? []));
  return changed;
}

/** Each origin leaves out the opening fields that it shares with the one before, such as the machine. */
export function describeOrigin(folders: readonly string[], origins: Iterable<string>): string {
  const read = folders.map((folder) => `\`${folder}\``).join(', ');
  const fields = [...origins].map((origin) => origin.split(', '));
  const brief = fields.map((own, index) => {
    const firstNew = own.findIndex((field, at) => field !== fields[index - 1]?.[at]);
    return own.slice(firstNew).join(', ');
  });
  return `${read && `, on ${read}`}: ${brief.join('; ')}`;
}
