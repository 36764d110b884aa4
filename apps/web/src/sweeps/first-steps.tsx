import type { JSX } from 'preact';
import { PRESETS } from '../editor/presets.js';
import { href } from '../shell/route.js';
import { Empty } from '../ui/empty.js';

export function FirstSteps(): JSX.Element {
  return (
    <div class="panel">
      <Empty title="No sweeps yet">
        <p>A sweep computes the duct’s radio channel at every point of a grid. Start from an example:</p>
      </Empty>
      <ul class="cards">
        {PRESETS.map(({ name, summary }) => (
          <li key={name}>
            <a href={href('/new', { preset: name })}>
              <strong>{name}</strong>
              <span class="hint">{summary}</span>
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}
