import { costTerms, defineProblem, InputError, toResult } from '@floorplan/core';
import type { CostTerm, Problem, ProblemInput } from '@floorplan/core';
import { collectComparison } from '@floorplan/solver';
import type { BudgetedCell, ComparedRun, Plan, Proof } from '@floorplan/solver';
import { budgetsOf, contestantOf } from '@floorplan/solver/internal';
import { writeFiles } from '@floorplan/solver/node';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Origin } from '../report.js';
import { hashProblem, problemText, withoutAttributes, sha256 } from './hashes.js';
import {
  budgetsIn,
  extend,
  firstBudget,
  listChanges,
  toManifest,
  toOrigin,
  toPlan,
} from './manifest.js';
import {
  FORMAT_VERSION,
  manifestSchema,
  proofSchema,
  runSchema,
  type Manifest,
} from './schemas.js';

const MANIFEST = 'study.json';
const PROBLEMS = 'problems';
const RUNS = 'runs';
const PROOFS = 'proofs';
const HASH_LENGTH_IN_NAMES = 16;

/** A folder of saved runs. Each file is written whole or not at all, so a crash damages none. */
export interface Study {
  /** Tells this study from every other. */
  readonly id: string;
  /** All that has been asked of the study so far. */
  readonly plan: Plan;
  readonly origin: Origin;
  /** The runs that were there when it was opened. */
  readonly runs: readonly ComparedRun[];
  /** Files that were passed over, and why. */
  readonly warnings: readonly string[];
  /** Keeps a run, unless it failed through its runner's fault. */
  save(run: ComparedRun): void;
  /** The proofs that were there when it was opened. */
  readonly proofs?: readonly Proof[];
  saveProof?(proof: Proof): void;
}

/**
 * Begins a study, or adds to one. Throws an `InputError` if its inputs or settings differ, or if
 * another version of Floorplan made it and it lacks some of the plan's runs.
 */
export function openStudy(folder: string, plan: Plan, origin: Origin): Study {
  const asked = toManifest(plan, origin);
  const saved = readManifest(folder);
  const hasRuns = saved !== undefined && listFiles(folder, RUNS).length > 0;
  if (hasRuns && saved.floorplan !== asked.floorplan) return openClosed(folder, saved, asked, plan);
  const changes = saved ? listChanges(saved, asked) : [];
  if (hasRuns && changes.length > 0) {
    const advice = 'Use another folder, or the earlier inputs and settings.';
    const reason = `this study cannot take these runs:\n  ${changes.join('\n  ')}\n${advice}`;
    throw new InputError(reason, { file: folder });
  }
  // Without runs, an earlier budget was a false start, and is not kept.
  const continues =
    saved?.floorplan === asked.floorplan &&
    changes.length === 0 &&
    (hasRuns || isDeepStrictEqual(budgetsIn(saved), budgetsIn(asked)));
  const manifest = continues ? extend(saved, asked) : asked;

  // The manifest comes last, so that whatever it names is there.
  for (const part of [PROBLEMS, RUNS]) {
    attempt('make', join(folder, part), (path) => mkdirSync(path, { recursive: true }));
  }
  writeFiles([
    ...plan.problems
      .map(problemText)
      .map((content) => ({ path: problemPath(folder, sha256(content)), content })),
    { path: join(folder, MANIFEST), content: `${JSON.stringify(manifest, null, 2)}\n` },
  ]);
  const study = load(folder, manifest);
  return { ...study, save: (run) => study.save({ ...run, budget: run.budget ?? plan.limits }) };
}

