import { count, NO_WORKER } from '../wording.js';
import { hasFloorplans, type Race } from './race.js';

/** What became of a race, in a sentence. */
export function describeRace(race: Race): string {
  const { plan, runs, lanes, settings } = race;
  const { unit, budget, seed, seeds } = settings;
  const planned = plan.cells.filter(({ declined }) => !declined).length * seeds;
  const tally = `${runs.length} of ${count(planned, 'run')}`;
  const failed = runs.filter(({ error }) => error !== undefined).length;
  switch (race.state) {
    case 'running':
      return `Racing ${lanes} at a time, each on a core of its own: ${tally} ended`;
    case 'stopped':
      return `Stopped after ${tally}`;
    case 'interrupted':
      return `Interrupted by a reload after ${tally}`;
    case 'elsewhere':
      return `Begun in another tab, which had ended ${tally} when this one read it`;
    case 'failed':
      return `Failed after ${tally}: ${NO_WORKER}`;
    case 'finished': {
      if (!hasFloorplans(race)) return 'Failed: no run gave a floorplan';
      const each = `${count(budget[unit], unit === 'time' ? 'second' : 'move')} each`;
      const seeded = seeds === 1 ? `seed ${seed}` : `seeds ${seed} to ${seed + seeds - 1}`;
      return `Finished: ${each}, ${seeded}${failed > 0 ? `; ${count(failed, 'run')} failed` : ''}`;
    }
  }
}
