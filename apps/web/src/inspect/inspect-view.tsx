import { totalModuleArea } from '@floorplan/core';
import type { Point, Problem, Result, Size } from '@floorplan/core';
import { haloBox } from '@floorplan/core/internal';
import { formatFigure, renderFloorplan } from '@floorplan/render';
import { chooseCriteria } from '@floorplan/solver';
import { useCallback, useMemo, useState, type ReactElement } from 'react';
import { Facts } from '../components/facts.js';
import { Choice, Toggle } from '../components/fields.js';
import { DownloadMenu, OpenButton } from '../components/files.js';
import { Heading } from '../components/heading.js';
import { UnmetBadge } from '../components/unmet-badge.js';
import type { Race } from '../race/race.js';
import { startRace } from '../race/run-race.js';
import { standingsOf, withOverrides } from '../race/standings.js';
import { linkTo, replaceQuery, useRoute } from '../route.js';
import { useTheme } from '../theme.js';
import { count, describeProblem, describeTerms, formatSize, percent } from '../wording.js';
import { downloadResult, RESULT_TYPES } from '../work/download.js';
import { openSolutionFile } from '../work/open-files.js';
import type { Floorplan } from '../work/project.js';
import { useProject } from '../work/store.js';
import { ConstraintFindings, Findings } from './findings.js';
import { ModuleDetails } from './module-details.js';
import { Viewport } from './viewport.js';

export function inspectLink(floorplan: string): string {
  return linkTo('inspect', new URLSearchParams({ floorplan }).toString());
}

export function InspectView(): ReactElement {
  const { design, race, opened } = useProject();
  const wanted = new URLSearchParams(useRoute((route) => route.queries.inspect)).get('floorplan');
  const raced = useMemo(() => (race ? floorplansOf(race, design.problem) : []), [race, design]);
  const floorplans = opened ? [...raced, opened] : raced;
  const shown = floorplans.find(({ name }) => name === wanted) ?? floorplans.at(0);
  const isRacing = race?.state === 'running';
  const problem = shown?.problem ?? design.problem;
  return (
    <>
      <Heading title={problem.name} summary={describeProblem(problem)}>
        {shown && (
          <Choice
            aria-label="Floorplan"
            value={shown.name}
            options={floorplans.map(({ name }) => [name, `Floorplan: ${name}`])}
            choose={(floorplan) => replaceQuery(new URLSearchParams({ floorplan }))}
          />
        )}
        <OpenButton prompt="Open a floorplan" open={openSolutionFile} />
        {shown && (
          <DownloadMenu
            subject="the floorplan"
            types={RESULT_TYPES}
            download={(extension) => downloadResult(problem, shown.result, extension)}
          />
        )}
      </Heading>
      {shown ? (
        <Inspector {...shown} />
      ) : (
        <section className="card empty tall">
          <h2>No floorplan yet</h2>
          <p>Race the encodings, or open any tool’s floorplan of this design to have it checked.</p>
          <button className="main" disabled={isRacing} onClick={startRace}>
            {isRacing ? 'Racing…' : 'Race'}
          </button>
        </section>
      )}
    </>
  );
}

function floorplansOf(race: Race, designed: Problem): Floorplan[] {
  return standingsOf(race).flatMap(({ name, best }) => {
    if (!best) return [];
    const result = withOverrides(race, best);
    const criteria = chooseCriteria(designed, result).description;
    return { name, problem: race.plan.problems[0], result, criteria };
  });
}

function Inspector({ problem, result, criteria }: Floorplan): ReactElement {
  const [selection, select] = useState<readonly string[]>([]);
  const [allNets, setAllNets] = useState(false);
  const [deadSpace, setDeadSpace] = useState(false);
  const [congestion, setCongestion] = useState(false);
  const theme = useTheme();
  const draw = useCallback(
    (size: number) => {
      const nets = allNets || selection.length > 0;
      const options = { caption: false, size, theme, nets, deadSpace, congestion };
      return renderFloorplan(problem, result, { ...options, highlight: selection });
    },
    [problem, result, theme, allNets, deadSpace, congestion, selection],
  );
  return (
    <div className="split">
      <Viewport
        extent={extentOf(problem, result)}
        draw={draw}
        pick={(index) => select(index === undefined ? [] : [problem.modules[index].name])}
      >
        <Toggle checked={allNets} toggle={setAllNets} disabled={problem.nets.length === 0}>
          Nets
        </Toggle>
        <Toggle checked={congestion} toggle={setCongestion} disabled={problem.nets.length === 0}>
          Congestion
        </Toggle>
        <Toggle checked={deadSpace} toggle={setDeadSpace} disabled={congestion}>
          Dead space
        </Toggle>
      </Viewport>
      <div className="stack">
        <section className="card" aria-label="Chip">
          <div className="card-title">
            <h2>Chip</h2>
            <span className="row tight">
              <UnmetBadge {...result} />
              <span className={result.legal ? 'badge good' : 'badge bad'}>
                {result.legal ? 'legal' : count(result.violations.length, 'violation')}
              </span>
            </span>
          </div>
          <p className="muted criteria">{criteria}</p>
          <Facts
            facts={{
              Size: formatSize(result),
              Area: formatFigure(result.area),
              'Dead space': formatFigure(result.whitespace * totalModuleArea(problem)),
              Whitespace: percent(result.whitespace),
              Wirelength: problem.nets.length > 0 && formatFigure(result.wirelength),
              ...describeTerms(result),
              Cost: formatFigure(result.cost),
            }}
          />
          <Findings
            label="Violations"
            className="violations"
            findings={result.violations}
            select={select}
          />
          <Findings
            label="Unmet preferences"
            className="unmet"
            findings={result.unmet}
            select={select}
          />
          {result.notes.map((note) => (
            <p key={note} className="muted footnote">
              {note}.
            </p>
          ))}
        </section>
        <ConstraintFindings {...{ problem, result, select }} />
        <ModuleDetails {...{ problem, result, select }} name={selection[0]} />
      </div>
    </div>
  );
}

function extentOf({ outline, modules, keepouts, terminals }: Problem, result: Result): Size {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const boxes = result.modules.map((placed) => {
    const module = byName.get(placed.name);
    return (module && haloBox(module, placed)) ?? placed;
  });
  const things: (Point & Partial<Size>)[] = [...boxes, ...keepouts, ...terminals];
  const reach = (axis: keyof Point, length: keyof Size): number =>
    things.reduce(
      (high, it) => Math.max(high, it[axis] + (it[length] ?? 0)),
      outline?.[length] ?? 0,
    ) - things.reduce((low, it) => Math.min(low, it[axis]), 0);
  return { width: reach('x', 'width'), height: reach('y', 'height') };
}