/** Another version's study gives the runs that it has, and takes none: the searches may differ. */
function openClosed(folder: string, saved: Manifest, asked: Manifest, plan: Plan): Study {
  const refuse = (): never => {
    const reason =
      `Floorplan ${saved.floorplan} made this study, so Floorplan ${asked.floorplan} ` +
      'cannot add runs to it.\n' +
      '  To report on the runs that it has, give --study and no problem files.\n' +
      `  For new runs, use another folder, or Floorplan ${saved.floorplan}.`;
    throw new InputError(reason, { file: folder });
  };
  const study = load(folder, saved);
  // Hashed afresh, as this version may write the same problem in other words.
  const inputs = [...saved.inputs, ...study.plan.problems.map(hashProblem)];
  // Up to version 1.4, the same files gave a problem without its attributes.
  const bare = toManifest(
    { ...plan, problems: plan.problems.map(withoutAttributes) },
    toOrigin(asked),
  );
  const isAlike = (/^1\.[0-4]\./.test(saved.floorplan) ? [asked, bare] : [asked]).some(
    (own) => listChanges({ ...saved, inputs }, own).length === 0,
  );
  const cells = plan.cells.filter(({ declined }) => !declined);
  const wanted = cells.length * budgetsOf(plan).length * plan.seeds.length;
  if (!isAlike || collectComparison(plan, study.runs).runs.length < wanted) refuse();
  return { ...study, save: refuse, saveProof: refuse };
}

/** Reads a study as it stands, without changing it. */
export function readStudy(folder: string): Study {
  const manifest = readManifest(folder);
  if (!manifest) throw new InputError(`this is no study: it has no ${MANIFEST}`, { file: folder });
  return load(folder, manifest);
}

function load(folder: string, manifest: Manifest): Study {
  const problems = manifest.inputs
    .filter(({ kind }) => kind === 'problem')
    .map((input) => readProblem(problemPath(folder, input.sha256), input.sha256));
  const runs: ComparedRun[] = [];
  const warnings: string[] = [];
  const runsFolder = join(folder, RUNS);
  for (const name of listFiles(folder, RUNS)) {
    const run = readRun(join(runsFolder, name), problems);
    const budget = run?.budget ?? firstBudget(manifest);
    const isPlanned = budgetsIn(manifest).some((planned) => isDeepStrictEqual(planned, budget));
    if (run && isPlanned && runName(run, manifest) === name) runs.push({ ...run, budget });
    else
      warnings.push(`${join(runsFolder, name)} is damaged or not of this study, and is not used`);
  }
  const proofs = listFiles(folder, PROOFS).flatMap((name) => {
    const file = join(folder, PROOFS, name);
    const proof = readProof(file, problems);
    if (proof && proofName(proof, manifest) === name) return proof;
    warnings.push(`${file} is damaged or not of this study, and is not used`);
    return [];
  });

  return {
    id: manifest.id,
    plan: toPlan(manifest, problems),
    origin: toOrigin(manifest),
    runs,
    warnings,
    save(run) {
      if (run.error !== undefined && run.retry) return;
      const path = join(runsFolder, runName(run, manifest));
      writeFiles([{ path, content: `${JSON.stringify(run)}\n` }]);
    },
    proofs,
    saveProof(proof) {
      attempt('make', join(folder, PROOFS), (path) => mkdirSync(path, { recursive: true }));
      const path = join(folder, PROOFS, proofName(proof, manifest));
      writeFiles([{ path, content: `${JSON.stringify(proof)}\n` }]);
    },
  };
}

function listFiles(folder: string, part: string): string[] {
  // Git and archivers leave out an empty folder.
  if (!existsSync(join(folder, part))) return [];
  const names = attempt('read', join(folder, part), (path) => readdirSync(path));
  return names.filter((name) => name.endsWith('.json'));
}

function problemPath(folder: string, hash: string): string {
  return join(folder, PROBLEMS, `${hash.slice(0, HASH_LENGTH_IN_NAMES)}.json`);
}

/** It depends on all that shapes the run, so a file from an unlike study is recognised. */
function runName(run: BudgetedCell & { seed: number }, manifest: Manifest): string {
  const { problem, seed } = run;
  const { representation, ...method } = contestantOf(run);
  const { objective, lambda, wirelength, pins, terms: weights = {} } = run.objective;
  const { start, refine } = manifest.settings;
  const { time, moves } = run.budget ?? manifest.settings;
  const hashOf = (kind: string, name: string): string | undefined =>
    manifest.inputs.find((input) => input.kind === kind && input.name === name)?.sha256;
  const factors = [
    [manifest.floorplan, hashOf('problem', problem), hashOf('plugin', representation)],
    [representation, objective, lambda, wirelength, pins, time, moves, start, refine],
  ];
  // The default method adds nothing, as files from before there was a choice must keep their names.
  const isDefault = isDeepStrictEqual(contestantOf(run), contestantOf({ representation }));
  if (!isDefault) factors.push([JSON.stringify(method), hashOf('plugin', method.optimizer)]);
  for (const name of Object.keys(weights).sort()) {
    factors.push([name, weights[name], hashOf('plugin', name)]);
  }
  const hash = sha256(JSON.stringify(factors)).slice(0, HASH_LENGTH_IN_NAMES);
  const plain = (name: string): string => name.replace(/[^\w-]/g, '_').slice(0, 40);
  return `${plain(problem)}.${plain(representation)}.${hash}.seed-${seed}.json`;
}

