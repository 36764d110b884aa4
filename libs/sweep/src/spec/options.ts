import type { ChannelOptions } from '#channel';
import { foldName, InputError, IssueList, parseInteger, parseQuantity, readKeys, Vocabulary } from '#input';
import { type Option, OPTIONS } from '../registry/options.js';
import { adviseOnKey, OPTION_KEYS } from './keys.js';
import { readModes } from './modes.js';

function readWholeNumber(option: Option & { kind: 'integer' }, value: unknown): number | 'auto' {
  const mayBeAuto = option.default === 'auto';
  if (mayBeAuto && typeof value === 'string' && foldName(value) === 'auto') return 'auto';
  try {
    return parseInteger(value, option.min, option.max);
  } catch (error) {
    throw mayBeAuto && error instanceof InputError
      ? new InputError(error.message.replace('a whole number', 'auto or a whole number'))
      : error;
  }
}

function readLevel({ min, below }: Option & { kind: 'decibels' }, value: unknown): number {
  const level = parseQuantity(value, 'decibels');
  if (level >= min && level < below) return level;
  const hint = level > 0 && -level >= min ? ` Did you mean ${-level}?` : '';
  throw new InputError(
    `${level} dB is out of range: it must be below ${below} dB, and at least ${min} dB.${hint}`,
  );
}

function readOption(option: Option, value: unknown): unknown {
  if (option.kind === 'modes') return readModes(value);
  if (Array.isArray(value))
    throw new InputError(
      'An option takes one value for the whole sweep. To compare several, submit a sweep for each.',
    );
  if (option.kind === 'choice') return new Vocabulary(option.label.toLowerCase(), option.choices).read(value);
  return option.kind === 'integer' ? readWholeNumber(option, value) : readLevel(option, value);
}

export function readOptions(value: unknown): ChannelOptions {
  const issues = new IssueList();
  const entries = readKeys(value ?? {}, OPTION_KEYS, issues, adviseOnKey);
  const options = OPTIONS.map((option) => {
    const given = entries.get(option.key) ?? null;
    return [
      option.key,
      given === null ? option.default : issues.check(option.key, () => readOption(option, given)),
    ];
  });
  issues.throwIfAny();
  return Object.fromEntries(options) as ChannelOptions;
}
