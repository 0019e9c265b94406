import type { Problem, ProblemInput } from '@floorplan/core';
import { problemFormats } from '@floorplan/formats';
import { findImpossibility } from '@floorplan/solver';
import { useMemo, type ReactElement } from 'react';
import { Facts } from '../components/facts.js';
import { Labelled } from '../components/fields.js';
import { TextField } from '../components/text-field.js';
import { DownloadMenu } from '../components/files.js';
import { DesignHeading } from '../components/heading.js';
import { readSize, unlessBlank, writeSize } from '../components/numbers.js';
import { startRace } from '../race/run-race.js';
import { linkTo } from '../route.js';
import { downloadProblem, PROBLEM_TYPES } from '../work/download.js';
import { editDesign, useHistory, useProject } from '../work/store.js';
import {
  readAspect,
  readFill,
  readPerAxis,
  readRects,
  writeAspect,
  writePoint,
  writeRects,
} from './cells.js';
import { ConstraintList } from './constraint-list.js';
import { changeProblem, withFill } from './edits.js';
import { ModuleTable } from './module-table.js';

const FORMATS = Object.fromEntries([
  ...problemFormats.map(({ name, extensions, siblings }) => [
    name,
    [extensions.join(' ') || 'any name', siblings.join(' ')].filter(Boolean).join(' with '),
  ]),
  ['LEF/DEF', '.def .def.gz with .lef .tlef'],
  ['Bookshelf chip', '.aux with .nodes .nets .pl .scl .wts'],
]);

const edit = (problem: Problem): void =>
  editDesign({ problem, formerKinds: useProject.getState().design.formerKinds });

function raceAndWatch(): void {
  if (startRace()) location.hash = linkTo('compare');
}

export function DesignView(): ReactElement {
  const { problem, formerKinds } = useProject((project) => project.design);
  const openings = useHistory((history) => history.openings);
  const impossibility = useMemo(() => findImpossibility(problem), [problem]);
  return (
    <>
      <DesignHeading>
        <DownloadMenu
          subject="the design"
          types={PROBLEM_TYPES}
          download={(extension) => downloadProblem(problem, extension)}
        />
        <button className="main" onClick={raceAndWatch}>
          Race
        </button>
      </DesignHeading>
      {impossibility && (
        <p className="notice warning" role="status">
          No floorplan can be legal: {impossibility}
        </p>
      )}
      <div className="split design">
        {/* Another design starts on the first page, and with nothing to find. */}
        <div className="stack" key={openings}>
          <section className="card">
            <ModuleTable design={{ problem, formerKinds }} edit={editDesign} />
          </section>
          <ConstraintList problem={problem} edit={edit} />
        </div>
        <div className="stack">
          <ChipRules problem={problem} />
          <section className="card">
            <h2>Files</h2>
            <p className="muted">Drop a design on this page. It never leaves your computer.</p>
            <Facts facts={FORMATS} />
          </section>
        </div>
      </div>
    </>
  );
}

function ChipRules({ problem }: { problem: Problem }): ReactElement {
  const { name, outline, aspect, spacing, grid, keepouts } = problem;
  const soft = problem.modules.filter((module) => module.kind === 'soft');
  const fills = [...new Set(soft.map(({ fill }) => fill))];
  const field = <Key extends keyof ProblemInput>(
    key: Key,
    label: string,
    value: string,
    read: (text: string) => ProblemInput[Key],
  ): ReactElement => (
    <Labelled label={label}>
      <TextField
        value={value}
        placeholder="none"
        commit={(text) => edit(changeProblem(problem, { [key]: unlessBlank(text, read) }))}
      />
    </Labelled>
  );
  return (
    <section className="card rules">
      <h2>Chip</h2>
      {field('name', 'Name', name, String)}
      {field('outline', 'Outline: width × height', outline ? writeSize(outline) : '', readSize)}
      {field('aspect', 'Height / width: least : most', writeAspect(aspect), readAspect)}
      {field('spacing', 'Spacing: x, y', writePoint(spacing), readPerAxis)}
      {field('grid', 'Grid: x, y', writePoint(grid), readPerAxis)}
      {soft.length > 0 && (
        <Labelled label="Fill of all soft modules">
          <TextField
            value={fills.length === 1 ? String(fills[0] ?? '') : ''}
            placeholder={fills.length === 1 ? 'none' : 'various'}
            commit={(text) => edit(withFill(problem, unlessBlank(text, readFill)))}
          />
        </Labelled>
      )}
      {field('keepouts', 'Keep-outs: x, y, size; …', writeRects(keepouts), readRects)}
    </section>
  );
}
