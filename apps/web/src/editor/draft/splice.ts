// Changes to a few lines of YAML. Each gives a candidate text, which the caller reads back before it trusts it.
import {
  type Alias,
  isCollection,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type Pair,
  parseDocument,
  type ParsedNode,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { inlineYaml, yamlEntry, yamlItem } from '#input';

/** Keys as the text spells them, and positions in lists. */
export type Path = readonly (string | number)[];

/** A list's new items: a number is the position of an old one. */
export type Arrangement = readonly (number | object)[];

/** A new key goes before this one, so that a branch's size is not parted from its tee by all of its steps. */
export const LAST_KEY = 'run';

type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

const rootOf = (text: string): ParsedNode | null =>
  parseDocument(text, { keepSourceTokens: true, uniqueKeys: false }).contents;

const pairOf = (map: YAMLMap.Parsed, key: string | number): ParsedPair | undefined =>
  map.items.find((item) => isScalar(item.key) && item.key.source === key);

function childOf(node: ParsedNode | null | undefined, key: string | number): ParsedNode | null | undefined {
  if (isMap(node)) return pairOf(node, key)?.value;
  return isSeq(node) && typeof key === 'number' ? node.items[key] : undefined;
}

const indentOf = ({ srcToken }: ParsedNode): string =>
  ' '.repeat(srcToken && 'indent' in srcToken ? srcToken.indent : 0);

/** Where its last value ends. A block's own range takes in the comments after it. */
function endOf(text: string, part: ParsedNode | ParsedPair): number {
  if ('key' in part) return endOf(text, part.value ?? part.key);
  if (isCollection(part) && !part.flow) return endOf(text, part.items[part.items.length - 1]);
  return text.slice(0, part.range[1]).trimEnd().length;
}

const startOfLine = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;
const endOfLine = (text: string, offset: number): number => `${text}\n`.indexOf('\n', offset);

/** The text's comments, a line each. */
export function commentsIn(text: string, indent = ''): string {
  if (!text.includes('#')) return '';
  const comments = [...new Lexer().lex(text)].filter((token) => token.startsWith('#'));
  return comments.map((comment) => `${indent}${comment}\n`).join('');
}

/** Comments inside what is replaced move to the lines above it. */
function replaced(text: string, start: number, end: number, written: string): string {
  const line = startOfLine(text, start);
  const before = text.slice(line, start);
  const comments = commentsIn(text.slice(start, end), /^ */.exec(before)?.[0]);
  return text.slice(0, line) + comments + before + written + text.slice(end);
}

function withPair(text: string, map: YAMLMap.Parsed, key: string, value: unknown): string {
  const indent = indentOf(map);
  const pair = pairOf(map, key);
  const lastStart = pairOf(map, LAST_KEY)?.key.range[0];
  if (!pair && lastStart !== undefined)
    return replaced(text, lastStart, lastStart, `${yamlEntry(key, value, indent)}\n${indent}`);
  if (!pair) {
    const end = endOfLine(text, endOf(text, map));
    return `${text.slice(0, end)}\n${indent}${yamlEntry(key, value, indent)}${text.slice(end) || '\n'}`;
  }
  const [start, end] = [pair.key.range[0], endOf(text, pair)];
  return value === undefined
    ? text.slice(0, start - indent.length) + text.slice(endOfLine(text, end) + 1)
    : replaced(text, start, end, yamlEntry(key, value, indent));
}

/** An item takes the comments above it along. Those above a removed item may head a whole part, so they stay. */
function withArrangement(text: string, list: YAMLSeq.Parsed, arrangement: Arrangement): string {
  const indent = indentOf(list);
  const tokens = list.srcToken?.type === 'block-seq' ? list.srcToken.items.flatMap(({ start }) => start) : [];
  const starts = tokens
    .filter(({ type }) => type === 'seq-item-ind')
    .map(({ offset }) => startOfLine(text, offset));
  const ends = list.items.map((item) => endOfLine(text, endOf(text, item)) + 1);
  const whole = text.endsWith('\n') ? text : `${text}\n`;
  const first = whole.slice(0, starts[0]).replace(/(?<=\n)( *#.*\n)+$/, '').length;

  let unclaimed = '';
  const oldItems = starts.map((start, index) => {
    unclaimed += whole.slice(ends[index - 1] ?? first, start);
    if (!arrangement.includes(index)) return '';
    const lines = unclaimed + whole.slice(start, ends[index]);
    unclaimed = '';
    return lines;
  });
  const items = arrangement.map((item) =>
    typeof item === 'number' ? oldItems[item] : `${indent}${yamlItem(item, indent)}\n`,
  );
  return whole.slice(0, first) + items.join('') + unclaimed + whole.slice(ends.at(-1));
}

function withAliasesWrittenOut(text: string): string {
  const document = parseDocument(text, { uniqueKeys: false });
  const aliases: Alias[] = [];
  visit(document, { Alias: (_, alias) => void aliases.push(alias) });
  return aliases.reduceRight((changed, alias) => {
    const [start, end] = (alias as Alias.Parsed).range;
    return replaced(changed, start, end, inlineYaml(alias.resolve(document)?.toJS(document)));
  }, text);
}

function* widening(text: string, path: Path, wanted: object, arrangement?: Arrangement): Generator<string> {
  const nodes: (ParsedNode | null | undefined)[] = [rootOf(text)];
  const values: unknown[] = [wanted];
  path.forEach((key, depth) => {
    nodes.push(childOf(nodes[depth], key));
    values.push((values[depth] as Record<string, unknown> | undefined)?.[key]);
  });
  const last = nodes[path.length];
  if (arrangement && isSeq(last) && !last.flow) yield withArrangement(text, last, arrangement);

  for (let depth = path.length - 1; depth >= 0; depth--) {
    const [outer, node, value] = [nodes[depth], nodes[depth + 1], values[depth + 1]];
    if (!isCollection(outer) || values[depth] === undefined) continue;
    if (isMap(outer) && !outer.flow) yield withPair(text, outer, String(path[depth]), value);
    // A list in brackets that is being rearranged is better off with a line for each item.
    else if (node && value !== undefined && !(arrangement && outer.flow)) {
      const written = outer.flow ? inlineYaml(value) : yamlItem(value, indentOf(outer)).slice('- '.length);
      yield replaced(text, node.range[0], endOf(text, node), written);
    }
  }
}

/** Texts in which the path has its value in `wanted`: first the one that rewrites least. */
export function* splices(
  text: string,
  path: Path,
  wanted: object,
  arrangement?: Arrangement,
): Generator<string> {
  const [nearest = text] = widening(text, path, wanted, arrangement);
  yield nearest;
  // A change under an anchor would reach its aliases too, so they get values of their own.
  yield* widening(withAliasesWrittenOut(text), path, wanted, arrangement);
}

/** The text with the key at the end of the path spelt anew. */
export function withKeyRenamed(text: string, path: Path, name: string): string {
  const map = path.slice(0, -1).reduce<ReturnType<typeof childOf>>(childOf, rootOf(text));
  const key = isMap(map) ? pairOf(map, path[path.length - 1])?.key : undefined;
  return key ? replaced(text, key.range[0], key.range[1], inlineYaml(name)) : text;
}

/** A label is the user's own text, whatever it looks like. */
export const isLabel = (key: unknown): boolean => /^label$/i.test(String(key));

/** The text with `value` in place of each word that matches, anywhere under a key of the spec. */
export function withWordReplaced(
  text: string,
  section: string,
  matches: (word: string) => boolean,
  value: unknown,
): string {
  const found: ParsedNode[] = [];
  visit(childOf(rootOf(text), section) ?? null, {
    Pair: (_, { key }) => (isLabel(key) ? visit.SKIP : undefined),
    Scalar(role, node) {
      if (role !== 'key' && matches(String(node.value))) found.push(node as ParsedNode);
    },
  });
  return found.reduceRight(
    (changed, { range }) => replaced(changed, range[0], range[1], inlineYaml(value)),
    text,
  );
}
