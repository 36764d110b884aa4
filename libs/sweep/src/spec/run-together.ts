// A decimal comma, or a space between thousands, can make one number of what was meant as two.
import { fieldName, InputError, isRecord, IssueList, plainTyping, quote } from '#input';
import { parameterOf, type ValueRules } from '../registry/parameters.js';
import { GRID_KEYS } from './keys.js';
import { readValue } from './value.js';

const WITH_COMMA = /^([+-]?\d+),([1-9]\d*) *([^\d\s.,]\D*)?$/;
const WITH_SPACES = /^(\d{1,3}(?: [1-9]\d\d)+) *([^\d\s.,]\D*)$/;
const MOST_NOTICES = 10;

interface Readings {
  one: string;
  several: string[];
}

function readingsOf(value: unknown): Readings | undefined {
  if (typeof value !== 'string' || value.length > 100) return undefined;
  const text = plainTyping(value);
  const [, spaced, spacedUnit] = WITH_SPACES.exec(text) ?? [];
  if (spaced) {
    const several = spaced.split(' ').map((number) => `${number} ${spacedUnit}`);
    return { one: `${spaced.replaceAll(' ', '')} ${spacedUnit}`, several };
  }
  const [, whole, fraction, unit] = WITH_COMMA.exec(text) ?? [];
  // No one means a list by 30,5 cm or 0,5 m.
  if (!whole || (unit && (whole === '0' || (whole.length > 1 && fraction.length === 1)))) return undefined;
  const withUnit = (number: string): string => (unit ? `${number} ${unit}` : number);
  return { one: withUnit(String(Number(`${whole}.${fraction}`))), several: [whole, fraction].map(withUnit) };
}

const adviceOn = ({ several }: Readings): string =>
  `For ${several.length} values, write [${several.join(', ')}].`;

/** The brackets of `[50 100 m]` promise several values, and the spaces give one. */
export function checkSoleItem(item: unknown): void {
  const readings = readingsOf(item);
  if (readings && WITH_SPACES.test(plainTyping(item as string)))
    throw new InputError(
      `${quote(item)} is ambiguous in a list. ${adviceOn(readings)} For one, write ${quote(readings.one)}.`,
    );
}

function areValid(rules: ValueRules, values: string[]): boolean {
  return values.every((value) => new IssueList().check('', () => readValue(rules, value)) !== undefined);
}

/** For the values under `grid` or `variables` that were read as one number, but would do as a list. */
export function runTogetherNotices(part: 'grid' | 'variables', entries: unknown): string[] {
  return Object.entries(isRecord(entries) ? entries : {})
    .flatMap(([key, given]) => {
      const parameter = part === 'grid' ? GRID_KEYS.find(key) : undefined;
      return [given].flat().flatMap((value) => {
        const readings = readingsOf(value);
        if (!readings || (parameter && !areValid(parameterOf(parameter), readings.several))) return [];
        return `${part}.${fieldName(key)}: ${quote(value)} is read as one number, ${readings.one}. ${adviceOn(readings)}`;
      });
    })
    .slice(0, MOST_NOTICES);
}
