/** Apostrophes in front count too, so that `withoutFormulaGuard` always gives the text back. */
const LIKE_FORMULA = /^'*[=+\-@\t\r]/;

/** Semicolons and tabs are quoted too: some spreadsheets split on them, and the next piece could be a formula. */
export function quoteCell(text: string): string {
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One cell of CSV. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvCell(value: string | number | boolean | null | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  return quoteCell(LIKE_FORMULA.test(value) ? `'${value}` : value);
}

/** A cell's text without the apostrophe that an export put in front of it. */
export function withoutFormulaGuard(cell: string): string {
  return cell.startsWith("'") && LIKE_FORMULA.test(cell) ? cell.slice(1) : cell;
}
