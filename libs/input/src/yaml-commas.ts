// Inside [ ] and { }, YAML takes every comma for a separator, so it cuts 30,5 cm in two.
import { isScalar, type Pair, type ParsedNode, type Scalar } from 'yaml';
import { quote } from './errors.js';

function isPlain(node: unknown): node is Scalar.Parsed {
  return isScalar(node) && node.type === 'PLAIN';
}

/** The two scalars as one text, if only a comma stands between a whole number and more digits. */
function joinAtComma(text: string, left: unknown, right: unknown): string | null {
  if (!isPlain(left) || !isPlain(right) || right.range[0] !== left.range[1] + 1) return null;
  const endsInWholeNumber = /^\P{L}/u.test(left.source) && /(^|[^\d.a-z])\d+$/i.test(left.source.slice(-30));
  return endsInWholeNumber && /^\d+(?![\d.])/.test(right.source)
    ? text.slice(left.range[0], right.range[1])
    : null;
}

/** In `{ from: 0,5 m }` the piece after the comma has no value of its own, so it can only be the fraction. */
export function rejoinDecimals(text: string, value: unknown, next: Pair | undefined): string | null {
  return next && next.value === null ? joinAtComma(text, value, next.key) : null;
}

/** A comma in a flow list that may be a decimal comma. `[1,2,3]` is an ordinary list, as in JSON. */
export function findSplitNumber(
  text: string,
  items: readonly ParsedNode[],
): { node: ParsedNode; message: string } | null {
  const isTight = items.map((item, index) => index > 0 && text[item.range?.[0] - 1] === ',');
  // In [1,5, 2,5] the spaces mark the true separators, but no number has two decimal commas.
  const comesInPairs =
    isTight.lastIndexOf(false) > 0 && !isTight.some((tight, index) => tight && isTight[index + 1]);
  for (let index = 1; index < items.length; index++) {
    const [left, right] = [items[index - 1], items[index]];
    const joined = joinAtComma(text, left, right);
    if (joined === null || !isPlain(left) || !isPlain(right)) continue;
    const isOrdinary =
      typeof left.value === 'number' &&
      typeof right.value === 'number' &&
      !/^0\d/.test(right.source) &&
      left.source !== '-0';
    if (isOrdinary && !comesInPairs) continue;
    const thousands = /^\d{3}(?!\d)/.test(right.source) ? ` or ${quote(left.source + right.source)}` : '';
    return {
      node: left,
      message: `${quote(joined)} is ambiguous in a list. For one value write ${quote(`${left.source}.${right.source}`)}${thousands}; for two, put a space after the comma.`,
    };
  }
  return null;
}
