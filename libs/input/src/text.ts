import { InputError, quote } from './errors.js';

/** Windows-1252 from 0x80 to 0x9F. Some Node releases decode that range as Latin-1. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];

const NOT_TEXT: [signature: number[], advice: string][] = [
  [ZIP_SIGNATURE, 'This is a workbook or a ZIP archive, not text. Save the sheet as CSV.'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'This is an old Office file, or one with a password. Save the sheet as CSV.'],
  [[0x1f, 0x8b], 'This file is compressed with gzip. Unpack it first.'],
  [[0xff, 0xfe, 0, 0], 'This file is in UTF-32. Save it as UTF-8.'],
  [[0, 0, 0xfe, 0xff], 'This file is in UTF-32. Save it as UTF-8.'],
];

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, ZIP_SIGNATURE);

function markedEncoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  // With no mark, mostly-ASCII UTF-16 still has a zero in every other byte.
  const sample = bytes.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 4) return 'utf-16le';
  if (zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 4) return 'utf-16be';
  return null;
}

/** Any bytes are valid Windows-1252, but text in other encodings shows itself by what no Western text has. */
function checkWestern(bytes: Uint8Array, text: string): void {
  const asUtf8 = new TextDecoder().decode(bytes);
  const mixed = /[¢-ÿ\u0391-\u03c9\u2010-\u2212]/.test(asUtf8) ? asUtf8.indexOf('\ufffd') : -1;
  if (mixed !== -1) {
    throw new InputError({
      field: '',
      ...positionAt(asUtf8, mixed),
      message:
        'This character is not UTF-8, though others in the file are. Retype it, and save the file as UTF-8.',
    });
  }
  const foreign = text.search(/[\u0081\u008d\u008f\u0090\u009d]|ƒ.ƒ|([¡-ÿ])(?!\1)([¡-ÿ])(?!\1|\2)[¡-ÿ]{2}/);
  if (foreign !== -1) {
    throw new InputError({
      field: '',
      ...positionAt(text, foreign),
      message: 'This text is neither UTF-8, UTF-16 nor Windows-1252. Save the file as UTF-8.',
    });
  }
}

function decodeBytes(bytes: Uint8Array, keepsText: boolean): string {
  const encoding = markedEncoding(bytes);
  try {
    return new TextDecoder(encoding ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (encoding)
      throw new InputError(
        `This file starts as ${encoding.toUpperCase()} but is damaged or cut short. Save it again as UTF-8.`,
      );
    const text = new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\u0080-\u009f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
    if (keepsText) checkWestern(bytes, text);
    return text;
  }
}

/**
 * Ends every line with a line feed, and drops byte-order marks, a DOS end-of-file mark
 * and the Markdown fence that text copied from a page comes in. Line numbers stay as they were.
 */
export function normalizeText(text: string): string {
  const bare = (text.endsWith('\u001a') ? text.slice(0, -1) : text)
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n');
  return /^```\w*\n/.test(bare) && bare.trimEnd().endsWith('\n```')
    ? bare.slice(bare.indexOf('\n'), bare.lastIndexOf('```'))
    : bare;
}

/**
 * The text of a file in UTF-8, UTF-16 or Windows-1252, with line feeds for line ends. Other code pages
 * are refused, unless the caller keeps only the file's numbers, which no code page changes.
 */
export function decodeText(bytes: Uint8Array, { keepsText = true } = {}): string {
  for (const [signature, advice] of NOT_TEXT) if (startsWith(bytes, signature)) throw new InputError(advice);
  const text = decodeBytes(bytes, keepsText);
  if (text.includes('\0'))
    throw new InputError('This file holds NUL bytes, so it is binary or damaged. Save it as UTF-8 text.');
  return normalizeText(text);
}

export const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;

/** Undoes what word processors and keyboards do to a short value: odd spaces, dashes, quotes and widths. */
export function plainTyping(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\uff01-\uff5e]/g, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0))
    .trim()
    .replace(/^[“„‘](.*)[”“’]$/, '$1');
}

/** Free text, such as a name, in a form that PostgreSQL can store. */
export function readText(value: unknown, maxLength: number): string {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') {
    throw new InputError(`Expected text, but found ${quote(value)}.`);
  }
  const text = String(value).replace(ODD_SPACES, ' ').trim();
  if (text.length > maxLength)
    throw new InputError(`This text has ${text.length} characters; the most is ${maxLength}.`);
  if (/\p{Cs}|[^\P{Cc}\t\n\r]/u.test(text))
    throw new InputError(`${quote(text)} holds a control character or a broken one. Remove it.`);
  return text.normalize('NFC');
}

/** The line and column, both from 1, of an offset in `text`. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}
