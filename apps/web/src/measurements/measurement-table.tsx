import type { JSX } from 'preact';
import type { Measurement } from '#client';
import { href } from '../shell/route.js';
import { columnsOf, DUCT_TABLE } from '../text/columns.js';
import { formatBand, formatTime } from '../text/format.js';
import { Cell, ColumnHead } from '../ui/column.js';
import { Table } from '../ui/table.js';

const FIGURES = columnsOf(DUCT_TABLE, ['frequency_points', 'path_gain_db', 'rms_delay_spread_ns']);

export function MeasurementTable({ measurements }: { measurements: Measurement[] }): JSX.Element {
  return (
    <Table label="Measurements">
      <thead>
        <tr>
          <th scope="col">File</th>
          <th scope="col">Band</th>
          {FIGURES.map((column) => (
            <ColumnHead key={column.name} column={column} />
          ))}
          <th scope="col">Uploaded</th>
          <th scope="col">Calibration</th>
        </tr>
      </thead>
      <tbody>
        {measurements.map((measurement) => (
          <tr key={measurement.id}>
            <th scope="row">
              <a href={`#/measurements/${measurement.id}`}>{measurement.filename}</a>
            </th>
            <td>{formatBand(measurement.band_start_hz, measurement.band_stop_hz)}</td>
            {FIGURES.map((column) => (
              <Cell key={column.name} column={column} row={measurement} />
            ))}
            <td>{formatTime(measurement.created_at)}</td>
            <td>
              <a href={href('/new', { measurement: measurement.id })}>Fit a sweep</a>
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
