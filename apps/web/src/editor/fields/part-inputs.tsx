import type { JSX } from 'preact';
import { TextInput } from '../../ui/text-input.js';
import type { Form } from '../draft/forms.js';
import { valueOfText } from '../draft/typed-values.js';
import type { ParameterInputProps } from './values-input.js';

/** A field for each key of a range or a distribution. */
export function PartInputs({
  form,
  parameter,
  value,
  issues,
  describedBy,
  onChange,
}: ParameterInputProps & { form: Form }): JSX.Element {
  const parts = value as Record<string, unknown>;
  const keys = [...form.keys, ...(form.optionalKeys ?? []).filter((key) => key in parts)];
  const faultyKeys = issues.map(({ field }) => field.split('.')[2]);
  const isWholeAtFault = faultyKeys.some((key) => !keys.includes(key));
  return (
    <div class="parts">
      {keys.map((key) => (
        <label key={key} class="part">
          <span>{key}</span>
          <TextInput
            aria-label={`${parameter.label} ${key}`}
            aria-invalid={isWholeAtFault || faultyKeys.includes(key)}
            aria-describedby={describedBy}
            value={String(parts[key] ?? '')}
            // A blank keeps its key, and so its field.
            onText={(text) => onChange({ ...parts, [key]: valueOfText(text) ?? '' })}
          />
        </label>
      ))}
    </div>
  );
}
