import { convertBinary } from '@borgar/xlsx-convert';
import { quoteCell } from '../csv-cell.js';
import { InputError, LimitError, quote } from '../errors.js';
import { cellsOnly } from './archive.js';
import type { Sheet } from './index.js';
import { numberText } from './number-text.js';

type Workbook = Awaited<ReturnType<typeof convertBinary>>;
type Worksheet = Workbook['sheets'][number];
/** Texts by row and column, both from 0. It has holes. */
type Texts = string[][];

/** Of all sheets, with the empty cells between the others, and merged ones once more. */
const MOST_CELLS = 5_000_000;
/** One long text can be shared by many cells. */
const MOST_CHARACTERS = 30_000_000;

class Allowance {
  private cells = MOST_CELLS;
  private characters = MOST_CHARACTERS;

  spend({ name }: Worksheet, cells: number, characters: number): void {
    if ((this.cells -= cells) < 0 || (this.characters -= characters) < 0)
      throw new LimitError(`The sheet ${quote(name)} is too large. Copy the schedule to a new workbook.`);
  }
}

function placeOf(address: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(address) ?? [];
  const column = [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
  return { row: Number(digits) - 1, column: column - 1 };
}

function textOf(
  { v: value, f: formula, s: style }: Worksheet['cells'][string],
  { styles }: Workbook,
): string {
  if (typeof value === 'number') return numberText(value, styles?.[style ?? 0]?.numberFormat);
  // Programs that write formulas often leave their results out, and that is not an empty cell.
  return String(value ?? (formula === undefined ? '' : `=${formula}`));
}

function textsOf(sheet: Worksheet, workbook: Workbook, allowance: Allowance): Texts {
  const texts: Texts = [];
  for (const [address, cell] of Object.entries(sheet.cells)) {
    const text = textOf(cell, workbook);
    allowance.spend(sheet, 0, text.length);
    const { row, column } = placeOf(address);
    if (text.trim()) (texts[row] ??= [])[column] = text.trim().replace(/[\r\n]+/g, ' ');
  }
  // A cell merged downward holds for each of its rows. One merged sideways is a title or a group's heading.
  for (const merge of sheet.merges ?? []) {
    const [first, last] = merge.split(':').map(placeOf);
    const text = texts[first.row]?.[first.column];
    for (let row = first.row + 1; text && row <= Math.min(last.row, texts.length - 1); row++) {
      allowance.spend(sheet, 1, text.length);
      if (texts[row]) texts[row][first.column] = text;
    }
  }
  return texts;
}

function csvOf(sheet: Worksheet, texts: Texts, allowance: Allowance): string {
  const width = texts.reduce((widest, row) => Math.max(widest, row.length), 0);
  const lines = Array.from(texts, (row) => {
    allowance.spend(sheet, row ? width : 1, 0);
    return row ? Array.from({ length: width }, (_, column) => quoteCell(row[column] ?? '')).join(',') : '';
  });
  return `${lines.join('\n')}\n`;
}

function countHiddenRows({ rows = [] }: Worksheet, texts: Texts): number {
  return rows
    .filter(({ size }) => size === 0)
    .reduce((count, { start, end }) => count + texts.slice(start - 1, end).filter(Boolean).length, 0);
}

export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const workbook = await convertBinary(await cellsOnly(bytes), 'workbook.xlsx', {
      cellFormulas: true,
      skipMerged: false,
      skipStyledEmptyCells: true,
    });
    const allowance = new Allowance();
    return workbook.sheets.flatMap((sheet, index) => {
      const texts = textsOf(sheet, workbook, allowance);
      if (texts.length === 0) return [];
      return {
        name: sheet.name,
        csv: csvOf(sheet, texts, allowance),
        isHidden: Boolean(sheet.hidden),
        isActive: index === (workbook.views?.[0]?.activeSheet ?? 0),
        hiddenRows: countHiddenRows(sheet, texts),
      };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('This workbook is damaged or cut short. Save it again, or save the sheet as CSV.');
  }
}
