import { parseModeName } from '#channel';
import { foldName, InputError, plainTyping, quote, readEach } from '#input';

const MAX_NAMED_MODES = 5000;

/** The model's name for a mode, such as `TE6,1`. */
export function readModeName(value: unknown): string {
  const typed =
    typeof value === 'string' && value.length < 30
      ? plainTyping(value).normalize('NFKC').toUpperCase().replace(/[ _]/g, '')
      : '';
  const digits = /^(T[EM])(\d)(\d)(\d)$/.exec(typed);
  if (digits) {
    const [, family, a, b, c] = digits;
    throw new InputError(
      `${quote(value)} is ambiguous. Write ${family}${a}${b},${c} or ${family}${a},${b}${c}.`,
    );
  }
  const name = parseModeName(typed);
  if (name === null)
    throw new InputError(
      `Expected the name of a mode, such as TE61, TM01 or TE10,1, but found ${quote(value)}.`,
    );
  return name;
}

/** YAML reads `[TE6,1]` as a name and a number. No mode is a bare number, so the two belong together. */
function rejoin(items: unknown[]): unknown[] {
  const isIndex = (item: unknown): boolean =>
    typeof item === 'number' || (typeof item === 'string' && /^\s*\d+\s*$/.test(item));
  return items.flatMap((item, index) => {
    if (isIndex(item) && typeof items[index - 1] === 'string' && !isIndex(items[index - 1])) return [];
    return typeof item === 'string' && !isIndex(item) && isIndex(items[index + 1])
      ? `${item},${items[index + 1]}`
      : [item];
  });
}

/** A list of names, or one text of them; null for `all`. The order of the names does not matter. */
export function readModes(value: unknown): string[] | null {
  if (typeof value === 'string' && foldName(value) === 'all') return null;
  const items =
    typeof value === 'string'
      ? value.split(/[,;]|\s(?=t)/i, 3 * MAX_NAMED_MODES).filter((item) => item.trim())
      : [value].flat();
  if (items.length === 0 || items.length > 2 * MAX_NAMED_MODES)
    throw new InputError(
      `Name from 1 to ${MAX_NAMED_MODES} modes, as in [TE61], or leave the option out to keep them all.`,
    );
  return [...new Set(readEach(rejoin(items), readModeName))].sort();
}
