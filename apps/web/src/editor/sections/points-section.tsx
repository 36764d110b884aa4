import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { pointFileOf, type PointSettings } from '#sweep';
import { issuesAt, issuesOf } from '../../data/issues.js';
import { useAction } from '../../data/use-action.js';
import { IssueText } from '../../ui/field.js';
import { bytesOf, FileButton } from '../../ui/file-button.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import type { Draft, Edit } from '../draft/draft.js';
import { displacedBy, pointsInFile } from '../draft/point-list.js';
import { valueAt } from '../draft/spec-text.js';
import { PointsPreview } from './points-preview.js';

export function PointsSection({ draft, read }: { draft: Draft; read: PointSettings[] | null }): JSX.Element {
  const points = valueAt(draft.spec, ['points']);
  const wantedFile = pointFileOf(draft.spec);
  const reading = useAction();
  const [displaced, setDisplaced] = useState<string[]>();
  const root = useRef<HTMLDivElement>(null);
  // A loaded list takes this panel to the top of the form, and the view must follow.
  useEffect(() => {
    if (displaced) root.current?.scrollIntoView({ block: 'nearest' });
  }, [displaced]);

  async function load(file: File): Promise<void> {
    const loaded = await pointsInFile(await bytesOf(file), file.name);
    const keys = displacedBy(loaded, draft.spec);
    draft.edit(...keys.map((key): Edit => [['grid', key], undefined]), [['points'], loaded]);
    setDisplaced(keys);
  }

  return (
    <div ref={root}>
      <Panel
        title="Point list"
        hint="A duct schedule as CSV or .xlsx: a row for each run, under headings such as Mark, Size and Length (ft)."
        actions={
          <>
            <FileButton onFiles={([file]) => reading.run(() => load(file))}>Load CSV or .xlsx</FileButton>
            {points !== undefined && (
              <button type="button" onClick={() => draft.edit([['points'], undefined])}>
                Remove the list
              </button>
            )}
          </>
        }
      >
        {wantedFile && <Notice>The spec names the file {wantedFile}. Load it here.</Notice>}
        {points != null && !wantedFile && <PointsPreview points={points} read={read} />}
        {points != null && displaced && displaced.length > 0 && (
          <Notice>Taken out of the grid, since the list sets them: {displaced.join(', ')}.</Notice>
        )}
        <IssueText
          issues={[...issuesOf(reading.error), ...(wantedFile ? [] : issuesAt(draft.issues, 'points'))]}
        />
      </Panel>
    </div>
  );
}
