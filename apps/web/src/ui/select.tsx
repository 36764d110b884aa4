import type { JSX } from 'preact';

export interface Choice {
  value: string;
  label: string;
}

export function plainChoices(values: readonly string[]): Choice[] {
  return values.map((value) => ({ value, label: value }));
}

type Props = Omit<JSX.SelectHTMLAttributes<HTMLSelectElement>, 'value'> & {
  value: string;
  choices: readonly Choice[];
  onChoose: (value: string) => void;
};

/** A value that is not among the choices, as a URL or a spec may hold, is shown as it is. */
export function Select({ value, choices, onChoose, ...rest }: Props): JSX.Element {
  const shown = choices.some((choice) => choice.value === value)
    ? choices
    : [...choices, { value, label: value }];
  return (
    <select {...rest} value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value)}>
      {shown.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}
