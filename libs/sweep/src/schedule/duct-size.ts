import { InputError, plainTyping, quote, spellFractions } from '#input';

const ROUND_MARK =
  /[ø⌀∅φ]|^(?:dia\.?|dn|d ?=) ?(?=\d)|(?<![a-z])(?:dia\.?|diam\.?|diameter|round|rd\.?|rnd)$/gi;
const OVAL_MARK = / ?(?<![a-z])(?:(?:flat[ -])?oval|f\.?o\.?)$/i;
/** Revit parts an oval's sides with a slash. In a fraction, the first number is the smaller. */
const OVAL_SIDES = /^(\d+)(\D*)\/ ?(\d+)(\D*)$/;
/** A hyphen that neither follows feet nor comes before a fraction. */
const TWO_ENDS = /\d[^\d'′’]*-\D*\d+(?![\d/])/;
const MAX_SIZE_LENGTH = 100;

export interface DuctSize {
  /** A diameter, or a width and a height. Each has its unit, if the cell gave one. */
  sides: string[];
  isOval: boolean;
}

/** The unit after a number, or '' if there is none. */
export const unitTextOf = (text: string): string => /(?<=\p{N})[^\p{N}]*$/u.exec(text)?.[0].trim() ?? '';

/** `250` for `Ø250`, and `10"` for `10"ø`. */
export const withoutRoundMark = (text: string): string => text.replace(ROUND_MARK, '').trim();

function ovalSides(text: string): string[] | undefined {
  const [, width, widthUnit, height, heightUnit] = OVAL_SIDES.exec(text) ?? [];
  // 11/2 is rather 1 1/2 that lost its space.
  return Number(width) > Number(height) && Number(height) > 2
    ? [width + widthUnit, height + heightUnit]
    : undefined;
}

/** Reads `12"x8"`, `300x200`, `10"ø` or `Ø250`; undefined for other text. */
export function splitSize(cell: string): DuctSize | undefined {
  if (cell.length > MAX_SIZE_LENGTH || TWO_ENDS.test(cell)) return undefined;
  const typed = spellFractions(plainTyping(cell));
  const text = withoutRoundMark(typed.replace(OVAL_MARK, ''));
  const oval = ovalSides(text);
  const sides = (oval ?? text.split(/[x×*]|\bby\b/i)).map((side) => side.trim());
  const isOval = oval !== undefined || OVAL_MARK.test(typed);
  const isRound = typed.search(ROUND_MARK) !== -1;
  if (!sides.every((side) => /^[.,]?\d/.test(side)) || sides.length > (isRound ? 1 : 2)) return undefined;
  if (sides.length === 1) return isOval ? undefined : { sides, isOval };
  // In 300x200 mm, the unit is that of both.
  if (!unitTextOf(sides[0])) sides[0] = `${sides[0]} ${unitTextOf(sides[1])}`.trim();
  else if (!unitTextOf(sides[1])) sides[1] = `${sides[1]} ${unitTextOf(sides[0])}`;
  return { sides, isOval };
}

export function readSize(cell: string): DuctSize {
  const size = splitSize(cell);
  if (size) return size;
  const isFitting = TWO_ENDS.test(cell.slice(0, MAX_SIZE_LENGTH));
  throw new InputError(
    isFitting
      ? `${quote(cell)} has a size for each end, as a fitting does. A list holds straight ducts, of one size each.`
      : `Expected a size such as 12"x8", 300x200 or Ø250, but found ${quote(cell)}.`,
  );
}
