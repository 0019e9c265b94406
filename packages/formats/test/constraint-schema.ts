import { constraintForms, type ConstraintForm, type Parameter } from '@floorplan/core';

const name = { $ref: '#/definitions/name' };
const isOptional = (parameter: Parameter) => 'optional' in parameter && parameter.optional;

function parameterSchema(parameter: Parameter): object {
  const list = { type: 'array', minItems: isOptional(parameter) ? undefined : 1 };
  switch (parameter.type) {
    case 'modules':
      return { ...list, items: name, uniqueItems: true };
    case 'pairs':
      return { ...list, items: { type: 'array', items: name, minItems: 2, maxItems: 2 } };
    case 'position':
      return { type: 'number' };
    case 'length':
      return { $ref: '#/definitions/positive' };
    case 'gap':
      return { type: 'number', minimum: 0 };
    case 'choice':
      return { enum: parameter.choices };
    case 'choices':
      return { ...list, items: { enum: parameter.choices } };
  }
}

function kindSchema({ kind, description, parameters }: ConstraintForm): object {
  const entries = Object.entries(parameters);
  const needed = entries.filter(([, parameter]) => !isOptional(parameter)).map(([key]) => key);
  return {
    description,
    type: 'object',
    required: ['kind', ...needed],
    properties: {
      kind: { const: kind },
      ...Object.fromEntries(entries.map(([key, parameter]) => [key, parameterSchema(parameter)])),
      required: { description: 'False makes it a preference.', type: 'boolean', default: true },
    },
    additionalProperties: false,
  };
}

/** The definition of a constraint in `problem.schema.json`. */
export const constraintSchema = { oneOf: constraintForms.map(kindSchema) };
