import { boxPlot, seriesColor } from '@floorplan/render';
import { useMemo, type ReactElement } from 'react';
import { Picture, useSize } from '../components/picture.js';
import type { Race } from '../race/race.js';
import { useTheme } from '../theme.js';
import { costName } from '../wording.js';
import type { RaceProps } from './ranking.js';

/** The cost of every legal run that has ended, over the quartiles of its encoding. */
export function Spread({ race, standings }: RaceProps & { race: Race }): ReactElement {
  const theme = useTheme();
  const [frame, size] = useSize();
  const svg = useMemo(() => {
    const groups = standings.map(({ name, index }) => ({
      name,
      color: seriesColor(index, theme),
      values: race.runs.flatMap((run) =>
        run.representation === name && run.legal ? run.cost : [],
      ),
    }));
    if (size.width === 0 || groups.every(({ values }) => values.length === 0)) return undefined;
    return boxPlot(groups, {
      ...size,
      theme,
      x: { label: costName(race.plan.cells[0].objective) },
    });
  }, [race, standings, size, theme]);
  return (
    <section className="card" aria-label="Spread">
      <div className="card-title">
        <h2>Spread</h2>
        <p className="muted">A dot for each legal run</p>
      </div>
      <div ref={frame} className="chart">
        {svg ? <Picture svg={svg} /> : <p className="empty">No legal run has ended.</p>}
      </div>
    </section>
  );
}
