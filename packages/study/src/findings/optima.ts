import { mean, sum } from 'simple-statistics';
import { groupBy, type Contest } from '../contests.js';
import { listSome } from '../formats/lists.js';
import { count, describeCost, percent, placeOf } from '../formats/wording.js';
import { describeCosts, describeLoss, isKnown, splitsOf, type Split } from '../optima.js';
import { MOST_IN_FULL, sentence, type Round } from './phrases.js';

/** What the encodings cannot express, and what their searches did not find. */
export function describeOptima(round: Round): string[] {
  const proven = round.contests.filter((contest) => splitsOf(contest).length > 0);
  if (proven.length > MOST_IN_FULL) return describeSuite(proven, round);
  return proven.flatMap((contest) => describeContest(contest, round));
}

/** What an encoding can express does not depend on its moves or its optimizer. */
const namesOf = (splits: readonly Split[]): string =>
  listSome(splits.map(({ cell }) => cell.representation));

const loses = ({ encodingLoss }: Split): boolean => encodingLoss.least > 0;
const expresses = ({ encodingLoss }: Split): boolean => encodingLoss.most === 0;

function describeContest(contest: Contest, { contests, when }: Round): string[] {
  const splits = splitsOf(contest);
  const place = `on ${placeOf(contest, contests)}`;
  const [{ optimum }] = splits;
  const least = `the least ${describeCost(contest.objective)}`;
  const able = splits.filter(expresses);
  const open = splits.filter((split) => !loses(split) && !expresses(split));
  const losses = groupBy(splits.filter(loses), ({ expressible }) => JSON.stringify(expressible));
  return [
    isKnown(optimum)
      ? `${least} is proven to be ${describeCosts(optimum)}${able.length > 0 ? `, which ${namesOf(able)} can express` : ''}`
      : `${least} is ${describeCosts(optimum)}, as its proof is incomplete`,
    ...Array.from(losses.values(), (own) => {
      const [{ expressible, encodingLoss }] = own;
      return expressible.least === Infinity
        ? `${namesOf(own)} can express no legal floorplan`
        : `the best that ${namesOf(own)} can express is ${describeCosts(expressible)}, or ${describeLoss(encodingLoss)} above the optimum`;
    }),
    ...(open.length > 0
      ? [`it is not proven whether ${namesOf(open)} can express the optimum`]
      : []),
  ]
    .map((body) => sentence([place], body))
    .concat(describeSearches(splits).map((body) => sentence([when, place], body)));
}

function describeSearches(splits: readonly Split[]): string[] {
  const known = splits.filter(({ cell }) => typeof cell.shareAtBestExpressible === 'number');
  if (known.length === 0) return describeNearest(splits);
  const runs = sum(known.map(({ cell }) => cell.runs));
  const reached = Math.round(
    sum(known.map(({ cell }) => (cell.shareAtBestExpressible ?? 0) * cell.runs)),
  );
  const share = `${reached} of ${count(runs, 'run')} reach the proven best of their encoding`;
  const byContestant = groupBy(
    known.filter(({ searchLoss }) => searchLoss),
    ({ name }) => name,
  );
  const [worst] = Array.from(byContestant, ([name, own]) => ({
    name,
    loss: mean(own.map(({ searchLoss }) => searchLoss?.least ?? 0)),
  })).sort((a, b) => b.loss - a.loss);
  if (!worst?.loss || worst.loss < 0) return [share];
  return [
    `${share}; the search leaves the most unfound with ${worst.name}, ${percent(worst.loss)} in the median`,
  ];
}

/** Where no encoding's best is known, only the whole distance is. */
function describeNearest(splits: readonly Split[]): string[] {
  const measured = splits.filter(({ cell }) => cell.median !== null && cell.optimum);
  const [nearest] = Array.from(
    groupBy(measured, ({ name }) => name),
    ([name, own]) => ({
      name,
      problems: own.length,
      gap: mean(own.map(({ cell, optimum }) => (cell.median ?? 0) / optimum.least - 1)),
    }),
  ).sort((a, b) => b.problems - a.problems || a.gap - b.gap);
  return nearest
    ? [`the median of ${nearest.name} comes nearest, at ${percent(nearest.gap)} above the optimum`]
    : [];
}

function describeSuite(contests: readonly Contest[], { when }: Round): string[] {
  const all = contests.flatMap(splitsOf);
  const known = contests.filter((contest) => isKnown(splitsOf(contest)[0].optimum));
  const verdicts = [...groupBy(all, ({ cell }) => cell.representation)].map(([name, splits]) => {
    const own = [...groupBy(splits, ({ cell }) => cell.problem).values()].map(([first]) => first);
    const [lost, able] = [own.filter(loses), own.filter(expresses)];
    const sizes = lost.map(({ encodingLoss }) => encodingLoss.least).filter(Number.isFinite);
    const doubt = lost.every(({ encodingLoss }) => isKnown(encodingLoss)) ? '' : 'at least ';
    const size = sizes.length > 0 ? `, by ${doubt}${percent(mean(sizes))} on average` : '';
    const failures = lost.length > 0 ? `, and to miss it on ${lost.length}${size}` : '';
    return {
      name,
      verdict: `proven to express the optimum on ${able.length} of ${count(own.length, 'problem')}${failures}`,
    };
  });
  return [
    `The optimum is proven on ${known.length} of ${count(contests.length, 'problem')}.`,
    ...Array.from(
      groupBy(verdicts, ({ verdict }) => verdict),
      ([verdict, own]) =>
        `${listSome(own.map(({ name }) => name))} ${own.length > 1 ? 'are' : 'is'} ${verdict}.`,
    ),
    ...describeSearches(all).map((body) => sentence([when, 'over these problems'], body)),
  ];
}
