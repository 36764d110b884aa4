import type { Decimal } from './decimal.js';
import { InputError, quote } from './errors.js';
import { splitFraction } from './fraction.js';
import { plainTyping } from './text.js';

/** What a table's other cells show of its decimal mark. `unclear` trusts neither `1,500` nor `1.500`. */
export type DecimalMark = '.' | ',' | 'unclear';

const MAX_NUMBER_LENGTH = 100;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** Nearly every cell of a long table looks like this, and needs none of the care below. */
const SIMPLE = /^(-?\d+)(?:\.(\d+))?(?: ?([a-z]+))?$/i;
const NUMBER =
  /^([+-]?) ?([.,]?\d(?:[.,]?\d|[ '’_](?=\d{3}(?!\d)))*\.?)(?:(?:e| ?[x×*·] ?10\^)([+-]?\d{1,4}))? *(.*)$/i;
/** Either a number with three decimals or a whole number with one thousands separator. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([1-9]\d{0,2}([.,'’_ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

function spellPowers(text: string): string {
  return text
    .replace(
      /10(⁻?)([⁰¹²³⁴⁵⁶⁷⁸⁹]+)/,
      (_, minus: string, power: string) =>
        `10^${minus && '-'}${[...power].map((char) => SUPERSCRIPTS.indexOf(char)).join('')}`,
    )
    .replace(/^([+-]?)10\^/, (_, sign: string) => `${sign}1x10^`);
}

function ambiguous(text: string, body: string, first: string, second: string): InputError {
  return new InputError(
    `${quote(text)} is ambiguous. Write ${quote(text.replace(body, first))} or ${quote(text.replace(body, second))}.`,
  );
}

function splitDigits(
  text: string,
  body: string,
  mark: DecimalMark | undefined,
  hasExponent: boolean,
): string[] | null {
  if (!hasExponent && TWO_READINGS.test(body)) {
    const [whole, rest] = body.split(/[.,]/);
    const isDecimal = body.includes(mark ?? '.');
    if (!isDecimal) throw ambiguous(text, body, whole + rest, String(Number(`${whole}.${rest}`)));
  }
  if (/^\d*[.,]?\d*$/.test(body)) return body.split(/[.,]/);
  const grouped = GROUPED.exec(body);
  if (!grouped) return null;
  // Outside a table, "100 200" is as likely a list that lacks its comma.
  if (!mark && /^[+-]?\d+( [1-9]\d\d)+$/.test(text))
    throw ambiguous(text, body, body.replaceAll(' ', ''), body.replaceAll(' ', ', '));
  return [grouped[1].replace(/\D/g, ''), grouped[3] ?? ''];
}

/** The number at the start of `typed`, and what follows it; null if it starts with none. */
export function splitNumber(typed: string, mark?: DecimalMark): { decimal: Decimal; rest: string } | null {
  if (typed.length > MAX_NUMBER_LENGTH) return null;
  const simple = SIMPLE.exec(typed);
  if (simple && !(mark && mark !== '.' && simple[2]?.length === 3)) {
    const [, whole, fraction = '', rest = ''] = simple;
    return { decimal: { digits: whole + fraction, exponent: -fraction.length }, rest };
  }
  const plain = plainTyping(typed);
  const text = plain.includes('10') ? spellPowers(plain) : plain;
  const match = NUMBER.exec(text);
  if (!match) return null;
  const [, sign, body, power, rest] = match;
  const parts = splitDigits(text, body, mark, power !== undefined);
  if (!parts) return null;
  const [whole, fraction = ''] = parts;
  return {
    decimal: { digits: sign + whole + fraction, exponent: Number(power ?? 0) - fraction.length },
    rest,
  };
}

/** As `splitNumber`, for a length, which may be a fraction. */
export function splitLength(typed: string, mark?: DecimalMark): ReturnType<typeof splitNumber> {
  return (typed.length <= MAX_NUMBER_LENGTH && splitFraction(typed)) || splitNumber(typed, mark);
}

/** The decimal mark that a number shows beyond doubt, if it does. */
export function evidentMark(cell: string): '.' | ',' | null {
  const match = /^[+−-]?([\d.,' \u00a0\u202f]{0,30}([.,])\d+)(e[+-]?\d)?/i.exec(cell);
  if (!match || (!match[3] && TWO_READINGS.test(match[1]))) return null;
  const mark = match[2] as '.' | ',';
  const isRepeated = match[1].indexOf(mark) !== match[1].lastIndexOf(mark);
  return isRepeated ? null : mark;
}
