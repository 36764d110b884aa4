import type { JSX } from 'preact';
import { foldName, inlineYaml } from '#input';
import { type Field as StepField, isFreeText } from '#sweep';
import { Field } from '../../ui/field.js';
import { plainChoices, Select } from '../../ui/select.js';
import { TextInput } from '../../ui/text-input.js';
import type { Draft, Edit } from '../draft/draft.js';
import { textOfValues, valueOfText } from '../draft/typed-values.js';
import { variableIn, variablesOf } from './variables.js';
import { nameMaker } from './written-steps.js';

interface Props {
  draft: Draft;
  field: StepField;
  value: unknown;
  isAtFault: boolean;
  /** Begins the name of a variable that is made for it. */
  owner: string;
  editTo: (value: unknown) => Edit;
}

/** What holds while the field is empty. */
function placeholderOf(field: StepField): string {
  if (isFreeText(field)) return '';
  if (field.default !== null)
    return `${field.default} ${'unit' in field ? field.unit : ''}`.trim().replace(' °', '°');
  if (field.isRequired) return 'words' in field ? Object.keys(field.words ?? {}).join(', ') : '';
  return field.key === 'radius' ? 'one duct size' : 'as set below';
}

/** One value of a step, with a button that turns it into a variable. */
export function ValueField({ draft, field, value, isAtFault, owner, editTo }: Props): JSX.Element {
  const { key, label, description, isRequired } = field;
  const choices = field.kind === 'choice' ? field.choices : undefined;
  const text = textOfValues(value) ?? inlineYaml(value);
  // A blank keeps the key of a value that is needed, and so its field.
  const blank = isRequired ? '' : undefined;
  const set = (typed: string): void =>
    draft.edit(editTo((isFreeText(field) ? typed.trim() || undefined : valueOfText(typed)) ?? blank));

  function vary(): void {
    const variables = variablesOf(draft.spec);
    const stem = `${owner}_${key}`;
    const name = variables.includes(stem) ? nameMaker([...variables, `${stem}_1`], '_')(stem) : stem;
    draft.edit(editTo(`$${name}`), [['variables', name], value ?? field.default ?? undefined]);
  }

  return (
    <div class={field.kind === 'text' ? 'step-field wide' : 'step-field'} title={description}>
      <Field label={'unit' in field && field.unit.startsWith('dB') ? `${label}, ${field.unit}` : label}>
        {(control) =>
          choices ? (
            <Select
              {...control}
              aria-invalid={isAtFault}
              choices={plainChoices([...choices, ...variablesOf(draft.spec).map((name) => `$${name}`)])}
              value={
                choices.find((choice) => foldName(choice) === foldName(text || placeholderOf(field))) ?? text
              }
              onChoose={set}
            />
          ) : (
            <TextInput
              {...control}
              aria-invalid={isAtFault}
              placeholder={placeholderOf(field)}
              value={text}
              onText={set}
            />
          )
        }
      </Field>
      {!isFreeText(field) && variableIn(value) === undefined && (
        <button
          type="button"
          class="link"
          aria-label={`Vary ${label}`}
          title="Make it a variable, to sweep it"
          onClick={vary}
        >
          Vary
        </button>
      )}
    </div>
  );
}
