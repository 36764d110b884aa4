import type { JSX } from 'preact';
import { PARAMETERS } from '#sweep';
import { issuesAt } from '../../data/issues.js';
import { IssueText } from '../../ui/field.js';
import { Panel } from '../../ui/panel.js';
import { toggled, Toggles } from '../../ui/toggles.js';
import type { Draft } from '../draft/draft.js';
import { isAxis } from '../draft/forms.js';
import { properKey, valueAt } from '../draft/spec-text.js';

function groupsIn(together: unknown): string[][] {
  if (!Array.isArray(together)) return [];
  const groups: unknown[][] = together.every(Array.isArray) ? together : [together];
  return groups.map((group) => group.map((name) => properKey(String(name))));
}

/** `together`: a row of switches for each group, and one more while two axes are still free. */
export function LinkedSection({ draft }: { draft: Draft }): JSX.Element | null {
  const groups = groupsIn(valueAt(draft.spec, ['together']));
  const issues = issuesAt(draft.issues, 'together');
  const isFree = (key: string): boolean =>
    isAxis(valueAt(draft.spec, ['grid', key])) && !groups.flat().includes(key);
  const rows = PARAMETERS.filter(({ key }) => isFree(key)).length >= 2 ? [...groups, []] : groups;
  if (rows.length === 0 && issues.length === 0) return null;

  function toggle(row: number, key: string): void {
    const changed = rows.with(row, toggled(rows[row], key)).filter((group) => group.length > 0);
    draft.edit([['together'], changed.length > 1 ? changed : changed[0]]);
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
          choices={PARAMETERS.filter(({ key }) => group.includes(key) || isFree(key)).map(
            ({ key, label }) => ({ value: key, label }),
          )}
          pressed={group}
          onPress={(key) => toggle(row, key)}
        />
      ))}
      <IssueText issues={issues} />
    </Panel>
  );
}
