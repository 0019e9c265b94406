import type { Point, Result, Size } from '@floorplan/core';
import { lineChart, seriesColor, type Theme } from '@floorplan/render';
import { useDeferredValue, useMemo, type ReactElement } from 'react';
import { Picture, useSize } from '../components/picture.js';
import { pictured, useLiveRuns, type LiveRun } from '../race/live.js';
import type { Race } from '../race/race.js';
import type { Standing } from '../race/standings.js';
import { useTheme } from '../theme.js';
import { costName } from '../wording.js';
import type { RaceProps } from './ranking.js';

/** The first floorplans are far worse than the last, and would flatten the part that matters. */
const HEADROOM = 1.5;

export function Convergence({ race, standings }: RaceProps): ReactElement {
  const live = useDeferredValue(useLiveRuns());
  const theme = useTheme();
  const [frame, size] = useSize();
  const svg = useMemo(
    () => (race && size.width > 0 ? drawCurves(race, standings, live, size, theme) : undefined),
    [race, standings, live, size, theme],
  );

  return (
    <section className="card">
      <div className="card-title">
        <h2>Convergence</h2>
        <p className="muted">Best legal cost so far, in the runs that are pictured</p>
      </div>
      <div ref={frame} className="chart">
        {svg ? (
          <Picture svg={svg} />
        ) : (
          <p className="empty">
            {race
              ? 'A curve begins at its first legal floorplan.'
              : 'Press Race to see the curves.'}
          </p>
        )}
      </div>
    </section>
  );
}

/** Undefined until some run has a legal floorplan. */
function drawCurves(
  race: Race,
  standings: readonly Standing[],
  live: readonly LiveRun[],
  size: Size,
  theme: Theme,
): string | undefined {
  const { unit, budget } = race.settings;
  const along = unit === 'moves' ? 'moves' : 'seconds';
  const series = standings
    .toSorted((a, b) => a.index - b.index)
    .map(({ name, index, best }) => ({
      name,
      color: seriesColor(index, theme),
      points: curveOf(pictured(live, name) ?? best, along),
    }));
  const [firsts, lasts] = [0, -1].map((end) =>
    series.flatMap(({ points }) => points.at(end)?.y ?? []),
  );
  if (lasts.length === 0) return undefined;
  const ceiling = Math.max(HEADROOM * Math.min(...lasts), 1.05 * Math.max(...lasts));
  return lineChart(series, {
    ...size,
    theme,
    steps: true,
    x: { label: along, min: 0, max: budget[unit] },
    y: {
      label: costName(race.plan.cells[0].objective),
      max: Math.max(...firsts) > ceiling ? ceiling : undefined,
    },
  });
}

function curveOf(run: LiveRun | Result | undefined, along: 'moves' | 'seconds'): Point[] {
  const legal = run?.trace?.filter((point) => point.legal) ?? [];
  const points = legal.map((point) => ({ x: point[along], y: point.cost }));
  const cost = run && 'legal' in run && run.legal ? run.cost : points.at(-1)?.y;
  return run && cost !== undefined ? [...points, { x: run[along], y: cost }] : [];
}
