import { stringify } from 'yaml';
import { isRecord } from './names.js';

/** Keys whose own keys each take a line. */
const SECTIONS = /^(grid|options|layout|variables)$/i;
/** Lists whose items each take a line. */
const LONG_LISTS = /^(points|run)$/i;
/** Text that means the same unquoted, inside brackets too, unless it reads as a number or a keyword. */
const PLAIN_TEXT = /^(?:[\p{L}\d$]|[-+−.]\.?\d)[\p{L}\d .+\-−–±/%_()"']*(?<! )$/u;
/** Control characters that would reach a terminal that shows the file. */
const UNESCAPED_BY_JSON = /[\u007f-\u009f]/g;

const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;

function scalar(value: unknown): string {
  const isPlain =
    typeof value === 'string' &&
    PLAIN_TEXT.test(value) &&
    stringify(value, { lineWidth: 0 }) === `${value}\n`;
  return isPlain ? value : JSON.stringify(value)?.replace(UNESCAPED_BY_JSON, escaped);
}

/** A value on one line, in the style of the examples. */
export function inlineYaml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineYaml).join(', ')}]`;
  if (!isRecord(value)) return scalar(value);
  const entries = Object.entries(value).map(([key, item]) => `${scalar(key)}: ${inlineYaml(item)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

function holdsLongList(value: unknown): boolean {
  return (
    isRecord(value) &&
    Object.entries(value).some(([key, item]) => LONG_LISTS.test(key) || holdsLongList(item))
  );
}

function linesOfItem(value: unknown): string[] {
  const isStep = isRecord(value) && Object.keys(value).length === 1;
  const lines = isStep ? linesOf(...Object.entries(value)[0]) : [inlineYaml(value)];
  return lines.map((line, index) => `${index === 0 ? '-' : ' '} ${line}`);
}

function linesOf(key: string, value: unknown): string[] {
  const head = `${scalar(key)}:`;
  const under = (lines: string[]): string[] => [head, ...lines.map((line) => `  ${line}`)];
  if (isRecord(value) && (SECTIONS.test(key) || holdsLongList(value)) && Object.keys(value).length > 0)
    return under(Object.entries(value).flatMap((entry) => linesOf(...entry)));
  if (Array.isArray(value) && value.length > 0 && LONG_LISTS.test(key))
    return under(value.flatMap(linesOfItem));
  if (typeof value === 'string' && value.includes('\n') && !/[^\P{Cc}\t\n]/u.test(value))
    return stringify({ [key]: value }, { blockQuote: 'literal', lineWidth: 0 })
      .replace(/\n$/, '')
      .split('\n');
  return [`${head} ${inlineYaml(value)}`];
}

/** `key: value`, with no indent before its first line and no line feed after its last. */
export function yamlEntry(key: string, value: unknown, indent = ''): string {
  return linesOf(key, value).join(`\n${indent}`);
}

/** `- value`, indented as an entry is. */
export function yamlItem(value: unknown, indent: string): string {
  return linesOfItem(value).join(`\n${indent}`);
}

export function yamlDocument(spec: Record<string, unknown>): string {
  return Object.entries(spec)
    .map(([key, value]) => `${yamlEntry(key, value)}\n`)
    .join('');
}
