import { constraintForms, type Constraint, type Parameter, type Problem } from '@floorplan/core';
import { useState, type ReactElement } from 'react';
import { Choice, Labelled, Toggle } from '../components/fields.js';
import { TextField } from '../components/text-field.js';
import { Pager, usePage } from '../components/pager.js';
import { onSingleClick } from '../components/single-click.js';
import { messageOf } from '../wording.js';
import { PARAMETER_CELLS } from './constraint-cells.js';
import { formOf, sampleConstraint, valuesOf, type Values } from './constraint-edits.js';
import { changeProblem } from './edits.js';

const PAGE_SIZE = 20;

interface Props {
  readonly problem: Problem;
  readonly edit: (problem: Problem) => void;
}

export function ConstraintList({ problem, edit }: Props): ReactElement {
  const { constraints = [] } = problem;
  const [kind, setKind] = useState(constraintForms[0].kind);
  const page = usePage([...constraints.entries()], PAGE_SIZE);
  const splice = (index: number, ...others: Constraint[]): void =>
    edit(changeProblem(problem, { constraints: constraints.toSpliced(index, 1, ...others) }));

  function add(): void {
    splice(constraints.length, sampleConstraint(problem, formOf(kind)));
    page.turnTo(Infinity);
  }
  return (
    <section className="card" aria-label="Constraints">
      <h2>Constraints</h2>
      {page.items.map(([index, constraint]) => (
        <ConstraintRow
          key={`${index} ${constraint.kind}`}
          {...{ constraint, number: index + 1 }}
          replace={(...others) => splice(index, ...others)}
        />
      ))}
      <div className="row table-foot">
        <span className="row">
          <Choice
            aria-label="Kind of constraint"
            value={kind}
            options={constraintForms.map(({ kind }) => [kind, kind])}
            choose={setKind}
          />
          <button onClick={add}>Add a constraint</button>
          <span className="muted">{formOf(kind).description}</span>
        </span>
        <Pager {...page} />
      </div>
    </section>
  );
}

function ConstraintRow(props: {
  constraint: Constraint;
  number: number;
  replace: (...others: Constraint[]) => void;
}): ReactElement {
  const { constraint, number, replace } = props;
  const { kind, description, parameters } = formOf(constraint.kind);
  const change = (changes: Values): void => replace({ ...constraint, ...changes });
  return (
    <div className="row constraint" role="group" aria-label={`Constraint ${number}`}>
      <strong title={description}>
        <span className="muted">{number}</span> {kind}
      </strong>
      {Object.entries(parameters).map(([name, parameter]) => (
        <ParameterField
          key={name}
          {...{ name, number, parameter, value: valuesOf(constraint)[name] }}
          commit={(value) => change({ [name]: value })}
        />
      ))}
      <span className="row tight">
        <Toggle
          title="A floorplan that misses a mere preference is still legal"
          checked={constraint.required !== false}
          toggle={(required) => change({ required })}
        >
          Required
        </Toggle>
        <button
          className="quiet icon"
          aria-label={`Remove constraint ${number}`}
          onClick={onSingleClick(() => replace())}
        >
          ×
        </button>
      </span>
    </div>
  );
}

interface FieldProps {
  readonly name: string;
  readonly value: unknown;
  /** Throws an error that says why the value is refused. */
  readonly commit: (value: unknown) => void;
}

function ParameterField(
  props: FieldProps & { number: number; parameter: Parameter },
): ReactElement {
  const { name, number, parameter, value, commit } = props;
  if ('choices' in parameter) {
    return <ChoicesField {...props} {...parameter} />;
  }
  const { placeholder, write, read } = PARAMETER_CELLS[parameter.type];
  return (
    <div className={`parameter-${parameter.type}`}>
      <Labelled label={name}>
        <TextField
          aria-label={name}
          name={`Constraint ${number}, ${name},`}
          {...{ placeholder, value: write(value) }}
          commit={(text) => commit(read(text))}
        />
      </Labelled>
    </div>
  );
}

function ChoicesField(props: FieldProps & Extract<Parameter, { choices: unknown }>): ReactElement {
  const { name, type, choices, value, commit } = props;
  const [refusal, setRefusal] = useState<{ value: unknown; reason: string }>();
  const chosen = [value].flat() as string[];

  /** Commits the first of the values that the constraint takes. */
  function offer(...values: unknown[]): void {
    try {
      commit(values[0]);
    } catch (error) {
      if (values.length > 1) offer(...values.slice(1));
      else setRefusal({ value, reason: messageOf(error) });
    }
  }
  function toggle(choice: string, on: boolean): void {
    // A choice that excludes the others takes their place.
    if (on) offer([...chosen, choice], [choice]);
    else offer(chosen.filter((other) => other !== choice));
  }
  return (
    <div className="labelled">
      <span>{name}</span>
      {type === 'choice' ? (
        <Choice
          aria-label={name}
          value={chosen[0]}
          options={choices.map((choice) => [choice, choice])}
          choose={offer}
        />
      ) : (
        <div className="row tight" role="group" aria-label={name}>
          {choices.map((choice) => (
            <Toggle
              key={choice}
              className="chip"
              checked={chosen.includes(choice)}
              toggle={(on) => toggle(choice, on)}
            >
              {choice}
            </Toggle>
          ))}
        </div>
      )}
      {refusal && refusal.value === value && (
        <span className="complaint" role="alert">
          {refusal.reason}
        </span>
      )}
    </div>
  );
}
