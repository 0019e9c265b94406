import { createStepper, type Stepper } from '@floorplan/annealer';
import { InputError, type Problem } from '@floorplan/core';
import type { Field } from '@floorplan/core/internal';
import { findRepresentation, listKnown, type Extensions } from '@floorplan/solver';
import { optionsIn, problemIn, solutionIn } from './params.js';
import type { Method, Methods } from './server.js';

type Figures = Pick<Stepper, 'cost' | 'legal' | 'miss'>;

const figuresOf = ({ cost, legal, miss }: Stepper): Figures => ({ cost, legal, miss });

interface Held {
  readonly stepper: Stepper;
  readonly problem: Problem;
}

/** Packing in batches, and steppers that the client holds by their numbers. */
export function stepperMethods(extensions: Extensions): Methods {
  const held = new Map<number, Held>();
  let latest = 0;

  function create(params: Field): Held {
    const problem = problemIn(params.get('problem'));
    const name = params.get('representation').text();
    const representation = findRepresentation(name, extensions.representations);
    const options = { ...optionsIn(params), costTerms: listKnown('terms', { extensions }) };
    return { problem, stepper: createStepper(problem, representation, options) };
  }

  function hold(entry: Held): object {
    const { stepper } = entry;
    const { notes } = stepper.toResult();
    held.set(++latest, entry);
    return { stepper: latest, moves: stepper.moves, notes, ...figuresOf(stepper) };
  }

  /** A method on one stepper. Unless `act` answers, the answer is the stepper's figures. */
  const onStepper = (
    others: readonly string[],
    act: (entry: Held, params: Field) => unknown,
  ): Method => ({
    params: ['stepper', ...others],
    call(params) {
      const field = params.get('stepper');
      const entry = held.get(field.number()) ?? field.fail('is not the number of an open stepper');
      return act(entry, params) ?? figuresOf(entry.stepper);
    },
  });

  return {
    pack: {
      params: ['problem', 'representation', 'encodings', 'options', 'full'],
      call(params) {
        const { stepper } = create(params);
        const isFull = params.optional('full', (field) => field.boolean());
        const packings = params.get('encodings').list((field) => {
          load(stepper, field);
          return isFull ? stepper.toResult() : figuresOf(stepper);
        });
        return { packings, notes: stepper.toResult().notes };
      },
    },
    'stepper.create': {
      params: ['problem', 'representation', 'options'],
      call: (params) => hold(create(params)),
    },
    'stepper.clone': onStepper([], (entry) => hold({ ...entry, stepper: entry.stepper.clone() })),
    'stepper.apply': onStepper(['move'], ({ stepper }, params) => ({
      changed: stepper.apply(params.optional('move', (field) => field.text())),
      ...figuresOf(stepper),
    })),
    'stepper.keep': onStepper([], ({ stepper }) => stepper.keep()),
    'stepper.undo': onStepper([], ({ stepper }) => stepper.undo()),
    'stepper.toText': onStepper([], ({ stepper }) => stepper.toText()),
    'stepper.fromText': onStepper(['text'], ({ stepper }, params) =>
      stepper.fromText(params.get('text').text()),
    ),
    'stepper.toPlacement': onStepper([], ({ stepper }) => stepper.toPlacement()),
    'stepper.fromPlacement': onStepper(['solution'], ({ stepper, problem }, params) =>
      stepper.fromPlacement(solutionIn(params.get('solution'), problem).placement),
    ),
    'stepper.toResult': onStepper([], ({ stepper }) => stepper.toResult()),
    'stepper.close': {
      params: ['steppers'],
      call: (params) => void params.get('steppers').list((field) => held.delete(field.number())),
    },
  };
}

/** An error says which of a batch's encodings is wrong. */
function load(stepper: Stepper, field: Field): void {
  const text = field.text();
  try {
    stepper.fromText(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    field.fail(`is wrong: ${error.message}`);
  }
}
