import { collectComparison, compare, generateProblem } from '@floorplan/solver';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { createReport, formatReport, type ReportFormat } from '../src/index.js';
import { hashProblem } from '../src/node/index.js';
import { origin, pair, planOf, reportOf } from './fixtures.js';

const LOW = [10, 11, 12, 13, 14];
const HIGH = [20, 21, 22, 23, 24];

describe('verdicts', () => {
  it('name a winner after a clean sweep', () => {
    const { differences, summary, warnings } = reportOf(planOf(), [HIGH, LOW]);
    expect(summary.map((cell) => cell.representation)).toEqual(['wong-liu', 'polish']);
    expect(differences).toMatchObject([
      { first: 'wong-liu', difference: 10, adjustedP: 2 / 252, winner: 'wong-liu' },
    ]);
    const [low, high] = differences[0].interval;
    expect(low! >= 6 && low! < 10 && high! > 10 && high! <= 14).toBe(true);
    expect(warnings).toEqual([]);
  });

  it('are not decided with too few seeds, however large the gap', () => {
    const report = reportOf(planOf({ seeds: 3 }), [LOW, [1000, 1001, 1002]]);
    expect(report.differences[0].winner).toBeNull();
    expect(formatReport(report, 'text')).toMatch(/not decided[^]*needs at least 4/);
  });

  it('are corrected over the whole report', () => {
    const plan = planOf({ seeds: 4 }, [pair('one'), pair('two')]);
    const { differences } = reportOf(plan, [LOW, HIGH, LOW, HIGH]);
    expect(differences[0]).toMatchObject({ p: 2 / 70, adjustedP: 4 / 70, winner: null });
  });

  it('count illegal and failed runs against an encoding, however cheap they are', () => {
    const report = reportOf(planOf(), [[1.5, 1.5, 1.5, 'threw', 'threw'], HIGH]);
    expect(report.differences[0]).toMatchObject({ winner: 'wong-liu', difference: null });
    expect(formatReport(report, 'text')).toMatch(/polish +0\/5[^]*failed in 2 of 5 runs: threw/);
  });

  it('take costs that differ by rounding as equal', () => {
    const report = reportOf(planOf(), [Array(5).fill(3), Array(5).fill(3 + 1e-14)]);
    expect(report.differences[0].p).toBe(1);
  });

  it('find an encoding different from itself no more often than the level', async () => {
    const [seeds, level] = [5, 0.05];
    const problem = generateProblem({ modules: 8, seed: 1 });
    const options = { objective: 'area', moves: 20, seeds: 2 * seeds } as const;
    const { runs } = await compare(problem, { ...options, representations: ['polish'] });
    const plan = planOf({ seeds, time: undefined, moves: options.moves }, [pair(runs[0].problem)]);
    // Each way to deal one encoding's runs to two names is equally likely, so this is the exact rate.
    const deals = Array.from({ length: 2 ** runs.length }, (_, bits) =>
      [0, 1].map((side) => runs.filter((_, at) => ((bits >> at) & 1) === side)),
    ).filter(([hand]) => hand.length === seeds);

    const decided = deals.filter((hands) => {
      const relabelled = hands.flatMap((hand, side) =>
        hand.map((run, at) => ({
          ...run,
          representation: plan.cells[side].representation,
          seed: 1 + at,
        })),
      );
      const { differences } = createReport(plan, collectComparison(plan, relabelled), { level });
      return differences[0].winner !== null;
    });
    expect(decided.length).toBeGreaterThan(0);
    expect(decided.length).toBeLessThanOrEqual(level * deals.length);
  });
});

describe('the time to target', () => {
  const change = ({ seed }: { seed: number }) => ({
    trace: [
      { seconds: 0.01, moves: 10, cost: 1, legal: false },
      { seconds: seed / 10, moves: seed * 100, cost: 15, legal: true },
    ],
  });

  it('is the median moment of the first legal floorplan that is cheap enough', () => {
    const [cell] = reportOf(planOf(), [LOW], { change, target: { cost: 15 } }).summary;
    expect(cell).toMatchObject({ reached: 5, secondsToTarget: 0.3, movesToTarget: 300 });
  });

  it('is open unless most runs arrive', () => {
    const [cell] = reportOf(planOf(), [LOW], { change, target: { within: 0.1 } }).summary;
    expect(cell).toMatchObject({ target: 11, reached: 2, secondsToTarget: null });
  });
});

