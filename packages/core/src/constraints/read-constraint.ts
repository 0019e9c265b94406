import type { Field } from '../model/field.js';
import type { Parameter } from './constraint-kind.js';
import { kindOf, KINDS, type Constraint } from './kinds/index.js';

/** Checks one entry of a problem's `constraints`, by the parameters that its kind lists. */
export function readConstraint(field: Field, moduleNames: ReadonlySet<string>): Constraint {
  field.object(field.keys());
  const kind = kindOf({ kind: field.get('kind').oneOf(KINDS.map(({ kind }) => kind)) });
  field.object(['kind', ...Object.keys(kind.parameters), 'required']);

  const named = new Set<string>();
  const readModule = (entry: Field): string => {
    const name = entry.text();
    if (!moduleNames.has(name)) {
      const unknown = { word: name, known: [...moduleNames] };
      entry.fail(`names ${JSON.stringify(name)}, which is not a module`, unknown);
    }
    if (named.has(name)) entry.fail(`names ${JSON.stringify(name)} a second time`);
    named.add(name);
    return name;
  };
  const values = Object.entries(kind.parameters)
    .filter(([key, parameter]) => field.get(key).present || !isOptional(parameter))
    .map(([key, parameter]) => [key, readParameter(field.get(key), parameter, readModule)]);
  const isRequired = field.optional('required', (flag) => flag.boolean()) ?? true;
  const constraint = {
    kind: kind.kind,
    ...Object.fromEntries(values),
    ...(!isRequired && { required: false }),
  } as Constraint;

  const fault = kind.validate?.(constraint);
  return fault ? field.fail(fault) : constraint;
}

const isOptional = (parameter: Parameter): boolean =>
  'optional' in parameter && parameter.optional === true;

function readParameter(
  field: Field,
  parameter: Parameter,
  readModule: (field: Field) => string,
): unknown {
  const list = <T>(read: (item: Field) => T): T[] => {
    const items = field.list(read);
    return items.length > 0 || isOptional(parameter) ? items : field.fail('must not be empty');
  };
  switch (parameter.type) {
    case 'modules':
      return list(readModule);
    case 'pairs':
      return list((pair) => {
        const names = pair.list(readModule);
        return names.length === 2 ? names : pair.fail('must name two modules');
      });
    case 'position':
      return field.number();
    case 'length':
      return field.positive();
    case 'gap':
      return field.nonNegative();
    case 'choice':
      return field.oneOf(parameter.choices);
    case 'choices':
      return [...new Set(list((choice) => choice.oneOf(parameter.choices)))];
  }
}