/** A proof holds for every seed and budget of the runs. */
function proofName(
  { problem, objective, representation = 'optimum' }: Proof,
  manifest: Manifest,
): string {
  const name = runName({ problem, objective, representation, budget: {}, seed: 0 }, manifest);
  return name.replace(/seed-0\.json$/, 'json');
}

function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, MANIFEST);
  if (!existsSync(file)) return undefined;
  const content = parseJson(read(file)) as { version?: unknown } | undefined;
  if (typeof content?.version === 'number' && content.version > FORMAT_VERSION) {
    const reason = `this study has format version ${content.version}, and needs a newer Floorplan`;
    throw new InputError(reason, { file });
  }
  const { data, error } = manifestSchema.safeParse(content);
  if (data) return data;
  const [{ path, message }] = error.issues;
  const cause = content === undefined ? 'it is not JSON' : `${path.join('.')}: ${message}`;
  throw new InputError(`this file is damaged: ${cause}`, { file });
}

function readProblem(file: string, hash: string): Problem {
  const text = read(file);
  if (sha256(text) !== hash) throw new InputError('this file has been changed', { file });
  return defineProblem(JSON.parse(text) as ProblemInput);
}

/** A saved floorplan is checked and measured afresh. Undefined if the file makes no sense. */
function readRun(file: string, problems: readonly Problem[]): ComparedRun | undefined {
  const { data: run } = runSchema.safeParse(parseJson(read(file)));
  const problem = problems.find(({ name }) => name === run?.problem);
  if (!run || !problem) return undefined;
  if ('error' in run) return run;
  const { representation, seed, budget, machine } = run;
  const saved = Object.entries(run.terms ?? {}).map(([name, value]) => savedTerm(name, value));
  const known = [...costTerms, ...saved].map(({ name }) => name);
  if (Object.keys(run.objective.terms ?? {}).some((name) => !known.includes(name)))
    return undefined;
  const result = toResult(problem, run.modules, run.objective, run, saved);
  return { ...result, representation, seed, budget, ...(machine && { machine }) };
}

/** Undefined if the file makes no sense, or its own floorplan refutes it. */
function readProof(file: string, problems: readonly Problem[]): Proof | undefined {
  const { data } = proofSchema.safeParse(parseJson(read(file)));
  const problem = problems.find(({ name }) => name === data?.problem);
  if (!data || !problem) return undefined;
  const { best: saved, ...proof } = data;
  if (!saved) return proof;
  // No term of a plug-in is ever proven, but one may be measured beside the cost.
  const measured = Object.keys(proof.objective.terms ?? {}).map((name) => savedTerm(name, 0));
  const best = toResult(problem, saved.modules, proof.objective, saved, measured);
  const isSound = best.legal && best.cost >= (proof.bound ?? Infinity) * (1 - 1e-6);
  return isSound ? { ...proof, best } : undefined;
}

/** Stands in for a plug-in's term. A built-in one of the same name goes before it. */
function savedTerm(name: string, value: number): CostTerm {
  return { name, description: 'As saved', meter: () => ({ measure: () => value }) };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function read(file: string): string {
  return attempt('read', file, (path) => readFileSync(path, 'utf8'));
}

function attempt<T>(verb: string, file: string, operation: (path: string) => T): T {
  try {
    return operation(file);
  } catch (error) {
    throw new InputError(`cannot ${verb} this: ${(error as Error).message}`, { file });
  }
}
