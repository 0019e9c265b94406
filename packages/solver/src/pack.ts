import {
  chooseObjective,
  declineReason,
  defineProblem,
  InputError,
  Layout,
  Random,
  SideSlider,
  toCircuit,
  toResult,
  type Circuit,
  type ObjectiveOptions,
  type Placement,
  type Problem,
  type ProblemInput,
  type Representation,
  type Result,
  type SearchState,
} from '@floorplan/core';
import {
  checkOptions,
  OBJECTIVE_OPTIONS,
  toFinalPlacement,
  treatmentNotes,
} from '@floorplan/core/internal';
import { findKnown, listKnown, PLUGIN_OPTIONS, type PluginOptions } from './catalogue.js';

export interface PackOptions extends ObjectiveOptions, PluginOptions {}

const OPTIONS = { ...OBJECTIVE_OPTIONS, ...PLUGIN_OPTIONS };

/** Throws the reason, if a representation declines a problem. */
export function requireSupport(representation: Representation, problem: Problem): void {
  const reason = declineReason(representation, problem);
  if (reason) throw new InputError(reason);
}

/** A state's layout as the annealer sees it, with boundary modules slid to their sides. */
export function layOut(circuit: Circuit, state: SearchState): Layout {
  const layout = new Layout(circuit.blocks.length);
  state.place(layout);
  new SideSlider(circuit).slide(layout, state.width, state.height);
  return layout;
}

/** Lays out one encoding, without a search. */
export function pack(
  input: Problem | ProblemInput,
  representationName: string,
  encoding: string,
  options: PackOptions = {},
): Result {
  const ignored = checkOptions(options, OPTIONS);
  const problem = defineProblem(input);
  const representation = findKnown('representations', representationName, options);
  requireSupport(representation, problem);
  const circuit = toCircuit(problem);
  if (circuit.blocks.length === 0) throw new InputError('every module is fixed: nothing to pack');

  const state = representation.create(circuit, new Random(1));
  state.fromText(encoding);
  const placement = toFinalPlacement(circuit, layOut(circuit, state));
  return toResult(
    problem,
    placement,
    chooseObjective(problem, options),
    {
      representation: representation.name,
      encoding: state.toText(),
      notes: [...ignored, ...treatmentNotes(representation, problem)],
    },
    listKnown('terms', options),
  );
}

/** Lists every violation of a placement, from any tool, and measures it. */
export function check(
  input: Problem | ProblemInput,
  placement: Placement,
  options: PackOptions = {},
): Result {
  const ignored = checkOptions(options, OPTIONS);
  const problem = defineProblem(input);
  return toResult(
    problem,
    placement,
    chooseObjective(problem, options),
    { notes: ignored },
    listKnown('terms', options),
  );
}
