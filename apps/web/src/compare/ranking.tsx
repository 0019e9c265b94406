import type { Result } from '@floorplan/core';
import { formatFigure, seriesColor } from '@floorplan/render';
import type { CellReport } from '@floorplan/study';
import type { ReactElement } from 'react';
import { DownloadMenu } from '../components/files.js';
import { UnmetBadge } from '../components/unmet-badge.js';
import { inspectLink } from '../inspect/inspect-view.js';
import type { Race } from '../race/race.js';
import { withOverrides, type Standing } from '../race/standings.js';
import { useTheme } from '../theme.js';
import { capitalised, percent } from '../wording.js';
import { downloadResult, RESULT_TYPES } from '../work/download.js';

export interface RaceProps {
  readonly race?: Race;
  /** Best first. */
  readonly standings: readonly Standing[];
}

type Row = Standing & { readonly best: Result };
type Figure = number | null | undefined;
type Column = readonly [heading: string, text: (row: Row) => string];

const show = (figure: Figure, format = formatFigure): string =>
  typeof figure === 'number' ? format(figure) : '–';

/** A lone run shows its own figures, also if it is not legal or was stopped. Several show medians. */
function figuresOf({
  cell,
  best,
}: Row): Pick<CellReport, 'whitespace' | 'wirelength' | 'terms'> & { cost: Figure } {
  return cell.runs > 1 ? { ...cell, cost: cell.median } : best;
}

function describeRange({ best, worst }: CellReport): string {
  if (best === null) return '–';
  return `${formatFigure(best)} to ${worst === null ? 'not legal' : formatFigure(worst)}`;
}

function listColumns({ plan }: Race, leader: Row): Column[] {
  const hasSeeds = plan.seeds.length > 1;
  const least = leader.cell.median;
  // One that misses more preferences may well cost less.
  const behind = ({ cell: { median } }: Row): string =>
    median && least && median > least ? `+${percent(median / least - 1)}` : '';
  const speed = ({ cell, best }: Row): number =>
    Math.round(cell.movesPerSecond ?? best.moves / (best.seconds || Infinity));
  const columns: (Column | false)[] = [
    [hasSeeds ? 'Median cost' : 'Cost', (row) => show(figuresOf(row).cost)],
    ['Behind', behind],
    hasSeeds && ['Best to worst', ({ cell }) => describeRange(cell)],
    hasSeeds && ['Legal', ({ cell }) => `${cell.legal} of ${cell.runs}`],
    ['Whitespace', (row) => show(figuresOf(row).whitespace, percent)],
    plan.problems[0].nets.length > 0 && ['Wirelength', (row) => show(figuresOf(row).wirelength)],
    ...Object.keys(leader.cell.objective.terms ?? {}).map((term): Column => [
      capitalised(term),
      (row) => show(figuresOf(row).terms?.[term]),
    ]),
    ['Moves/s', (row) => show(speed(row))],
  ];
  return columns.filter((column) => column !== false);
}

export function Ranking({ race, standings }: RaceProps & { race: Race }): ReactElement {
  const theme = useTheme();
  const rows = standings.filter((standing): standing is Row => standing.best !== undefined);
  const columns = listColumns(race, rows[0]);
  const notes = new Set(rows.flatMap(({ cell, best }) => [...cell.notes, ...best.notes]));
  const placeOf = ({ median, unmet }: CellReport): number | string =>
    median === null
      ? '–'
      : 1 + rows.findIndex(({ cell }) => cell.median === median && cell.unmet === unmet);
  const detail = (column: number): string | undefined => (column > 0 ? 'detail' : undefined);
  return (
    <>
      <div className="scroller">
        <table className="ranking" aria-label="Ranking">
          <thead>
            <tr>
              <th>#</th>
              <th>Encoding</th>
              {columns.map(([heading], column) => (
                <th key={heading} className={detail(column)}>
                  {heading}
                </th>
              ))}
              <th>{race.plan.seeds.length > 1 ? 'Best floorplan' : 'Floorplan'}</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.name}>
                <td>{placeOf(row.cell)}</td>
                <th scope="row">
                  <span className="dot" style={{ background: seriesColor(row.index, theme) }} />
                  <a href={inspectLink(row.name)}>{row.name}</a>{' '}
                  {!row.best.legal && <span className="badge bad">not legal</span>}{' '}
                  <UnmetBadge {...row.best} />{' '}
                  {race.unfinished.includes(row.best) && <span className="badge">stopped</span>}
                </th>
                {columns.map(([heading, text], column) => (
                  <td key={heading} className={detail(column)}>
                    {text(row)}
                  </td>
                ))}
                <td>
                  <DownloadMenu
                    subject={`the floorplan of ${row.name}`}
                    types={RESULT_TYPES}
                    download={(extension) =>
                      downloadResult(
                        race.plan.problems[0],
                        withOverrides(race, row.best),
                        extension,
                      )
                    }
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {notes.size > 0 && <p className="muted footnote">{[...notes].join('; ')}.</p>}
    </>
  );
}
