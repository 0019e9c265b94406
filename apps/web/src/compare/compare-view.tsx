import { useMemo, type ReactElement } from 'react';
import { DesignHeading } from '../components/heading.js';
import { onSingleClick } from '../components/single-click.js';
import { isComplete } from '../race/race.js';
import { startRace, stopRace } from '../race/run-race.js';
import { listContenders, problemToRace } from '../race/settings.js';
import { bestOf, standingsOf } from '../race/standings.js';
import { useProject } from '../work/store.js';
import { Command } from './command.js';
import { Convergence } from './convergence.js';
import { Lane } from './lane.js';
import { OtherRace, Outcome } from './outcome.js';
import { RaceSettings } from './race-settings.js';
import { Spread } from './spread.js';

export function CompareView(): ReactElement {
  const { design, settings, race } = useProject();
  const problem = useMemo(() => problemToRace(design.problem, settings), [design, settings]);
  const contenders = useMemo(() => listContenders(problem, settings), [problem, settings]);
  const entered = contenders.filter((contender) => contender.entered);
  const standings = useMemo(() => (race ? standingsOf(race) : []), [race]);
  const isRunning = race?.state === 'running';
  const best = bestOf(standings.flatMap((standing) => standing.best ?? []));

  return (
    <>
      <DesignHeading>
        <button
          className={isRunning ? 'main stop' : 'main'}
          disabled={entered.length === 0}
          onClick={onSingleClick(isRunning ? stopRace : startRace)}
        >
          {isRunning ? 'Stop' : 'Race'}
        </button>
      </DesignHeading>
      <RaceSettings contenders={contenders} disabled={isRunning} />
      <OtherRace />

      <section className="lanes" aria-label="Floorplans">
        {(race?.contenders ?? entered).map((entrant) => (
          <Lane
            key={entrant.name}
            {...{ entrant, race }}
            standing={standings.find(({ name }) => name === entrant.name)}
            problem={race?.plan.problems[0] ?? problem}
            winner={isComplete(race) && best?.legal ? best : undefined}
          />
        ))}
      </section>

      <Outcome {...{ race, standings }} />
      <div className="charts">
        <Convergence {...{ race, standings }} />
        {race && race.plan.seeds.length > 1 && <Spread {...{ race, standings }} />}
      </div>
      <Command names={entered.map(({ name }) => name)} />
    </>
  );
}
