import type { ReactElement } from 'react';
import { DownloadMenu } from '../components/files.js';
import { onSingleClick } from '../components/single-click.js';
import { describeRace } from '../race/describe-race.js';
import { hasFloorplans, isComplete } from '../race/race.js';
import { reportOf } from '../race/standings.js';
import { downloadReport, REPORT_TYPES } from '../work/download.js';
import { changeProject, useProject } from '../work/store.js';
import { Ranking, type RaceProps } from './ranking.js';

/** The findings and the ranking, from the runs that have ended. */
export function Outcome({ race, standings }: RaceProps): ReactElement {
  const settings = useProject((project) => project.settings);
  const report = hasFloorplans(race) ? reportOf(race) : undefined;
  const isOutdated = race && JSON.stringify(race.settings) !== JSON.stringify(settings);
  return (
    <section className="card outcome" aria-label="Outcome">
      <div className="card-title">
        <h2>Findings</h2>
        <p className="muted" role="status">
          {race && describeRace(race)}
          {isOutdated && '. The settings have changed since.'}
        </p>
        {race && report && (
          <DownloadMenu
            label="Report"
            subject="the report"
            types={REPORT_TYPES}
            download={(extension) => downloadReport(report, race.plan.problems[0], extension)}
          />
        )}
      </div>
      {race && report ? (
        <>
          <ul className="sentences" aria-label="Findings">
            {report.findings.map((finding) => (
              <li key={finding}>{finding}</li>
            ))}
            {report.warnings.map((warning) => (
              <li key={warning} className="muted">
                {warning}
              </li>
            ))}
          </ul>
          <Ranking {...{ race, standings }} />
        </>
      ) : (
        <p className="muted">
          Every encoding gets the same annealer, cost, budget and seeds. It takes several seeds to
          tell a better encoding from a lucky one.
        </p>
      )}
    </section>
  );
}

/** Tells of the race that is kept beside the one on show, and changes them over. */
export function OtherRace(): ReactElement | null {
  const { race, otherRace } = useProject();
  if (!race || !otherRace || race.state === 'running') return null;
  const text = isComplete(otherRace)
    ? 'The ranking of the last complete race is kept.'
    : `Another race is incomplete. ${describeRace(otherRace).replace(/\w$/, '$&.')}`;
  const swap = (): void => changeProject({ race: otherRace, otherRace: race });
  return (
    <div className="notice warning" role="status">
      <p>
        {text} {isComplete(race) && 'The ranking below is that of the last complete race.'}
      </p>
      {hasFloorplans(otherRace) && <button onClick={onSingleClick(swap)}>Show that race</button>}
    </div>
  );
}
