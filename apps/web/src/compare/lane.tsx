import { Layout, Random, toCircuit, toPlacement } from '@floorplan/core';
import type { Placement, Problem, Result } from '@floorplan/core';
import { isBetter } from '@floorplan/core/internal';
import { formatFigure, renderFloorplan, seriesColor } from '@floorplan/render';
import { useDeferredValue, useMemo, type CSSProperties, type ReactElement } from 'react';
import { Picture, useSize } from '../components/picture.js';
import { UnmetBadge } from '../components/unmet-badge.js';
import { inspectLink } from '../inspect/inspect-view.js';
import { listRepresentations } from '../plugins.js';
import { pictured, useLiveRuns } from '../race/live.js';
import type { Entrant, Race } from '../race/race.js';
import type { Standing } from '../race/standings.js';
import { useTheme } from '../theme.js';

/** Beyond this, packing a preview for every encoding would hold up the page. */
const MOST_MODULES_PREVIEWED = 80;

interface Props {
  readonly entrant: Entrant;
  readonly problem: Problem;
  readonly race?: Race;
  readonly standing?: Standing;
  /** The best floorplan of a complete race. */
  readonly winner?: Result;
}

/** One encoding's card: a random start, then the run that is under way, and then its best. */
export function Lane({ entrant, problem, race, standing, winner }: Props): ReactElement {
  const { name, description, index } = entrant;
  const isUnderWay = useLiveRuns((runs) => runs.some((run) => run.name === name));
  const latest = useLiveRuns((runs) => pictured(runs, name));
  // Deferred, so that the page can answer between one lane's picture and the next.
  const deferred = useDeferredValue(latest);
  const live = latest && deferred;
  const result = live ? undefined : standing?.best;
  const error = standing?.cell.declined ?? standing?.cell.errors[0];
  const theme = useTheme();
  const [frame, { width }] = useSize();
  const best = result ?? live?.best;
  const placement = result?.modules ?? live?.best?.placement;
  const svg = useMemo(() => {
    const modules = placement ?? randomStart(problem, name);
    const options = {
      caption: false,
      size: width - 12,
      theme,
      title: `${problem.name} by ${name}`,
    };
    return modules && width > 0 ? renderFloorplan(problem, { ...result, modules }, options) : '';
  }, [problem, name, placement, result, width, theme]);
  const progress =
    ((standing?.cell.runs ?? 0) + (live?.progress ?? 0)) / (race?.plan.seeds.length ?? 1);
  const idleText = !race
    ? 'Ready'
    : race.state === 'running'
      ? 'Waiting for a core'
      : 'No run has ended';

  return (
    <article
      className="card lane"
      style={{ '--series': seriesColor(index, theme) } as CSSProperties}
    >
      <div className="card-title">
        <h2 title={description}>
          <span className="dot" />
          {result ? <a href={inspectLink(name)}>{name}</a> : name}
        </h2>
        {best && !best.legal && <span className="badge bad">not legal</span>}
        {result?.legal && <UnmetBadge {...result} />}
        {result && winner && !isBetter(winner, result) && (
          <span className="badge good">best run</span>
        )}
      </div>
      <div ref={frame} className={placement ? 'frame' : 'frame idle'}>
        <Picture svg={svg} />
      </div>
      <progress aria-label={`Progress of ${name}`} value={progress} />
      {best && (
        <p className="figures">
          <strong>{formatFigure(best.cost)}</strong>
          <span className="muted">{formatFigure((result ?? live)?.moves ?? 0)} moves</span>
        </p>
      )}
      {error && <p className="complaint">{error}</p>}
      {!best && !error && <p className="muted">{isUnderWay ? 'Starting' : idleText}</p>}
    </article>
  );
}

function randomStart(problem: Problem, name: string): Placement | undefined {
  const representation = listRepresentations().find((other) => other.name === name);
  if (!representation || problem.modules.length > MOST_MODULES_PREVIEWED) return undefined;
  const circuit = toCircuit(problem);
  const layout = new Layout(circuit.blocks.length);
  try {
    if (layout.count > 0) representation.create(circuit, new Random(1)).place(layout);
    return toPlacement(circuit, layout);
  } catch {
    // A faulty plug-in must not take the page down. Its run will show the error.
    return undefined;
  }
}
