import type { JSX } from 'preact';
import { issuesAt } from '../../data/issues.js';
import { IssueText } from '../../ui/field.js';
import { Panel } from '../../ui/panel.js';
import { toggled, Toggles } from '../../ui/toggles.js';
import type { Draft } from '../draft/draft.js';
import { isAxis } from '../draft/forms.js';
import { properKey } from '../draft/spec-text.js';
import { sweepablesOf } from '../draft/swept.js';
import { groupsIn, linking } from '../draft/together.js';

/** `together`: a row of switches for each group, and one more while two axes are still free. */
export function LinkedSection({ draft }: { draft: Draft }): JSX.Element | null {
  const sweepables = sweepablesOf(draft.spec);
  const keyOf = (name: string): string =>
    sweepables.some(({ key }) => key === name) ? name : properKey(name);
  const groups = groupsIn(draft.spec).map((group) => group.map(keyOf));
  const issues = issuesAt(draft.issues, 'together');
  const free = sweepables.filter(({ key, value }) => isAxis(value) && !groups.flat().includes(key));
  const rows = free.length >= 2 ? [...groups, []] : groups;
  if (rows.length === 0 && issues.length === 0) return null;

  function toggle(row: number, key: string): void {
    draft.edit(linking(rows.with(row, toggled(rows[row], key)).filter((group) => group.length > 0)));
  }

  return (
    <Panel
      title="Linked axes"
      hint="Parameters picked in one row move together, first value with first, in place of every pairing."
    >
      {rows.map((group, row) => (
        <Toggles
          key={row}
          label={`Linked group ${row + 1}`}
          choices={sweepables
            .filter((each) => group.includes(each.key) || free.includes(each))
            .map(({ key, label }) => ({ value: key, label }))}
          pressed={group}
          onPress={(key) => toggle(row, key)}
        />
      ))}
      <IssueText issues={issues} />
    </Panel>
  );
}
