import { totalModuleArea } from '@floorplan/core';
import type { Point, Problem, Result, Size } from '@floorplan/core';
import { haloBox, listAttributes } from '@floorplan/core/internal';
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
import { changeProject, useProject } from '../work/store.js';
import { ArrangePanel } from './arrange-panel.js';
import { findMovable, moveBy, stepBy, withPin, withPinsFixed } from './arranging.js';
import { ConstraintFindings, Findings } from './findings.js';
import { ModuleDetails } from './module-details.js';
import { Viewport, type Mover } from './viewport.js';

const UNDO_DEPTH = 50;

export function inspectLink(floorplan: string): string {
  return linkTo('inspect', new URLSearchParams({ floorplan }).toString());
}

export function InspectView(): ReactElement {
  const { design, race, opened, arranged, id } = useProject();
  const wanted = new URLSearchParams(useRoute((route) => route.queries.inspect)).get('floorplan');
  const raced = useMemo(() => (race ? floorplansOf(race, design.problem) : []), [race, design]);
  const floorplans = [...raced, opened ?? [], arranged ?? []].flat();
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
        <Inspector key={id} floorplan={shown} />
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

/** A change shows as the arranged floorplan, and leaves the one that it began from as it is. */
function useArranging(floorplan: Floorplan): {
  change: (next: Floorplan) => void;
  undo?: () => void;
} {
  const [steps, setSteps] = useState<readonly { shown: string; arranged?: Floorplan }[]>([]);
  const show = (shown: string, arranged?: Floorplan): void => {
    changeProject({ arranged });
    replaceQuery(new URLSearchParams({ floorplan: shown }));
  };
  const last = steps.at(-1);
  return {
    change(next) {
      const { arranged } = useProject.getState();
      setSteps([...steps.slice(1 - UNDO_DEPTH), { shown: floorplan.name, arranged }]);
      show(next.name, next);
    },
    undo:
      last &&
      (() => {
        setSteps(steps.slice(0, -1));
        show(last.shown, last.arranged);
      }),
  };
}

function Inspector({ floorplan }: { floorplan: Floorplan }): ReactElement {
  const { problem, result, criteria, pinned = [] } = floorplan;
  const { change, undo } = useArranging(floorplan);
  const [attribute, setAttribute] = useState('');
  const attributes = useMemo(() => listAttributes(problem), [problem]);
  const [selection, select] = useState<readonly string[]>([]);
  const [allNets, setAllNets] = useState(false);
  const [deadSpace, setDeadSpace] = useState(false);
  const [congestion, setCongestion] = useState(false);
  const theme = useTheme();
  const draw = useCallback(
    (size: number) => {
      const nets = allNets || selection.length > 0;
      const colorBy = attribute || undefined;
      const options = { caption: false, size, theme, nets, deadSpace, congestion, colorBy };
      return renderFloorplan(withPinsFixed(floorplan), floorplan.result, {
        ...options,
        highlight: selection,
      });
    },
    [floorplan, theme, allNets, deadSpace, congestion, attribute, selection],
  );
  const nameAt = (index: number): string => problem.modules[index].name;
  const selected = findMovable(floorplan, selection[0])?.module.name;
  const mover: Mover = {
    widthOf: (index) => findMovable(floorplan, nameAt(index))?.placed.width,
    isSelected: (index) => nameAt(index) === selected,
    drop: (index, shift) => change(moveBy(floorplan, nameAt(index), shift)),
    step: (direction) => selected && change(stepBy(floorplan, selected, direction)),
    togglePin: () => selected && change(withPin(floorplan, selected, !pinned.includes(selected))),
  };
  return (
    <div className="split">
      <Viewport
        extent={extentOf(problem, result)}
        {...{ draw, mover }}
        pick={(index) => select(index === undefined ? [] : [nameAt(index)])}
      >
        <Toggle checked={allNets} toggle={setAllNets} disabled={problem.nets.length === 0}>
          Nets
        </Toggle>
        <Toggle
          checked={congestion}
          toggle={setCongestion}
          disabled={problem.nets.length === 0 || attribute !== ''}
        >
          Congestion
        </Toggle>
        <Toggle checked={deadSpace} toggle={setDeadSpace} disabled={congestion}>
          Dead space
        </Toggle>
        {attributes.length > 0 && (
          <Choice
            aria-label="Colour by"
            value={attribute}
            options={[
              ['', 'Colour by module'],
              ...attributes.map((name) => [name, `Colour by ${name}`] as const),
            ]}
            choose={setAttribute}
          />
        )}
      </Viewport>
      <div className="stack">
        <ArrangePanel {...{ floorplan, change, undo }} selected={selection[0]} />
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