describe('warnings', () => {
  const change = ({ seed }: { seed: number }) => ({ machine: seed > 1 ? 'fast' : 'slow' });

  it('tell of unlike machines under a time budget alone', () => {
    expect(reportOf(planOf(), [LOW, HIGH], { change }).warnings).toEqual([
      expect.stringMatching(/unlike machines.*fast; slow/),
    ]);
    const byMoves = planOf({ time: undefined, moves: 1000 });
    expect(reportOf(byMoves, [LOW, HIGH], { change }).warnings).toEqual([]);
  });

  it('tell of missing runs', () => {
    expect(reportOf(planOf(), [LOW]).warnings).toEqual(['Incomplete: 5 of 10 runs have ended.']);
  });
});

describe('formats', () => {
  const FILES: ReportFormat[] = ['json', 'csv', 'summary-csv', 'markdown', 'latex', 'html'];

  it.each(FILES)('%s records the origin, the notes and the counters', (format) => {
    const hash = hashProblem(pair());
    const report = reportOf(planOf(), [LOW, HIGH], {
      origin: { ...origin, inputs: [hash] },
      change: () => ({ machine: 'Z80', notes: ['took boxes'], counters: { mishaps: 111 } }),
    });
    const text = formatReport(report, format, [pair()]);
    for (const fact of [origin.version, origin.command, hash.sha256, 'Z80', 'took boxes']) {
      expect(text).toContain(fact);
    }
    expect(text).toMatch(/mishaps[^]*\b(111|555)\b/i);
  });

  it.each([...FILES, 'text', 'brief'] as const)(
    '%s copes with no runs, and with no legal one',
    (format) => {
      for (const fates of [[], [[1.5], ['threw']]]) {
        const text = formatReport(reportOf(planOf(), fates), format, [pair()]);
        expect(text).toContain(format === 'csv' ? 'problem' : 'pair');
        expect(text).not.toMatch(/NaN|Infinity|undefined/);
      }
    },
  );

  it('html draws floorplans, curves, distributions and the sweep, and fetches nothing', () => {
    const report = reportOf(planOf({ lambdas: [0, 1] }), [LOW, HIGH, LOW, HIGH]);
    const html = formatReport(report, 'html', [pair()]);
    expect(html.match(/<figure>/g)).toHaveLength(4);
    expect(html.match(/role="img"/g)).toHaveLength(4 + 2 * 2 + 2);
    expect(html).toContain('area against wirelength');
    expect(html).not.toMatch(/<script|<link|\bsrc=|\bhref=|url\(/);
  });

  describe("users' text", () => {
    const name = '=1+1\n<script>|\\input{x}%&\u001b[2J,"';
    const plan = planOf({}, [pair(name)]);
    const report = reportOf(plan, [LOW, [name]], {
      origin: { ...origin, command: name, inputs: [hashProblem(pair(name))] },
      change: () => ({ machine: name, notes: [name], counters: { [name]: 1 } }),
    });
    const as = (format: ReportFormat) => formatReport(report, format, plan.problems);

    it('is inert in a terminal and in HTML', () => {
      expect(as('text')).toContain('=1+1 <script>');
      expect(as('text')).not.toContain('\u001b');
      expect(as('html')).toContain('=1+1 &#60;script&#62;');
      expect(as('html')).not.toContain('<script');
    });

    it('is inert in Markdown and LaTeX', () => {
      const [prose] = as('markdown').split('~~~');
      expect(prose).toContain('=1+1 &lt;script&gt;\\|\\\\input');
      expect(prose).not.toContain('<script');
      const code = as('latex').replace(/^%.*$/gm, '');
      expect(code).toContain('\\textbackslash{}input\\{x\\}\\%\\&');
      expect(code).not.toContain('\\input');
    });

    it.each(['csv', 'summary-csv'] as const)('starts no formula in %s', (format) => {
      const { data, errors } = Papa.parse<string[]>(as(format).trimEnd());
      expect(errors).toEqual([]);
      expect(data[1][0]).toBe(`'${name}`);
      expect(data.flat().filter((field) => /^[=+@]/.test(field))).toEqual([]);
    });
  });
});
