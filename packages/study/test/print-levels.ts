// `pnpm test:levels`: the rates of false verdicts, in every world and at every size.
import { falseRate, highestRate, LEVEL, WORLDS } from './simulation.js';

console.log(
  `The level is ${100 * LEVEL}%. The columns are:\n  ${Object.keys(WORLDS).join('\n  ')}`,
);
for (const problems of [1, 4, 5, 20]) {
  for (const contestants of [2, 4, 8]) {
    const trials = Math.max(200, 4000 / (contestants * problems));
    const rates = Object.values(WORLDS).map((world) =>
      falseRate(world, contestants, problems, trials),
    );
    const size = `${contestants} contestants, ${problems} problems, ${trials} trials`;
    console.log(
      size.padEnd(42) + rates.map((rate) => `${(100 * rate).toFixed(1)}%`.padStart(6)).join(''),
    );
    if (rates.some((rate) => rate > highestRate(trials))) process.exitCode = 1;
  }
}
