import { findUnit, foldName, InputError, parseInteger, parseQuantity, quote, type Unit, UNITS } from '#input';
import { ONE_PORT } from './trace.js';

/** The line that starts with `#`. */
export interface OptionLine {
  unit: Unit;
  pairs: 'ri' | 'ma' | 'db';
  referenceOhm: number;
}

/** What the bracketed keywords of version 2 say. */
export interface Keywords {
  version: 1 | 2;
  section: 'header' | 'reference' | 'information' | 'network' | 'noise' | 'end';
  /** Whether S12 comes before S21 in a row. */
  isS12First?: boolean;
  /** Whether a row holds only a triangle of the symmetric matrix. */
  isTriangle?: boolean;
  frequencyCount?: number;
  referenceOhm?: number;
}

export function readImpedance(text: string): number {
  const ohms = parseQuantity(text, 'impedance', { decimalMark: text.includes(',') ? ',' : '.' });
  if (ohms <= 0) throw new InputError(`The reference impedance must be above 0, not ${ohms} Ω.`);
  return ohms;
}

/** The words may come in any order, and each has a default: GHz, S, MA, R 50. */
export function readOptionLine(text: string): OptionLine {
  const options: OptionLine = {
    unit: UNITS.frequency.find(({ symbol }) => symbol === 'GHz') as Unit,
    pairs: 'ma',
    referenceOhm: 50,
  };
  const reference = /\br\s*(\d[\d.,e+-]*)(\s+\d[\d.,e+-]*)?(\s*ohms?)?/i.exec(text);
  if (reference) options.referenceOhm = readImpedance(reference[1]);
  const words = (reference ? text.replace(reference[0], ' ') : text).toLowerCase().match(/[^\s#]+/g);
  for (const word of words ?? []) {
    const unit = findUnit(word, 'frequency');
    if (unit) options.unit = unit;
    else if (word === 'ri' || word === 'ma' || word === 'db') options.pairs = word;
    else if (/^[yzgh]$/.test(word))
      throw new InputError(`This file holds ${word.toUpperCase()}-parameters. Save it with S-parameters.`);
    else if (word !== 's')
      throw new InputError(
        `${quote(word)} has no place in the option line, which should read like "# GHz S RI R 50".`,
      );
  }
  return options;
}

export function tooManyPorts(count: string): string {
  return `This file has ${count} ports. Save the two that the probes are on as a two-port file (.s2p).`;
}

function readPortCount(argument: string): Partial<Keywords> {
  const ports = parseInteger(argument, 1, Infinity);
  if (ports !== 2) throw new InputError(ports === 1 ? ONE_PORT : tooManyPorts(String(ports)));
  return {};
}

function readChoice(keyword: string, argument: string, choices: string[]): string {
  const choice = choices.find((each) => foldName(each) === foldName(argument));
  if (!choice) throw new InputError(`[${keyword}] takes ${choices.join(' or ')}, not ${quote(argument)}.`);
  return choice;
}

/** What one keyword line changes. */
export function readKeyword(keyword: string, argument: string): Partial<Keywords> {
  switch (foldName(keyword)) {
    case 'version':
      if (!/^2([.,]\d)?$/.test(argument))
        throw new InputError(`This is Touchstone version ${quote(argument)}. Save it as version 1 or 2.`);
      return { version: 2 };
    case 'numberofports':
      return readPortCount(argument);
    case 'twoportdataorder':
      return { isS12First: readChoice(keyword, argument, ['12_21', '21_12']) === '12_21' };
    case 'matrixformat':
      return { isTriangle: readChoice(keyword, argument, ['Full', 'Lower', 'Upper']) !== 'Full' };
    case 'numberoffrequencies':
      return { frequencyCount: parseInteger(argument, 1, Infinity) };
    case 'reference':
      return {
        section: 'reference',
        referenceOhm: argument ? readImpedance(argument.split(/\s+/)[0]) : undefined,
      };
    case 'begininformation':
      return { section: 'information' };
    case 'networkdata':
      return { section: 'network' };
    case 'noisedata':
      return { section: 'noise' };
    case 'end':
      return { section: 'end' };
    case 'numberofnoisefrequencies':
    case 'endinformation':
      return { section: 'header' };
    case 'mixedmodeorder':
      throw new InputError('This file holds mixed-mode parameters. Save single-ended S-parameters.');
    default:
      throw new InputError(
        `${quote(`[${keyword}]`)} is not a Touchstone keyword. Correct it, or put ! before it to make it a comment.`,
      );
  }
}
