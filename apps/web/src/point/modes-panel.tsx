import type { JSX } from 'preact';
import type { Channel } from '#client';
import { formatCount } from '#input';
import { api } from '../data/api.js';
import { useResource } from '../data/use-resource.js';
import { changeQuery } from '../shell/route.js';
import { formatNumber } from '../text/format.js';
import { Panel } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import { toggled } from '../ui/toggles.js';
import { ModeRow } from './mode-row.js';
import { ALL_MODES } from './variation.js';

const HEADINGS = [
  ['Cutoff', 'MHz'],
  ['Loss', 'dB/m'],
  ['Resistance', 'Ω'],
];

/** Every mode that propagates, even where the sweep kept only some. */
function useEveryMode(swept: Channel): Channel['modes'] {
  const { result, options } = swept;
  const whole = useResource(
    async (signal) => options.modes && api.channel(result, { ...options, modes: null }, signal),
    result,
  );
  return (whole.data ?? swept).modes.toSorted((a, b) => b.power_share - a.power_share);
}

export function ModesPanel({
  swept,
  shown,
  query,
}: {
  swept: Channel;
  shown: Channel;
  query: URLSearchParams;
}): JSX.Element {
  const modes = useEveryMode(swept);
  const names = modes.map(({ name }) => name);
  const wanted = query.has('modes') ? query.getAll('modes') : (swept.options.modes ?? names);
  const kept = wanted.includes(ALL_MODES) ? names : names.filter((name) => wanted.includes(name));
  const current = new Map(shown.modes.map((mode) => [mode.name, mode]));
  // With none left there would be nothing to show, so that too brings them all back.
  const keep = (chosen: string[]): void =>
    changeQuery({ modes: chosen.length === 0 || chosen.length === names.length ? ALL_MODES : chosen });
  return (
    <Panel
      title="Modes"
      hint={`${formatCount(kept.length)} of ${formatCount(names.length)} on, strongest first. Figures at ${formatNumber(swept.result.band_stop_hz / 1e6, 7)} MHz.`}
      actions={
        <button
          class="quiet"
          aria-disabled={kept.length === names.length}
          onClick={() => kept.length < names.length && keep(names)}
        >
          All on
        </button>
      }
    >
      <div class="modes">
        <Table label="Modes of the duct" capped>
          <thead>
            <tr>
              <th scope="col" colSpan={2}>
                Mode
              </th>
              <th scope="col">Share of power</th>
              {HEADINGS.map(([label, unit]) => (
                <th key={label} scope="col" class="number">
                  {label} <span class="unit">{unit}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {modes.map((mode) => (
              <ModeRow
                key={mode.name}
                mode={current.get(mode.name) ?? { ...mode, power_share: 0 }}
                isOn={kept.includes(mode.name)}
                onToggle={() => keep(toggled(kept, mode.name))}
                onOnly={() => keep([mode.name])}
              />
            ))}
          </tbody>
        </Table>
      </div>
    </Panel>
  );
}
