import { rankDiagram } from '@floorplan/render';
import { atBudget, count } from '../formats/wording.js';
import type { Ranking } from '../statistics/ranking.js';
import { pairKey } from '../statistics/verdicts.js';
import { CHART_WIDTH, guide, type Chart } from './chart.js';
import type { Scene } from './scene.js';

/** Marks those whose place in the diagram may owe to their treatment. */
const UNEQUAL_MARK = '†';
/** In rows. */
const BAR_PITCH = 0.4;

/** The longest stretches of the ranking within which every pair was tested, and has no winner. */
export function listBars({ meanRanks, pairs }: Ranking): [from: number, to: number][] {
  const isOpen = ({ winner, onThese }: Ranking['pairs'][number]): boolean =>
    winner === null && !onThese?.winner;
  const open = new Set(pairs.filter(isOpen).map(pairKey));
  const names = meanRanks.map(({ contestant }) => contestant);
  const reach = names.map((_, from) => {
    const breaks = (second: string, to: number): boolean =>
      names.slice(from, to).some((first) => !open.has(pairKey({ first, second })));
    const end = names.findIndex(breaks);
    return (end < 0 ? names.length : end) - 1;
  });
  return reach.flatMap((to, from): [number, number][] =>
    to > from && to !== reach[from - 1] ? [[from, to]] : [],
  );
}

export function rankChart(ranking: Ranking, { report, lookOf }: Scene): Chart {
  const { meanRanks, pairs, problems } = ranking;
  const bars = listBars(ranking);
  const groups = bars.map(
    ([from, to]) => [meanRanks[from].meanRank, meanRanks[to].meanRank] as const,
  );
  const marked = new Set(pairs.flatMap(({ unequal = [] }) => unequal.map((it) => it.contestant)));
  const entries = meanRanks.map(({ contestant, meanRank: rank }, place) => ({
    contestant,
    name: marked.has(contestant) ? `${contestant} ${UNEQUAL_MARK}` : contestant,
    rank,
    y: 1 + BAR_PITCH * bars.length + place,
    ...lookOf(contestant),
  }));
  const joins = groups.map((ends, index) => {
    const members = meanRanks.slice(bars[index][0], bars[index][1] + 1).map((it) => it.contestant);
    const points = ends.map((x) => ({ x, y: BAR_PITCH * (index + 1) }));
    return guide(`no winner among ${members.join(', ')}`, points);
  });
  const when = atBudget(ranking, report);
  const unequal = ` ${UNEQUAL_MARK} was not given all that was asked for, so some of its pairs have no verdict.`;
  return {
    name: `ranks${when}`,
    title: `Mean ranks over ${count(problems.length, 'problem')}${when}`,
    caption: `Rank 1 is the best. A bar joins contestants that were tested against each other, and have no winner over the suite.${marked.size > 0 ? unequal : ''}`,
    x: { label: 'mean rank', min: 1, max: meanRanks.length },
    rows: entries,
    dots: true,
    series: [
      ...entries.map(({ contestant: name, rank: x, y }) => ({
        name,
        ...lookOf(name),
        line: false,
        points: [{ x, y }],
      })),
      ...joins,
    ],
    draw: () => rankDiagram(entries, { groups, width: 1.5 * CHART_WIDTH }),
  };
}
