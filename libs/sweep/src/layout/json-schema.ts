import { TURNS } from '#network';
import { documented, listOf, object, type Schema, valueSchema } from '../spec/value-schemas.js';
import { type Field, HEADING, isQuantity, SIZE_FIELDS, STEP_FORMS, STEP_KINDS } from './steps.js';

const VARIABLE: Schema = { type: 'string', pattern: '^\\$' };

function fieldSchema(field: Field): Schema {
  if (isQuantity(field))
    return documented(field, { anyOf: [...(valueSchema(field).anyOf as Schema[]), VARIABLE] });
  const values =
    field.kind === 'choice' ? [{ enum: field.choices }, VARIABLE] : [{ type: 'string' }, { type: 'number' }];
  return { title: field.label, description: field.description, anyOf: values };
}

const byField = (fields: readonly Field[]): Record<string, Schema> =>
  Object.fromEntries(fields.map((field) => [field.key, fieldSchema(field)]));

const sizedRun = (step: Schema, others: Record<string, Schema> = {}): Schema =>
  object({ ...byField(SIZE_FIELDS), ...others, run: listOf(step) }, ['run']);

/** `branchStep` describes the steps of its branches. */
function stepSchema(branchStep: Schema): Schema {
  const forms = STEP_KINDS.map((kind) => {
    const { description, fields, short } = STEP_FORMS[kind];
    const keys = byField(fields);
    const required = fields.filter(({ isRequired }) => isRequired).map(({ key }) => key);
    if (kind === 'split')
      return [
        kind,
        {
          description,
          ...object({ ...Object.fromEntries(TURNS.map((side) => [side, sizedRun(branchStep)])), ...keys }),
        },
      ];
    if (kind === 'tee')
      return [kind, { description, ...object({ ...keys, run: listOf(branchStep) }, [...required, 'run']) }];
    return [kind, { description, anyOf: [...(short ? [keys[short]] : []), object(keys, required)] }];
  });
  return { ...object(Object.fromEntries(forms)), minProperties: 1, maxProperties: 1 };
}

/** With no `$ref` a schema cannot repeat itself, so a branch's steps are only named. The reader checks them. */
export const LAYOUT_JSON_SCHEMA: Schema = {
  description: "A building's ducts: a size, and a run of steps. $name stands for a variable.",
  ...sizedRun(
    stepSchema({
      ...object(
        Object.fromEntries(
          STEP_KINDS.map((kind) => [kind, { description: `As in "${STEP_FORMS[kind].example}".` }]),
        ),
      ),
      minProperties: 1,
      maxProperties: 1,
    }),
    {
      heading: {
        title: HEADING.label,
        description: HEADING.description,
        default: HEADING.default,
        enum: HEADING.choices,
      },
    },
  ),
};

export const VARIABLES_JSON_SCHEMA: Schema = {
  type: 'object',
  description: "For each of the layout's $names a value, a list, a range or a distribution.",
};
