import type { FullReport } from '@floorplan/study';
import { Command, Option } from 'commander';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { whyAbsent } from './circuits/sources.js';
import { fromRoot, fromUser, saveProblem } from './files.js';
import { drawAnswer, writeAnswer, type Reports } from './findings/answer.js';
import { ask } from './findings/ask.js';
import { QUESTIONS, type Question } from './findings/questions.js';
import { withSection } from './page/document.js';

const PAGE = 'findings.md';
const MOVE_SETS = ['published', 'tuned'];
const SEEDS = { full: 10, quick: 2 };
/** The page has a part for each clock. */
const BUDGETS = {
  moves: { full: '2000,20000,200000', quick: '100,300' },
  time: { full: '0.6', quick: '0.02' },
};

type Clock = keyof typeof BUDGETS;

interface Options {
  only?: Clock;
  saved?: string;
  threads?: string;
  quick?: boolean;
}

async function measure(
  question: Question,
  clock: Clock,
  circuits: string,
  options: Options,
): Promise<Reports> {
  const { saved = fromRoot('out/findings'), threads, quick } = options;
  const size = quick ? 'quick' : 'full';
  const folder = join(saved, `${question.name}-${clock}-${size}`);
  mkdirSync(folder, { recursive: true });
  const paths = question.problems(circuits).map((problem) => {
    const path = join(folder, `${problem.name}.json`);
    saveProblem(problem, path);
    return path;
  });
  const flags = [
    `--${clock}`,
    BUDGETS[clock][size],
    '--seeds',
    `${SEEDS[size]}`,
    '--study',
    folder,
  ];
  if (threads) flags.push('--threads', threads);
  const reports = new Map<string, FullReport>();
  for (const moveSet of MOVE_SETS) {
    console.log(`${question.title} At equal ${clock}, with ${moveSet} moves.`);
    const report = await ask(question, paths, [...flags, '--move-set', moveSet]);
    for (const finding of report.findings) console.log(`  ${finding}`);
    reports.set(moveSet, report);
  }
  return reports;
}

async function writePart(
  clock: Clock,
  circuits: string,
  docs: string,
  options: Options,
): Promise<void> {
  const [blocks, against, origins] = [[] as string[], [] as string[], new Set<string>()];
  for (const question of QUESTIONS) {
    const reports = await measure(question, clock, circuits, options);
    const answer = writeAnswer(question, reports);
    blocks.push(`### ${question.title}`, `On ${question.suite}, ${answer.markdown}`);
    against.push(...answer.against);
    if (clock === 'moves') {
      const picture = `images/findings-${question.name}.svg`;
      writeFileSync(join(docs, picture), drawAnswer(question, reports));
      blocks.push(`![The area that ${question.challenger} saves, against the budget](${picture})`);
    }
    for (const { origin, method, machines } of reports.values()) {
      origins.add(
        [`Floorplan ${origin?.version}`, `${method.seeds.length} seeds`, ...machines].join(', '),
      );
    }
  }
  const path = join(docs, PAGE);
  const section = { markdown: blocks.join('\n\n'), ahead: against };
  const pages = new Map([[PAGE, readFileSync(path, 'utf8')]]);
  const [page] = withSection(pages, clock, section, `: ${[...origins].join('; ')}`).values();
  writeFileSync(path, await format(page, { ...(await resolveConfig(path)), parser: 'markdown' }));
}

await new Command('pnpm bench:findings')
  .description(`Answer the papers' questions, and write the answers into docs/${PAGE}.`)
  .argument('<folder>', 'the folder of circuits, from "pnpm bench:fetch"', fromUser)
  .addOption(
    new Option('--only <part>', 'this part of the page alone').choices(Object.keys(BUDGETS)),
  )
  .option('--saved <folder>', 'where runs are kept and reused (default: out/findings)', fromUser)
  .option('--threads <N>', 'runs at once (default: all cores)')
  .option('--quick', 'a few tiny runs, written to out/bench and not to the docs')
  .action(async (circuits: string, options: Options, command: Command) => {
    if (!existsSync(join(circuits, 'mcnc'))) command.error(`error: ${whyAbsent('mcnc')}`);
    const docs = fromRoot(options.quick ? 'out/bench' : 'docs');
    mkdirSync(join(docs, 'images'), { recursive: true });
    if (options.quick) writeFileSync(join(docs, PAGE), readFileSync(fromRoot(`docs/${PAGE}`)));
    const clocks = options.only ? [options.only] : (Object.keys(BUDGETS) as Clock[]);
    try {
      for (const clock of clocks) await writePart(clock, circuits, docs, options);
    } catch (error) {
      command.error(`error: ${(error as Error).message}`);
    }
    console.log(`\nThe page is ${join(docs, PAGE)}.`);
  })
  .parseAsync();
