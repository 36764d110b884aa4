import { stringify } from 'yaml';
import { isRecord } from '#input';

/** Keys whose own keys each take a line. */
const SECTIONS = /^(grid|options)$/i;
/** Text that means the same unquoted, inside brackets too, unless it reads as a number or a keyword. */
const PLAIN_TEXT = /^(?:[\p{L}\d]|[-+−.]\.?\d)[\p{L}\d .+\-−–±/%_()"']*(?<! )$/u;

function scalar(value: unknown): string {
  const isPlain =
    typeof value === 'string' &&
    PLAIN_TEXT.test(value) &&
    stringify(value, { lineWidth: 0 }) === `${value}\n`;
  return isPlain ? value : JSON.stringify(value);
}

/** A value on one line, in the style of the examples. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value)) return scalar(value);
  const entries = Object.entries(value).map(([key, item]) => `${scalar(key)}: ${inline(item)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

function linesOf(key: string, value: unknown): string[] {
  const head = `${scalar(key)}:`;
  const under = (lines: string[]): string[] => [head, ...lines.map((line) => `  ${line}`)];
  if (isRecord(value) && SECTIONS.test(key) && Object.keys(value).length > 0)
    return under(Object.entries(value).flatMap((entry) => linesOf(...entry)));
  if (Array.isArray(value) && value.length > 0 && /^points$/i.test(key))
    return under(value.map((point) => `- ${inline(point)}`));
  if (typeof value === 'string' && value.includes('\n'))
    return stringify({ [key]: value }, { blockQuote: 'literal', lineWidth: 0 })
      .replace(/\n$/, '')
      .split('\n');
  return [`${head} ${inline(value)}`];
}

/** `key: value`, with no indent before its first line and no line feed after its last. */
export function entry(key: string, value: unknown, indent = ''): string {
  return linesOf(key, value).join(`\n${indent}`);
}

export function document(spec: Record<string, unknown>): string {
  return Object.entries(spec)
    .map(([key, value]) => `${entry(key, value)}\n`)
    .join('');
}
