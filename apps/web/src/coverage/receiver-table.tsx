import type { JSX } from 'preact';
import type { LinkResult } from '#network';
import { formatFixed } from '../text/format.js';
import { Icon } from '../ui/icon.js';
import { Table } from '../ui/table.js';

interface Props {
  links: LinkResult[];
  chosen: string | null;
  onChoose: (receiver: string) => void;
}

export function ReceiverTable({ links, chosen, onChoose }: Props): JSX.Element {
  return (
    <Table label="Receivers" capped>
      <thead>
        <tr>
          <th scope="col">Name</th>
          <th scope="col" class="number">
            Path gain <span class="unit">dB</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {links.map(({ receiver, status, warnings, path_gain_db }) => (
          <tr key={receiver}>
            <th scope="row" class="wraps">
              <button class="link" aria-pressed={receiver === chosen} onClick={() => onChoose(receiver)}>
                {receiver}
              </button>
              {warnings.length > 0 && (
                <span class="flag" role="img" aria-label="has warnings" title={warnings.join(', ')}>
                  <Icon name="alert" />
                </span>
              )}
            </th>
            <td class="number">
              {path_gain_db === null ? status.replace('_', ' ') : formatFixed(path_gain_db, 1)}
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
