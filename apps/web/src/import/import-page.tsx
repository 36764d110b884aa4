import type { JSX } from 'preact';
import { countOf } from '#input';
import { openFiles } from '../drop/open-files.js';
import { href } from '../shell/route.js';
import { useSignal } from '../shell/signal.js';
import { Empty } from '../ui/empty.js';
import { FileButton } from '../ui/file-button.js';
import { Notice } from '../ui/notice.js';
import { PageHead } from '../ui/page-head.js';
import { model, reading } from './import-state.js';
import { NoticesPanel } from './notices-panel.js';
import { ReadingPanel } from './reading-panel.js';
import { unitsOf } from './spec-units.js';
import { describeDucts, SystemList } from './system-list.js';
import { SystemView } from './system-view.js';

const TITLE = 'Import a building';

function FirstStep(): JSX.Element {
  return (
    <div class="panel drop">
      <Empty title="Drop an IFC file here">
        <p>
          Export the building’s ducts from Revit or the like as IFC 2x3 or IFC 4, up to 200 MB. Then pick a
          system, click a duct to place the transmitter, and run it.
        </p>
        <FileButton primary onFiles={openFiles}>
          Choose an IFC file
        </FileButton>
      </Empty>
    </div>
  );
}

/** From an IFC file to a running sweep. The URL names the system, counted from 1. */
export function ImportPage({ query }: { query: URLSearchParams }): JSX.Element {
  const [read, imported] = [useSignal(reading), useSignal(model)];
  if (read && !read.error) {
    return (
      <>
        <PageHead title={TITLE} />
        <ReadingPanel reading={read} />
      </>
    );
  }
  const failure = read?.error && (
    <Notice tone="error">
      <strong>{read.file.name}</strong> was not imported. {read.error.message}
    </Notice>
  );
  if (!imported) {
    return (
      <>
        <PageHead title={TITLE} />
        {failure}
        <FirstStep />
      </>
    );
  }

  const { fileName, systems, summary, notices } = imported;
  const index = systems.length === 1 ? 0 : Number(query.get('system')) - 1;
  const system = index in systems ? systems[index] : undefined;
  const unit = unitsOf(imported.layouts[0]).length;
  const back = { label: `All ${countOf(systems.length, 'system')}`, to: href('/import') };
  return (
    <>
      <PageHead
        title={system?.name ?? fileName}
        back={system && systems.length > 1 ? back : undefined}
        summary={system ? `${describeDucts(system, unit)}, from ${fileName}` : describeDucts(summary, unit)}
      >
        <FileButton onFiles={openFiles}>Import another file</FileButton>
      </PageHead>
      {failure}
      {system ? (
        <SystemView key={imported.layouts[index]} model={imported} index={index} />
      ) : (
        <>
          <SystemList systems={systems} unit={unit} />
          <NoticesPanel title="about this file" notices={notices} />
        </>
      )}
    </>
  );
}
