// 6,200 is six thousand or six and a fifth. In millimetres, only one of them is a duct.
import { type DecimalMark, evidentMark, findUnit, quote, type TableRow } from '#input';
import { type Column, isScheduleLength, valueIn } from './column.js';
import { isSizeKey } from './headings.js';

const MILLIMETRE = findUnit('mm', 'length');
const TWO_READINGS = /^([1-9]\d{0,2})([.,])\d{3}(\s?mm)?$/i;
const SHORTEST_RUN_MM = 100;
const SHORTEST_SIDE_MM = 10;

/** Whether a `Length` with no unit stands beside sizes in millimetres, and has no number as small as metres give. */
function looksLikeMillimetres(length: Column, columns: Column[], rows: TableRow[]): boolean {
  const isMetric = (size: Column): boolean =>
    size.unit ? size.unit === MILLIMETRE : rows.some((row) => /\d{3}/.test(valueIn(row, size)));
  return (
    columns.some((column) => isSizeKey(column.key) && isMetric(column)) &&
    !rows.some((row) => /^[1-9]\d?$/.test(valueIn(row, length)))
  );
}

/** Takes the thousands separator out of the millimetres that would be too few with a decimal mark, and tells of it. */
export function ungroupMillimetres(
  columns: Column[],
  rows: TableRow[],
  decimalMark: DecimalMark,
  notices: string[],
): void {
  const values = columns.filter(({ key }) => key !== 'label');
  const isEvident = (mark: string): boolean =>
    rows.some((row) => values.some((column) => evidentMark(valueIn(row, column)) === mark));

  for (const column of values.filter(({ key }) => key === 'distance' || isSizeKey(key))) {
    const found = rows.flatMap((row) => {
      const [cell, whole, mark, unit] = TWO_READINGS.exec(valueIn(row, column)) ?? [];
      return cell ? { row, cell, whole: Number(whole), mark, unit } : [];
    });
    if (found.length === 0) continue;
    const [{ mark, cell, row }] = found;
    const isSchedule = isScheduleLength(column);
    const isInMillimetres =
      column.unit === MILLIMETRE ||
      found.every(({ unit }) => unit) ||
      (!column.unit && isSchedule && mark !== decimalMark && looksLikeMillimetres(column, columns, rows));
    const shortest = column.key === 'distance' ? SHORTEST_RUN_MM : SHORTEST_SIDE_MM;
    const short = found.filter(({ whole }) => whole < shortest).length;
    // It takes more to overrule the table's own decimal mark.
    const isTooShort = short > (mark === decimalMark ? found.length / 2 : 0);
    const isDecimal = (mark === decimalMark && !isSchedule) || isEvident(mark);
    if (!isInMillimetres || !isTooShort || isDecimal || found.some((each) => each.mark !== mark)) continue;
    for (const each of found) each.row.cells[column.index] = each.cell.replace(mark, '');
    if (!found[0].unit) column.unit ??= MILLIMETRE;
    notices.push(
      `In the column ${quote(column.heading)}, ${quote(mark)} is taken to group thousands: ${quote(cell)} (line ${row.line}) is read as ${cell.replace(/\D/g, '')} mm.`,
    );
  }
}
