import { printable } from './text.js';

/** A cell as text; lists and objects as JSON. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** A person reads six digits; a pipe gets them all. */
function shown(value: unknown): string {
  const isFraction = typeof value === 'number' && !Number.isInteger(value);
  return printable(cellText(isFraction && process.stdout.isTTY ? Number(value.toPrecision(6)) : value));
}

/** Lays out rows in columns as wide as the sample needs, numbers to the right. */
export function tableLayout(header: string[], sample: unknown[][]): (row: unknown[]) => string {
  const columns = header.map((name, index) => ({
    width: sample.reduce((widest, row) => Math.max(widest, shown(row[index]).length), name.length),
    isNumber: sample.some((row) => typeof row[index] === 'number'),
  }));
  return (row) =>
    columns
      .map(({ width, isNumber }, index) =>
        isNumber ? shown(row[index]).padStart(width) : shown(row[index]).padEnd(width),
      )
      .join('  ')
      .trimEnd();
}

export function formatTable(header: string[], rows: unknown[][]): string {
  return [header, ...rows].map(tableLayout(header, rows)).join('\n');
}
