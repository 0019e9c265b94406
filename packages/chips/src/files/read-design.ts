import { InputError } from '@floorplan/core';
import { namePattern, readDef, readLef, type Design, type StreamedFile } from '@floorplan/lefdef';
import { readBookshelf } from '@floorplan/lefdef/internal';
import { doubtMasters } from '../model/doubts.js';

export interface ChipFiles {
  readonly def: StreamedFile;
  readonly lefs: readonly StreamedFile[];
}

/** A row-based design in Bookshelf's format. */
export interface BookshelfFiles {
  readonly aux: StreamedFile;
  /** Finds a file by the name that the `.aux` has for it. */
  open(name: string): StreamedFile;
}

/** `macros` has patterns for the masters that are macros whatever their CLASS. */
export function readDesign(
  files: ChipFiles | BookshelfFiles,
  macros: readonly string[] = [],
): Design {
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: ('aux' in files ? files.aux : files.def).name });
  };
  const hasMacro = ({ instances }: Design): boolean =>
    instances.some(({ master }) => master.role === 'macro');
  if ('aux' in files) {
    if (macros.length > 0) fail('--macro names masters, and a Bookshelf design has none');
    const design = readBookshelf(files.aux, (name) => files.open(name));
    return hasMacro(design)
      ? design
      : fail('there is no macro, as no node in the core is higher than a row');
  }

  if (files.lefs.length === 0) fail('a DEF needs its LEF files, and there is none');
  const design = readDef(files.def, readLef(files.lefs, { macros }));
  const used = [...new Set(design.instances.map(({ master }) => master.name))];
  const idle = macros.find((pattern) => !used.some(namePattern(pattern)));
  if (idle !== undefined) fail(`--macro ${JSON.stringify(idle)} matches the master of no instance`);
  if (hasMacro(design)) return design;
  const hint = doubtMasters(design, true);
  return fail(
    `there is no macro${hint ? `: ${hint}` : ', as no master of an instance has CLASS BLOCK; --macro PATTERN makes a master a macro'}`,
  );
}
