import type { JSX } from 'preact';
import { countOf, inlineYaml } from '#input';
import type { PointSettings } from '#sweep';
import { formatNumber, NO_VALUE } from '../../text/format.js';
import { Table } from '../../ui/table.js';

const SHOWN = 6;

function firstLines(points: unknown): string {
  const lines = typeof points === 'string' ? points.trim().split('\n') : [points].flat().map(inlineYaml);
  const more = lines.length - SHOWN;
  return [...lines.slice(0, SHOWN), ...(more > 0 ? [`… and ${countOf(more, 'more line')}`] : [])].join('\n');
}

const shown = (value: unknown, scale = 1): string =>
  typeof value === 'number' ? formatNumber(value * scale) : NO_VALUE;

function sizeOf({ diameter, width, height }: PointSettings): string {
  if (diameter !== undefined) return `Ø ${shown(diameter, 1000)}`;
  return (width ?? height) === undefined ? NO_VALUE : `${shown(width, 1000)} × ${shown(height, 1000)}`;
}

/** The first ducts as they are read, so that a wrong unit shows before the run. A list with a mistake shows as typed. */
export function PointsPreview({
  points,
  read,
}: {
  points: unknown;
  read: PointSettings[] | null;
}): JSX.Element {
  if (!read) return <pre tabIndex={0}>{firstLines(points)}</pre>;
  return (
    <>
      <Table label="The list as it is read">
        <thead>
          <tr>
            <th>Label</th>
            <th class="number">Length (m)</th>
            <th class="number">Size (mm)</th>
          </tr>
        </thead>
        <tbody>
          {read.slice(0, SHOWN).map((point, index) => (
            <tr key={index}>
              <td>{String(point.label ?? NO_VALUE)}</td>
              <td class="number">{shown(point.distance)}</td>
              <td class="number">{sizeOf(point)}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {read.length > SHOWN && <p class="hint">… and {countOf(read.length - SHOWN, 'more duct')}</p>}
    </>
  );
}
