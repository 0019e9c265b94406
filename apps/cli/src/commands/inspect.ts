import type { Command } from 'commander';
import { InputError, type Problem, type Representation, type Result } from '@floorplan/core';
import { encode, findRepresentation, pack } from '@floorplan/solver';
import { loadPlugins } from '@floorplan/solver/node';
import { requireAbility } from '../abilities.js';
import { pointingAtToken } from '../encoding-errors.js';
import { loadProblem } from '../input.js';
import { constraintFlags, examples, pluginFlag, strictFlag, withFlags } from '../options.js';
import type { ConstraintFlags, StrictFlag } from '../options.js';
import { loadSolution } from '../solution.js';
import { formatSize } from '../showing/summary.js';
import { columns, inform, print, printJson, warn } from '../showing/terminal.js';

interface Flags extends StrictFlag, ConstraintFlags {
  representation?: string;
  encoding?: string;
  json?: boolean;
  plugin?: string[];
}

type Lines = Record<string, string>;

interface Report {
  lines: Lines;
  /** How well the encoding matches a given floorplan. */
  verdict?: { Match: string; Reason?: string; Difference?: string };
  fails?: boolean;
  /** What a given floorplan was judged against. */
  description?: string;
}

const MOST_NAMES = 8;

export function define(program: Command): void {
  const command = program
    .command('inspect')
    .summary('print what an encoding implies, or find the encoding of a floorplan')
    .description(
      'Print what an encoding implies, such as the types and corner tuples of its modules. ' +
        "Given any tool's solution, find its encoding in any representation, and say whether that " +
        'is exact, only the nearest, or impossible and why.',
    )
    .argument('[problem]', 'the problem file')
    .argument('[solution]', 'a floorplan, in place of --encoding')
    .option('--representation <R>', 'see "floorplan list" (default: the solution\'s own)')
    .option('--encoding <TEXT>', 'the encoding')
    .option('--json', 'print the lines as JSON');
  withFlags(command, pluginFlag, strictFlag, constraintFlags)
    .addHelpText(
      'after',
      examples(
        "inspect --representation ngpe --encoding 'AGDE*F@4@1B+C@1@1H@3'",
        'inspect chip.json result.json',
        'inspect chip.json chip.pl --representation gpe',
      ),
    )
    .action(run);
}

function fromText(
  problemPath: string | undefined,
  flags: Flags,
  plugins: Representation[],
): Report {
  const { encoding } = flags;
  if (encoding === undefined || flags.representation === undefined) {
    throw new InputError('give a problem and a solution, or --representation and --encoding');
  }
  const representation = findRepresentation(flags.representation, plugins);
  if (problemPath !== undefined) {
    return { lines: describe(representation, encoding, loadProblem(problemPath, flags).problem) };
  }
  requireAbility(representation, 'annotate', 'say anything of an encoding without its problem');
  return { lines: pointingAtToken(encoding, () => representation.annotate(encoding)) };
}

function fromSolution(paths: [string, string], flags: Flags, plugins: Representation[]): Report {
  if (flags.encoding !== undefined) throw new InputError('give a solution or --encoding, not both');
  const { problem, placement, claims, description } = loadSolution(...paths, flags);
  const name = flags.representation ?? claims.representation;
  if (!name) throw new InputError('this floorplan names no representation: give --representation');
  const representation = findRepresentation(name, plugins);
  const hint = (name === claims.representation && claims.encoding) || undefined;
  if (hint && flags.representation === undefined) {
    if (claims.refined) warn(['this is the encoding from before the floorplan was refined']);
    return { lines: describe(representation, hint, problem), description };
  }

  const { match, reason, encoding, result, moved } = pointingAtToken(hint ?? '', () =>
    encode(problem, name, placement, { plugins, hint }),
  );
  return {
    lines: encoding === undefined ? {} : describe(representation, encoding, problem),
    verdict: {
      Match: match,
      ...(reason && { Reason: reason }),
      ...(result && moved.length > 0 && { Difference: describeDifference(result, moved) }),
    },
    description,
    // A result that came from this very representation is never bad input to it.
    fails: match === 'impossible' && !hint,
  };
}

function describeDifference(result: Result, moved: readonly string[]): string {
  const names = moved.slice(0, MOST_NAMES).join(', ') + (moved.length > MOST_NAMES ? ', …' : '');
  return (
    `the nearest encoding found packs to ${formatSize(result)}, and moves or reshapes ` +
    `${moved.length} of ${result.modules.length} modules: ${names}`
  );
}

function describe(representation: Representation, encoding: string, problem: Problem): Lines {
  return pointingAtToken(encoding, () => {
    const packed = pack(problem, representation.name, encoding, { plugins: [representation] });
    return {
      Encoding: packed.encoding ?? encoding,
      ...representation.annotate?.(encoding, problem),
    };
  });
}

async function run(
  problemPath: string | undefined,
  solutionPath: string | undefined,
  flags: Flags,
): Promise<void> {
  const plugins = await loadPlugins(flags.plugin ?? []);
  const { lines, verdict, fails, description } =
    problemPath !== undefined && solutionPath !== undefined
      ? fromSolution([problemPath, solutionPath], flags, plugins)
      : fromText(problemPath, flags, plugins);
  const { Match, Reason, Difference = 'this encoding packs to the floorplan' } = verdict ?? {};
  if (flags.json) printJson({ ...lines, ...verdict });
  else if (!fails) print(columns(Object.entries(lines)));
  if (fails) {
    const nearest = lines.Encoding ? `\n${Difference}\n${lines.Encoding}` : '';
    throw new InputError(`impossible: ${Reason}${nearest}\n${description}`);
  }
  if (Match && !flags.json) inform(`${Match}: ${Reason ? `${Reason}; ` : ''}${Difference}`);
  if (description) inform(description);
}
