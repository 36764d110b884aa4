import { format, getFormatInfo } from 'numfmt';

/** Excel keeps 15 digits, and a formula's result has noise beyond them. */
const exact = (value: number): string => String(Number(value.toPrecision(15)));

/** One number, perhaps as a fraction or with an exponent, between the format's own texts. */
const SHOWN = /^(\D*?)(\.?\d[\d.,]*(?:E[+-]\d+|(?: +\d+)? *\/ *\d+)?)(\D*)$/;

/**
 * A number as a cell shows it, since a format such as `0" mm"` may be all that gives its unit.
 * But nothing is rounded off, and thousands are not set apart.
 */
export function numberText(value: number, pattern: string | undefined): string {
  if (!pattern || !Number.isFinite(value)) return exact(value);
  const { isDate, scale } = getFormatInfo(pattern);
  // Excel makes a date of 3/4, and its serial number must not pass for a length.
  if (isDate) return format('yyyy-mm-dd', value);
  const shown = format(pattern, Math.abs(value), { throws: false, nbsp: false }).replace(/ +/g, ' ').trim();
  const [, before = '', digits, after = ''] = SHOWN.exec(shown) ?? [];
  const sign = value < 0 ? '-' : '';
  if (digits === undefined) return /\d/.test(shown) ? sign + shown : exact(value);
  const [plain, full] = [digits.replaceAll(',', ''), exact(Math.abs(value) * scale)];
  // Thousands that are shown as ones mean something only with a unit.
  if (scale !== 1 && !after.trim()) return exact(value);
  // Zeros at either end belong to a mark such as 007 or 1.10.
  return before + sign + (Number(plain) === Number(full) ? plain : full) + after;
}
