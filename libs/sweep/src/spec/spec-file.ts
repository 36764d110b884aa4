import { at, decodeText, type DocumentLimits, isRecord, parseDocument } from '#input';
import { isPath } from './point-list.js';
import { keyOf } from './resolve-spec.js';
import { MAX_NAME_LENGTH } from './spec-parts.js';

function readFile(
  bytes: Uint8Array,
  fileName: string,
  limits?: Partial<DocumentLimits>,
): { content: unknown; isPointList: boolean } {
  const text = decodeText(bytes);
  // A file with no telling name, such as standard input, is a document if any line starts like one.
  const isDocument =
    /\.(ya?ml|json)$/i.test(fileName) ||
    (!/\.[ct]sv$/i.test(fileName) && /^ *([[{]|"?(grid|points|layout)"? *:)/im.test(text));
  if (!isDocument) return { content: text.endsWith('\n') ? text : `${text}\n`, isPointList: true };
  const content = parseDocument(text, limits);
  return { content, isPointList: Array.isArray(content) };
}

export function isPointListFile(bytes: Uint8Array, fileName: string): boolean {
  return readFile(bytes, fileName).isPointList;
}

/** The spec in a YAML or JSON file. A file that is only a list of points gives a spec named after it. */
export function specFromFile(bytes: Uint8Array, fileName: string, limits?: Partial<DocumentLimits>): unknown {
  const { content, isPointList } = readFile(bytes, fileName, limits);
  if (!isPointList) return content;
  const stem = fileName.replace(/^.*[\\/]/s, '').replace(/\.\w+$/, '');
  return { name: stem.slice(0, MAX_NAME_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, ' '), points: content };
}

/** The path in `points: runs.csv`, which is relative to the spec's own file; null if there is none. */
export function pointFileOf(document: unknown): string | null {
  const key = keyOf(document, 'points');
  const value = key && isRecord(document) ? document[key] : null;
  return isPath(value) ? value.trim() : null;
}

/** The spec with the contents of the file that pointFileOf named in place of its path. */
export function inlinePointFile(
  document: unknown,
  bytes: Uint8Array,
  limits?: Partial<DocumentLimits>,
): unknown {
  const points = at('points', () => readFile(bytes, pointFileOf(document) ?? '', limits).content);
  return { ...(document as object), [keyOf(document, 'points') ?? 'points']: points };
}
