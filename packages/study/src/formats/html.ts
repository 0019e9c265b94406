import type { Problem, Result } from '@floorplan/core';
import { costWeights } from '@floorplan/core/internal';
import { renderFloorplan } from '@floorplan/render';
import { byBudget, courseKey, unmetOf, type Contest, type Entry } from '../contests.js';
import { toSvg, type Chart } from '../figures/chart.js';
import { contestCharts } from '../figures/contest.js';
import { trendCharts } from '../figures/figures.js';
import { optimumCharts } from '../figures/optima.js';
import { rankChart } from '../figures/ranks.js';
import { toScene, type Scene } from '../figures/scene.js';
import type { CellReport, FullReport } from '../report.js';
import { rankingAt, type Ranking } from '../statistics/ranking.js';
import { outcomeFor, pairKey, type Verdict } from '../statistics/verdicts.js';
import { briefSection } from '../tables/brief.js';
import { contestSection, differencesIn } from '../tables/contest.js';
import { ABOUT_MOVES, movesTable } from '../tables/moves.js';
import { optimumSections } from '../tables/optima.js';
import { paretoSection } from '../tables/pareto.js';
import { overviewSection, rankingSection } from '../tables/suite.js';
import type { Section, Table } from '../tables/table.js';
import { targetSections } from '../tables/targets.js';
import { describeP, effectFor } from '../tables/verdicts.js';
import { STYLE } from './html-style.js';
import { describeMethod, describeStatistics, figure, listOrigin, printable } from './wording.js';

const MOST_IN_TITLE = 5;
const FLOORPLAN_SIZE = 300;

interface Page extends Scene {
  readonly problems: readonly Problem[];
}

