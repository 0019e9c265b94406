import { findProgram } from '@floorplan/testing';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { escapeLatex } from '../src/formats/latex-text.js';
import { formatReport, type Report } from '../src/index.js';
import { hashProblem } from '../src/node/index.js';
import { origin, pair, planOf, reportOf } from './fixtures.js';

const pdflatex = findProgram('pdflatex');

const between = (first: number, last: number) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));

const ODD_NAMES = [
  '芯片',
  'Ωμέγα',
  'Größe é\u0328 ǘ',
  'схема',
  '👩‍🔬🇩🇪',
  'a\u0000\u001b\u007f\r\n\n\u202e\ud800b',
  '\\end{table}$&#^_~%{',
  '}^^M\\input{x}',
  '[1em]',
  '*"!`',
  '片'.repeat(3000),
];

/** What pdfLaTeX complains of, with the report in a paper that loads only these packages. */
function complaints(report: Report, packages = 'booktabs', more?: RegExp): string[] {
  const cwd = mkdtempSync(join(tmpdir(), 'latex-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'report.tex'), formatReport(report, 'latex'));
  writeFileSync(
    join(cwd, 'paper.tex'),
    `\\documentclass{article}\\usepackage{${packages}}\\tracinglostchars=2
    \\begin{document}\\input{report}\\end{document}`,
  );
  const flags = ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape'];
  const { status, stdout } = spawnSync(pdflatex!, [...flags, 'paper'], { cwd, encoding: 'utf8' });
  const lines: string[] =
    stdout.match(/^(! |Missing character|LaTeX Warning: Float too large).*/gm) ?? [];
  lines.push(...stdout.split('\n').filter((line) => more?.test(line)));
  return status === 0 ? lines : [...lines, `exit status ${status}`];
}

describe.skipIf(!pdflatex)('pdfLaTeX compiles a report', { timeout: 60_000 }, () => {
  it('with odd names wherever a name can stand', () => {
    const problems = ODD_NAMES.map((name) => pair(name));
    const plan = planOf({ seeds: 1 }, problems);
    const report = reportOf(
      plan,
      ODD_NAMES.flatMap((name) => [[3], [name]]),
      {
        origin: { ...origin, command: ODD_NAMES.join(' '), inputs: problems.map(hashProblem) },
        change: ({ problem }) => ({
          machine: problem,
          notes: [problem],
          counters: { [problem]: 1 },
        }),
      },
    );
    expect(complaints(report)).toEqual([]);
  });

  it('with every Latin and Greek letter, and all punctuation, in a cell and in a caption', () => {
    const names = (between(0, 0x3ff) + between(0x2000, 0x206f)).match(/[^]{1,70}/g)!;
    const plan = planOf(
      { seeds: 1 },
      names.map((name) => pair(name)),
    );
    const fates = plan.cells.map(() => [3]);
    expect(complaints(reportOf(plan, fates))).toEqual([]);
  });

  it('with its figures, within the page, and with labels that differ', () => {
    const representations = ['polish', 'corner-block-list', 'sequence-pair'];
    const budgets = [{ time: 1 }, { time: 10 }];
    const plans = [
      planOf({ representations, budgets, moveSets: ['published', 'tuned'] }, [
        pair('a_b'),
        pair('a b'),
      ]),
      planOf({ lambdas: [0, 1] }),
      planOf(),
    ];
    const reports = plans.map((plan, index) => {
      const rows = plan.cells.flatMap((_, cell) =>
        (plan.budgets ?? [0]).map((_, long) => [cell, long]),
      );
      // Leads that change, and then costs that all but tie.
      const costs = ([cell, long]: number[]) =>
        index < 2 ? (50 + ((cell + long) % 3) ** 5) * 1000 : 46_924_848 + cell;
      return reportOf(
        plan,
        rows.map((row) => [0, 0, 1].map((more) => costs(row) + more)),
      );
    });
    for (const report of reports) {
      expect(formatReport(report, 'latex')).toMatch(/\\addplot[^]*\\label\{fig:[^]*\\label\{tab:/);
      expect(complaints(report, 'booktabs,pgfplots', /^Overfull|multiply.defined/)).toEqual([]);
    }
  });

  it('with more tables than LaTeX keeps waiting', () => {
    const problems = Array.from({ length: 70 }, (_, index) => pair(`p${index}`));
    const plan = planOf({ seeds: 1 }, problems);
    const fates = plan.cells.map(() => [3]);
    expect(complaints(reportOf(plan, fates))).toEqual([]);
  });
});

it('sets what TeX has letters for, and keeps other names apart by their code points', () => {
  expect(escapeLatex('Größe λ')).toBe('Gr\\"{o}{\\ss}e $\\lambda$');
  expect(escapeLatex('芯片')).toBe('{[U+82AF]}{[U+7247]}');
});
