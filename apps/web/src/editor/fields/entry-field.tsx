import type { JSX } from 'preact';
import { foldName, inlineYaml } from '#input';
import { issuesAt } from '../../data/issues.js';
import { Field } from '../../ui/field.js';
import { type Choice, Select } from '../../ui/select.js';
import { TextInput } from '../../ui/text-input.js';
import type { Draft } from '../draft/draft.js';
import { valueAt } from '../draft/spec-text.js';
import { textOfValues, valueOfText } from '../draft/typed-values.js';

interface Props {
  draft: Draft;
  path: string[];
  label: string;
  hint?: string;
  /** What holds while the entry is left out. */
  fallback?: string;
  choices?: readonly Choice[];
  read?: (text: string) => unknown;
}

/** One entry of the spec, typed or chosen. */
export function EntryField({
  draft,
  path,
  label,
  hint,
  fallback = '',
  choices,
  read = valueOfText,
}: Props): JSX.Element {
  const value = valueAt(draft.spec, path);
  const text = textOfValues(value) ?? inlineYaml(value);
  return (
    <Field label={label} hint={hint} issues={issuesAt(draft.issues, path.join('.'))}>
      {(control) =>
        choices ? (
          <Select
            {...control}
            choices={choices}
            value={
              choices.find((choice) => foldName(choice.value) === foldName(text || fallback))?.value ?? text
            }
            onChoose={(chosen) => draft.edit([path, chosen === fallback ? undefined : chosen])}
          />
        ) : (
          <TextInput
            {...control}
            placeholder={fallback}
            value={text}
            onText={(typed) => draft.edit([path, read(typed)])}
          />
        )
      }
    </Field>
  );
}
