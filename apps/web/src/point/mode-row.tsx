import type { JSX } from 'preact';
import type { ModeContribution } from '#channel';
import { formatFixed, NO_VALUE } from '../text/format.js';
import { ShareBar } from '../ui/share-bar.js';

interface Props {
  mode: ModeContribution;
  isOn: boolean;
  onToggle: () => void;
  onOnly: () => void;
}

export function ModeRow({ mode, isOn, onToggle, onOnly }: Props): JSX.Element {
  return (
    <tr class={isOn ? undefined : 'muted'}>
      <th scope="row">
        <label>
          <input type="checkbox" checked={isOn} onChange={onToggle} /> {mode.name}
        </label>
      </th>
      <td>
        <button class="link" aria-label={`Only ${mode.name}`} onClick={onOnly}>
          only
        </button>
      </td>
      <td>
        <ShareBar share={mode.power_share} text={isOn ? undefined : NO_VALUE} />
      </td>
      <td class="number">{formatFixed(mode.cutoff_hz / 1e6, 1)}</td>
      <td class="number">{formatFixed(mode.attenuation_db_per_m, 4)}</td>
      <td class="number">{formatFixed(mode.resistance_ohm, 2)}</td>
    </tr>
  );
}