/** One file, with no script and nothing to fetch. */
export function toHtml(report: FullReport, problems: readonly Problem[]): string {
  const page = { ...toScene(report), problems };
  const { contests } = page;
  const names = [...new Set(contests.map(({ problem }) => problem))];
  const suite = names.length > MOST_IN_TITLE ? `${names.length} problems` : names.join(', ');
  const title = escape(`Encodings compared on ${suite}`);
  const trends = trendCharts(page);
  const main = [
    setFindings(report, page),
    ...report.warnings.map((warning) => `<p class="warning">${escape(warning)}</p>`),
    trends.length > 0 ? `<section><h2>Trends</h2>${setCharts(trends)}</section>` : '',
    ...byBudget(contests)
      .reverse()
      .map((round) => setSuite(round, page)),
    ...contests.map((contest) => setContest(contest, page) + setOptimum(contest, page)),
    ...[
      ...targetSections(contests, report),
      ...(report.paretoSets ?? []).map((set) => paretoSection(set, report)),
    ].map((section) => setSection(section, page)),
    `<section><h2>Method</h2><p>${escape(describeStatistics(report).join(' '))}</p></section>`,
    setOrigin(report),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header><div>
<h1>${title}</h1>
<p>${escape(describeMethod(report))}</p>
</div></header>
<main>
${main.join('\n')}
</main>
</body>
</html>
`;
}

function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function setName(name: string, { lookOf }: Page): string {
  const { color, dashed } = lookOf(name);
  const style = dashed ? `border:2px solid ${color}` : `background:${color}`;
  return `<span class="swatch" style="${style}"></span>${escape(name)}`;
}

function setList(notes: readonly string[]): string {
  const items = notes.map((note) => `<li>${escape(note)}</li>`).join('');
  return items && `<ul>${items}</ul>`;
}

function setSection({ title, tables, notes }: Section, page: Page, more = ''): string {
  const body = tables.map((table) => setTable(table, page)).join('\n');
  return `<section><h2>${escape(title)}</h2>\n${body}${setList(notes)}\n${more}</section>`;
}

function setTable({ columns, rows }: Table, page: Page): string {
  const align = (index: number): string => (columns[index].words ? ' class="words"' : '');
  return setGrid(
    columns.map(({ heading }, index) => `<th${align(index)}>${escape(heading)}</th>`),
    rows.map(([name, ...cells]) => ({
      name,
      cells: cells.map((text, index) => `<td${align(index + 1)}>${escape(text)}</td>`),
    })),
    page,
  );
}

function setGrid(
  headings: string[],
  rows: { name: string; cells: string[] }[],
  page: Page,
): string {
  const body = rows.map(
    ({ name, cells }) =>
      `<tr><th scope="row" class="words">${setName(name, page)}</th>${cells.join('')}</tr>`,
  );
  const head = `<thead><tr>${headings.join('')}</tr></thead>`;
  return `<div class="scroll"><table>${head}<tbody>\n${body.join('\n')}</tbody></table></div>`;
}

function setFindings(report: FullReport, page: Page): string {
  const items = report.findings.map((finding) => `<li>${escape(finding)}</li>`).join('\n');
  const { title, tables, notes } = briefSection(report);
  const summary = `<h3>${escape(title)}</h3>${setTable(tables[0], page)}${setList(notes)}`;
  return `<section><h2>Findings</h2><ul class="findings">${items}</ul>\n${summary}</section>`;
}

function setCharts(charts: readonly Chart[]): string {
  const setChart = (chart: Chart): string =>
    `<div><h3>${escape(chart.title)}</h3>${toSvg(chart)}<p>${escape(chart.caption)}</p></div>`;
  return `<div class="charts">${charts.map(setChart).join('')}</div>`;
}

function setContest(contest: Contest<CellReport>, page: Page): string {
  const { report } = page;
  const gallery = contest.entries.map((entry) => setBest(entry, page)).join('');
  const more = [
    gallery && `<h3>Best floorplans</h3><div class="gallery">${gallery}</div>`,
    setCharts(contestCharts(contest, page)),
    setPairs('Each row against each column', differencesIn(contest, report), page),
    setMoves(contest, page),
  ];
  return setSection(contestSection(contest, report), page, more.join('\n'));
}

/** Its table and chart, and the best floorplan of all beside that of each encoding that falls short. */
function setOptimum(contest: Contest, page: Page): string {
  const [section] = optimumSections(contest, page.contests, page.report);
  if (!section) return '';
  const proofs = (page.report.proofs ?? []).filter(
    (proof) => courseKey(proof) === courseKey(contest),
  );
  const gallery = proofs.map(({ representation, best, cutShortAt }) => {
    if (!best || (representation && best.cost <= (proofs[0].best?.cost ?? 0))) return '';
    const facts = `cost ${figure(best.cost)}, ${cutShortAt ? 'not proven' : 'proven'}`;
    const title = representation ? `The best of ${representation}` : 'The best of all';
    return setFloorplan(best, escape(title), facts, page);
  });
  const more = `${setCharts(optimumCharts(contest, page))}<h3>Best known floorplans</h3><div class="gallery">${gallery.join('')}</div>`;
  return setSection(section, page, more);
}

function setBest(entry: Entry, page: Page): string {
  const { best, bestSeed } = entry.cell;
  const run = entry.runs.find(({ seed }) => seed === bestSeed);
  if (!run || run.error !== undefined) return '';
  const unmet = Math.min(...entry.runs.map(unmetOf));
  const standing = `cost ${figure(best)}${unmet > 0 ? `, ${unmet} unmet` : ''}`;
  const facts = `${best === null ? 'not legal' : standing}, seed ${bestSeed}`;
  return setFloorplan(run, setName(entry.name, page), facts, page);
}

function setFloorplan(result: Result, titleMarkup: string, facts: string, page: Page): string {
  const problem = page.problems.find(({ name }) => name === result.problem);
  if (!problem) return '';
  // Pads may lie far out, and would shrink the modules for nothing where wires do not count.
  const wiresCount = costWeights(result.objective).wire > 0 || result.objective.terms;
  const shown = wiresCount ? problem : { ...problem, terminals: [] };
  const picture = renderFloorplan(shown, result, { caption: false, size: FLOORPLAN_SIZE });
  return `<figure><figcaption>${titleMarkup}<small>${escape(facts)}</small></figcaption>${picture}</figure>`;
}

function setMoves(contest: Contest, page: Page): string {
  const table = movesTable(contest);
  if (table.rows.length === 0) return '';
  const body = setTable(table, page) + setList([ABOUT_MOVES]);
  return `<details><summary>Each kind of move</summary>${body}</details>`;
}

/** The contests of one budget, taken together. */
function setSuite(round: readonly Contest[], page: Page): string {
  const ranking = rankingAt(round[0], page.report);
  const overview = round.length > 1 ? setSection(overviewSection(round, page.report), page) : '';
  return (ranking ? setRanking(ranking, page) : '') + overview;
}

function setRanking(ranking: Ranking, page: Page): string {
  const onThese = ranking.pairs.flatMap((pair) => pair.onThese ?? []);
  const isDecided = ranking.pairs.some(({ winner, equivalent }) => winner !== null || equivalent);
  const more = [
    ranking.meanRanks.length > 0 ? setCharts([rankChart(ranking, page)]) : '',
    setPairs('Each row against each column, on these problems', onThese, page),
    isDecided ? setPairs('Each row against each column, in general', ranking.pairs, page) : '',
  ];
  return setSection(rankingSection(ranking, page.report), page, more.join('\n'));
}

/** With two contestants, or with a baseline, the table against one has said it all. */
function setPairs(title: string, pairs: readonly Verdict[], page: Page): string {
  if (pairs.length < 2 || page.report.method.baseline !== undefined) return '';
  const names = [...new Set(pairs.flatMap(({ first, second }) => [first, second]))];
  const byNames = new Map(pairs.map((pair) => [pairKey(pair), pair]));
  const setPair = (row: string, column: string): string => {
    const pair = byNames.get(pairKey({ first: row, second: column }));
    if (!pair) return '<td></td>';
    const outcome = outcomeFor(row, pair);
    const effect = `<small>A ${effectFor(row, pair).toFixed(2)}</small>`;
    const p = escape(describeP(pair.adjustedP));
    return `<td class="${outcome.replace(' ', '-')}" title="p: ${p}">${outcome} ${effect}</td>`;
  };
  const grid = setGrid(
    ['Encoding', ...names].map(
      (name, at) =>
        `<th${at ? '' : ' class="words"'}>${escape(name).replaceAll('/', '/<wbr>')}</th>`,
    ),
    names.map((name) => ({ name, cells: names.map((column) => setPair(name, column)) })),
    page,
  );
  return `<h3>${title}</h3><div class="pairs">${grid}</div>`;
}

function setOrigin(report: FullReport): string {
  const facts = listOrigin(report).map(
    ([label, value]) => `<dt>${escape(label)}</dt><dd>${escape(value)}</dd>`,
  );
  if (facts.length === 0) return '';
  const { origin } = report;
  const command = origin ? `<h3>To run it again</h3><pre>${escape(origin.command)}</pre>` : '';
  return `<section><h2>Origin</h2><dl>${facts.join('\n')}</dl>${command}</section>`;
}
