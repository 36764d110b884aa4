import type { JSX } from 'preact';
import { Field } from './field.js';
import { type Choice, Select } from './select.js';

interface Props {
  label: string;
  value: string;
  choices: readonly Choice[];
  onChoose: (value: string) => void;
}

export function ChoiceField({ label, ...select }: Props): JSX.Element {
  return <Field label={label}>{(control) => <Select {...control} {...select} />}</Field>;
}
