// `npm start`: the papers' three questions, each on one small example.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from './files.js';
import { ask } from './findings/ask.js';
import { QUESTIONS } from './findings/questions.js';

const SEEDS = 16;
const SECONDS = 0.3;

const screen: string[] = [];
for (const question of QUESTIONS) {
  if (!question.example) continue;
  console.log(
    `Racing ${question.challenger} against ${question.baseline} on examples/${question.example}`,
  );
  const folder = fromRoot(`out/${question.name}`);
  mkdirSync(folder, { recursive: true });
  const { findings, warnings } = await ask(
    question,
    [fromRoot(`examples/${question.example}`)],
    [
      ...['--time', `${SECONDS}`, '--seeds', `${SEEDS}`],
      ...['--out', join(folder, 'report.html'), '--pictures', folder],
    ],
  );
  const lines = [...findings, ...warnings, `Report and pictures: out/${question.name}/report.html`];
  screen.push([question.title, ...lines].join('\n  '));
}

const closing = [
  `Each answer is for one small example, from ${SEEDS} runs of ${SECONDS} s for each encoding.`,
  'docs/findings.md has more problems and budgets. To ask your own question:',
  '  npx floorplan compare examples/soc.json --representations polish,b-star-tree',
];
console.log(`\n${[...screen, closing.join('\n')].join('\n\n')}`);
