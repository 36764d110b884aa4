// A workbook's list becomes CSV text in the spec. What its reader has to tell goes with it, in comments at the end.
import { countOf, InputError, quote, readWorkbook, type Sheet } from '#input';
import { findTable } from './header.js';
import { isSizeKey, knownHeading } from './headings.js';
import { listOf } from './wording.js';

const NOTICE_START = '# From the workbook: ';
const NOTICE_LINE = new RegExp(`^${NOTICE_START}(.{1,1000})$`, 'gm');
const MOST_NOTICES = 5;
/** A header is near the top. */
const HEAD_LENGTH = 100_000;

/** 0 for text that has no parameter for a heading; most for a table with lengths and sizes. */
export function likenessToList(csv: string): number {
  const head = csv.slice(0, HEAD_LENGTH);
  let headings: string[];
  try {
    headings = findTable(head)?.header.cells ?? [];
  } catch (error) {
    // Only what is under a header can be malformed.
    if (error instanceof InputError) return 1;
    throw error;
  }
  // A line of YAML, such as `distance:` over a list.
  if (headings.length === 1 && headings[0].endsWith(':')) return 0;
  const keys = headings.map((text) => knownHeading(text)?.key ?? 'label').filter((key) => key !== 'label');
  return Number(keys.length > 0) + 2 * Number(keys.includes('distance')) + Number(keys.some(isSizeKey));
}

function noticesOn(chosen: Sheet, others: Sheet[]): string[] {
  const names = listOf(others, ({ name }) => quote(name));
  return [
    others.length > 0 &&
      `The sheet ${quote(chosen.name)} is read, and not ${names}. To read another like it, save the workbook with that one in front.`,
    chosen.hiddenRows > 0 &&
      `The sheet has ${countOf(chosen.hiddenRows, 'hidden row')}, read like the rest. To leave a row out, delete it.`,
  ].filter((notice) => notice !== false);
}

/** The sheet that looks most like a list of points. Among equals it is the one in front, or else the first. */
export async function listInWorkbook(bytes: Uint8Array): Promise<string> {
  const sheets = (await readWorkbook(bytes)).filter(({ isHidden }) => !isHidden);
  if (sheets.length === 0) throw new InputError('This workbook is empty, or all that it holds is hidden.');
  const ranks = sheets.map(({ csv, isActive }) => likenessToList(csv) + (isActive ? 0.5 : 0));
  const chosen = sheets[ranks.indexOf(Math.max(...ranks))];
  const notices = noticesOn(
    chosen,
    sheets.filter((sheet) => sheet !== chosen),
  );
  return chosen.csv + notices.map((notice) => `${NOTICE_START}${notice}\n`).join('');
}

export function splitOffNotices(source: string): { text: string; notices: string[] } {
  const notices: string[] = [];
  const text = source.replace(NOTICE_LINE, (_, notice: string) => {
    if (notices.length < MOST_NOTICES) notices.push(notice);
    return '';
  });
  return { text, notices };
}
