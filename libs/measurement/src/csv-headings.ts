import { findUnit, InputError, plainTyping, quote, type Unit } from '#input';
import { ONE_PORT } from './trace.js';

type Part = 'frequency' | 'real' | 'imaginary' | 'decibels' | 'magnitude' | 'phase';

export interface Heading {
  index: number;
  text: string;
  part: Part;
  /** Such as `21`; empty if the heading names no S-parameter. */
  ports: string;
  words: string[];
  frequencyUnit?: Unit;
}

/** The first that matches a word of the heading wins, so `magnitude (dB)` is in decibels. */
const PART_WORDS: [Part, RegExp][] = [
  ['frequency', /^(f|freq[a-z]*|stimulus|[kmg]?hz)$/],
  ['phase', /^(phase|ang|angle|arg|deg|degrees?|rad|radians?)$/],
  ['decibels', /^(db|logmag|log)$/],
  ['real', /^(re|real)$/],
  ['imaginary', /^(im|imag|imaginary)$/],
  ['magnitude', /^(mag|magnitude|amplitude|abs|lin|linear|linmag)$/],
];

function readHeading(text: string, index: number): Heading[] {
  const plain = plainTyping(text.slice(0, 100)).toLowerCase().replace('°', ' deg ');
  const parameter = /s[_([]?(\d),?(\d)/.exec(plain);
  const words = plain.replace(parameter?.[0] ?? '', ' ').match(/[a-z]+/g) ?? [];
  const part = PART_WORDS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
  // "2.4 GHz" is a value, and a loss has the opposite sign to a gain.
  if (!part || /^[+-]?\d/.test(plain) || /loss|attenuation/.test(plain)) return [];
  const frequencyUnit = words.map((word) => findUnit(word, 'frequency')).find(Boolean);
  return [{ index, text, part, ports: parameter?.slice(1).join('') ?? '', words, frequencyUnit }];
}

export function readHeadings(cells: string[]): Heading[] {
  return cells.flatMap(readHeading);
}

function only(headings: Heading[], part: Part): Heading | undefined {
  const [first, second] = headings.filter((heading) => heading.part === part);
  if (second)
    throw new InputError(
      `Both ${quote(first.text)} and ${quote(second.text)} could be the ${part === 'decibels' ? 'level' : part}. Keep one column.`,
    );
  return first;
}

export const HEADER_ADVICE =
  'Name the columns as in "frequency (GHz),real,imaginary" or "frequency (MHz),S21 (dB),phase (deg)".';

/** The frequency, and the two columns that give the transmission. */
export function chooseColumns(cells: string[]): [frequency: Heading, first: Heading, second: Heading] {
  const headings = readHeadings(cells);
  const frequency = only(headings, 'frequency');
  if (!frequency) throw new InputError(`There is no frequency column. ${HEADER_ADVICE}`);
  const values = headings.filter((heading) => heading !== frequency);
  const named = new Set(values.map(({ ports }) => ports).filter(Boolean));
  const transmissions = [...named].filter((ports) => ports[0] !== ports[1]);
  if (named.size > 0 && transmissions.length === 0) throw new InputError(ONE_PORT);
  const chosen = named.has('21') ? '21' : transmissions[0];
  if (chosen !== '21' && transmissions.length > 1)
    throw new InputError(
      `This file has ${transmissions.map((ports) => `S${ports}`).join(' and ')}, but no S21. Keep one transmission.`,
    );
  // A plain "phase" can only belong to the transmission if nothing else is named.
  const own = values.filter(({ ports }) => ports === chosen || (ports === '' && named.size <= 1));
  const [real, imaginary] = [only(own, 'real'), only(own, 'imaginary')];
  if (real && imaginary) return [frequency, real, imaginary];
  const [size, phase] = [only(own, 'decibels') ?? only(own, 'magnitude'), only(own, 'phase')];
  if (size && phase) return [frequency, size, phase];
  throw new InputError(
    `${size ? 'There is no phase column, and a delay profile needs one.' : 'S21 needs two columns: real and imaginary parts, or dB and phase.'} ${HEADER_ADVICE}`,
  );
}
