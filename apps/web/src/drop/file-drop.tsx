import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { draftQuestion } from '../editor/draft/kept-draft.js';
import { useSignal } from '../shell/signal.js';
import { Confirm } from '../ui/confirm.js';
import { Dialog } from '../ui/dialog.js';
import { Empty } from '../ui/empty.js';
import { openFiles, refusal } from './open-files.js';

/** Whether files are held over the window. Dragged text is left to the browser. */
function useFileDrop(): boolean {
  const [isOver, setIsOver] = useState(false);
  useLayoutEffect(() => {
    const stop = new AbortController();
    // An element is entered before the last one is left.
    let depth = 0;
    function on(type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', act: (files: FileList) => void): void {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        // Or the browser would leave the app to show the file.
        event.preventDefault();
        act(event.dataTransfer.files);
        setIsOver(depth > 0);
      };
      addEventListener(type, listener, stop);
    }
    on('dragenter', () => depth++);
    on('dragover', () => (depth ||= 1));
    on('dragleave', () => (depth = Math.max(0, depth - 1)));
    on('drop', (files) => {
      depth = 0;
      if (files.length > 0) openFiles([...files]);
    });
    // An element that went while it was entered is never left. No pointer moves during a drag.
    addEventListener('pointermove', () => setIsOver(Boolean((depth = 0))), stop);
    return () => stop.abort();
  }, []);
  return isOver;
}

/** Makes the whole window take files, and shows what comes of one that cannot simply be opened. */
export function FileDrop(): JSX.Element {
  const isOver = useFileDrop();
  const [reason, question] = [useSignal(refusal), useSignal(draftQuestion)];
  return (
    <>
      {isOver && (
        <div class="drop-cover">
          <Empty title="Drop it anywhere">
            <p>A building’s IFC model, a spec, a schedule or a measurement</p>
          </Empty>
        </div>
      )}
      {reason && (
        <Dialog title="Nothing was opened" onClose={() => refusal.set(null)}>
          <p>{reason}</p>
          <div class="row end">
            <button class="primary">Close</button>
          </div>
        </Dialog>
      )}
      {question && <Confirm {...question} onClose={() => draftQuestion.set(null)} />}
    </>
  );
}
