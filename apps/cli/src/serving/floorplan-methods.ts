import { toProblemInput } from '@floorplan/core';
import { renderFloorplan } from '@floorplan/render';
import { check, chooseCriteria, compare, solve, withConstraints } from '@floorplan/solver';
import type { Extensions, Runner } from '@floorplan/solver';
import { warn } from '../showing/terminal.js';
import { optionsIn, problemIn, readResult, solutionIn } from './params.js';
import type { Methods } from './server.js';

const CANCELLED = 'the search was cancelled, so this is its best floorplan so far';

/** The library's functions on whole problems and floorplans. */
export function floorplanMethods(extensions: Extensions, runner: () => Promise<Runner>): Methods {
  return {
    read: {
      params: ['problem', 'overrides'],
      call(params) {
        const problem = problemIn(params.get('problem'));
        const { result } = readResult(
          { modules: [], overrides: params.get('overrides').value },
          problem,
        );
        return toProblemInput(withConstraints(problem, result?.overrides ?? {}));
      },
    },
    solve: {
      params: ['problem', 'options'],
      async call(params, signal) {
        const problem = problemIn(params.get('problem'));
        const options = { ...optionsIn(params), extensions, signal, runner: await runner() };
        const result = await solve(problem, options);
        return signal.aborted ? { ...result, notes: [...result.notes, CANCELLED] } : result;
      },
    },
    compare: {
      params: ['problems', 'options'],
      async call(params, signal) {
        const problems = params.get('problems').list(problemIn);
        const options = { ...optionsIn(params), extensions, signal, runner: await runner() };
        return compare(problems, options);
      },
    },
    check: {
      params: ['problem', 'solution', 'options'],
      call(params) {
        const given = problemIn(params.get('problem'));
        const { placement, result: claims } = solutionIn(params.get('solution'), given);
        const { strict, ...options }: { strict?: boolean } = optionsIn(params);
        const criteria = chooseCriteria(given, claims, { ...options, strict });
        const { problem, objective, overrides, warnings } = criteria;
        warn(warnings);
        const result = check(problem, placement, { ...options, ...objective, extensions });
        return { ...result, overrides };
      },
    },
    draw: {
      params: ['problem', 'solution', 'options'],
      call(params) {
        const given = problemIn(params.get('problem'));
        const { placement, result: claims } = solutionIn(params.get('solution'), given);
        const { problem, objective } = chooseCriteria(given, claims);
        const result = check(problem, placement, { ...objective, extensions });
        const representation = claims?.representation ?? null;
        return renderFloorplan(problem, { ...result, representation }, optionsIn(params));
      },
    },
  };
}
