import type { JSX } from 'preact';
import type { InputIssue } from '#input';
import { issuesAt } from '../../data/issues.js';
import { changeQuery } from '../../shell/route.js';
import { ChoiceField } from '../../ui/choice-field.js';
import { Field } from '../../ui/field.js';
import { TextInput } from '../../ui/text-input.js';
import { NONE, REACH_KEYS } from '../view-query.js';

const LIMITS = [
  { key: 'min_path_gain_db', label: 'Path gain above (dB)' },
  { key: 'max_rms_delay_spread_ns', label: 'Delay spread below (ns)' },
  { key: 'min_capacity_mbps', label: 'Capacity above (Mbit/s)' },
];
const FIRST_LIMITS: Record<string, string> = { min_path_gain_db: '-40', max_rms_delay_spread_ns: '100' };
const PASS_SHARES = [
  { value: '', label: 'every point' },
  ...[99, 95, 90, 50].map((percent) => ({ value: String(percent / 100), label: `${percent}% of points` })),
];

export function limitsIn(query: URLSearchParams): Record<string, string | undefined> {
  return Object.fromEntries(
    REACH_KEYS.map((key) => [
      key,
      query.get(key) === NONE ? undefined : (query.get(key) ?? FIRST_LIMITS[key]),
    ]),
  );
}

interface Props {
  query: URLSearchParams;
  issues: InputIssue[];
  /** Whether a design has several points at each distance, as in a tolerance study. */
  hasPassShare: boolean;
}

export function LimitFields({ query, issues, hasPassShare }: Props): JSX.Element {
  const limits = limitsIn(query);
  return (
    <div class="fields">
      {LIMITS.map(({ key, label }) => (
        <Field key={key} label={label} issues={issuesAt(issues, key)}>
          {(control) => (
            <TextInput
              {...control}
              placeholder="no limit"
              value={limits[key] ?? ''}
              onCommit={(text) => changeQuery({ [key]: text || NONE })}
            />
          )}
        </Field>
      ))}
      {hasPassShare && (
        <ChoiceField
          label="Must hold at"
          value={limits.pass_share ?? ''}
          choices={PASS_SHARES}
          onChoose={(pass_share) => changeQuery({ pass_share })}
        />
      )}
    </div>
  );
}
