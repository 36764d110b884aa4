import { at, Vocabulary } from '#input';
import type { ResultColumn } from '#model';
import type { ValueRules } from '../registry/parameters.js';
import { parseNumberCell, readColumnValue } from '../spec/column-value.js';
import { isQuantity, STEP_FORMS, UNKNOWN_LOSS } from './steps.js';

const FIELDS = Object.values(STEP_FORMS).flatMap(({ fields }) => fields);
const [END] = STEP_FORMS.end.fields as readonly ValueRules[];
const WORDS = new Vocabulary('word', [
  ...new Set([
    ...FIELDS.flatMap((field) => (field.kind === 'choice' ? field.choices : [])),
    ...Object.keys(END.words ?? {}),
    UNKNOWN_LOSS,
  ]),
]);

function parseOwnCell({ name, type, unit, codes }: ResultColumn, text: string): number | string {
  if (codes) return new Vocabulary(name === 'warnings' ? 'warning' : name, codes).read(text);
  if (type === 'text') return WORDS.read(text);
  const fits = (field: ValueRules): boolean =>
    unit === '' ? field.kind === 'share' && text.endsWith('%') : field.unit === unit;
  return parseNumberCell(FIELDS.filter(isQuantity).find(fits) ?? END, text);
}

/** A filter's value, exactly as a layout's row would hold it. Its other columns read as a straight duct's do. */
export function readLayoutValue(column: ResultColumn, text: string): number | string {
  const isOwn = column.is_variable || column.codes || column.name === 'route_length_m';
  if (isOwn) return at(column.name, () => parseOwnCell(column, text));
  return readColumnValue(column, text);
}
