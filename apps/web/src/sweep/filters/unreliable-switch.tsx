import type { JSX } from 'preact';
import { UNRELIABLE } from '#model';
import { toggled, Toggles } from '../../ui/toggles.js';
import { changeRows } from '../view-query.js';

/** The term, in the filter on warnings, that this switch sets. */
export const LEAVE_OUT = `!${UNRELIABLE}`;

const CHOICES = [
  { value: 'mark', label: 'Mark' },
  { value: LEAVE_OUT, label: 'Leave out' },
];

export function UnreliableSwitch({ query }: { query: URLSearchParams }): JSX.Element {
  const terms = query.getAll('warnings');
  const current = terms.includes(LEAVE_OUT) ? LEAVE_OUT : 'mark';
  return (
    <div class="field">
      <span class="label">Unreliable points</span>
      <Toggles
        joined
        label="Unreliable points"
        choices={CHOICES}
        pressed={[current]}
        onPress={(choice) => choice !== current && changeRows({ warnings: toggled(terms, LEAVE_OUT) })}
      />
      <p class="hint">Those that gain power or are aliased.</p>
    </div>
  );
}
