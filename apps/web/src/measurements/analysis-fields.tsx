import type { JSX } from 'preact';
import type { Measurement } from '#client';
import type { InputIssue } from '#input';
import { OPTIONS } from '#sweep';
import { issuesAt } from '../data/issues.js';
import { changeQuery } from '../shell/route.js';
import { ChoiceField } from '../ui/choice-field.js';
import { Field, IssueText } from '../ui/field.js';
import { plainChoices } from '../ui/select.js';
import { TextInput } from '../ui/text-input.js';

const FIELDS = [
  { key: 'distance', storedAs: 'distance_m', label: 'Distance (m)' },
  { key: 'threshold_db', storedAs: 'threshold_db', label: 'Threshold (dB)' },
  { key: 'tx_power', storedAs: 'tx_power_dbm', label: 'Transmit power (dBm)' },
  { key: 'noise_figure', storedAs: 'noise_figure_db', label: 'Noise figure (dB)' },
];
const WINDOWS = OPTIONS.flatMap((option) =>
  option.key === 'window' && option.kind === 'choice' ? option.choices : [],
);

interface Props {
  stored: Measurement;
  query: URLSearchParams;
  issues: InputIssue[];
}

/** Looks at the same file in another way; what is stored stays as it is. */
export function AnalysisFields({ stored: { analysis }, query, issues }: Props): JSX.Element {
  return (
    <section class="panel" aria-label="Analysis">
      <div class="fields">
        {FIELDS.map(({ key, storedAs, label }) => (
          <Field key={key} label={label} issues={issuesAt(issues, key)}>
            {(control) => (
              <TextInput
                {...control}
                placeholder={
                  key === 'distance' && !analysis[storedAs] ? 'unknown' : String(analysis[storedAs])
                }
                value={query.get(key) ?? ''}
                onCommit={(text) => changeQuery({ [key]: text })}
              />
            )}
          </Field>
        ))}
        <ChoiceField
          label="Window"
          value={query.get('window') ?? String(analysis.window)}
          choices={plainChoices(WINDOWS)}
          onChoose={(window) => changeQuery({ window })}
        />
      </div>
      <IssueText issues={issues.filter(({ field }) => !FIELDS.some(({ key }) => key === field))} />
    </section>
  );
}
