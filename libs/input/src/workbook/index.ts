import { isZip } from '../text.js';

export interface Sheet {
  name: string;
  /** Line for row, so that a message's line number is the row's. */
  csv: string;
  isHidden: boolean;
  /** Whether it was in front when the workbook was saved. */
  isActive: boolean;
  /** How many rows that hold something are hidden, by hand or by a filter. */
  hiddenRows: number;
}

/** Any ZIP archive counts, so that `readWorkbook` can say what else it is. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes);
}

/** The sheets of an .xlsx file. The library that reads them is large, and loads only now. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  return (await import('./sheets.js')).readSheets(bytes);
}
