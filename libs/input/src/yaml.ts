import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { formatCount } from './counts.js';
import {
  checkStorable,
  type DocumentLimits,
  duplicateKey,
  type PathListener,
  pathToField,
  tooDeep,
  tooManyValues,
} from './document-checks.js';
import { InputError, LimitError, quote } from './errors.js';
import { positionAt } from './text.js';
import { findSplitNumber, rejoinDecimals } from './yaml-commas.js';

/** Keys whose values are text even when they look like numbers: `label: 007` is not 7. */
const TEXT_KEYS = /^(name|label|description|measurement|transmitter|receiver|grille|join)$/i;
const CORE_TAGS = /^tag:yaml\.org,2002:(str|int|float|bool|null|map|seq)$/;

const SYNTAX_ADVICE: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces, not tabs',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes round text that holds a colon',
  MULTILINE_IMPLICIT_KEY: 'A key needs a colon and a space after it',
};

function syntaxError(text: string, offset: number, message: string): InputError {
  const comment = text.search(/^ *\/[/*]/m);
  if (comment !== -1)
    return new InputError({
      field: '',
      message: 'JSON has no comments, and those of YAML start with #.',
      ...positionAt(text, comment),
    });
  return new InputError({
    field: '',
    message: `This is not valid YAML: ${message.slice(0, 200)}.`,
    ...positionAt(text, offset),
  });
}

/** Long text costs time and memory too: by the line in a block, and by the character elsewhere. */
function weightOf(lexeme: string, isBlock: boolean): number {
  if (isBlock) return 1 + Math.floor((positionAt(lexeme, lexeme.length).line - 1) / 2);
  const isIndentation = lexeme.startsWith(' ');
  return 1 + Math.floor(lexeme.length / (isIndentation ? 40 : 5));
}

/** Drives the parser a token at a time, so that it stops at a limit before the memory is spent. */
function readTokens(text: string, limits: DocumentLimits): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    count += weightOf(lexeme, parser.stack.at(-1)?.type === 'block-scalar');
    if (count > limits.maxYamlTokens) {
      throw new LimitError(
        `This YAML is too long to read: the limit is ${formatCount(limits.maxYamlTokens)} tokens. Give a long list of points as CSV, or the spec as JSON.`,
      );
    }
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') throw syntaxError(text, token.offset, token.message);
      tokens.push(token);
    }
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > limits.maxDepth + 2) throw tooDeep(limits, positionAt(text, parser.offset));
  }
  return [...tokens, ...parser.end()];
}

interface Anchored {
  value: unknown;
  values: number;
  aliases: number;
  depth: number;
}

/** Turns nodes into plain values, counting what aliases would expand to. */
class ValueBuilder {
  private readonly anchors = new Map<string, Anchored>();
  private readonly path: (string | number)[] = [];
  private values = 0;
  private aliases = 0;
  private deepest = 0;

  constructor(
    private readonly text: string,
    private readonly limits: DocumentLimits,
    private readonly onPath?: PathListener,
  ) {}

  build(node: ParsedNode | null): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.expand(node.source, node);
    if (node.tag && !CORE_TAGS.test(node.tag))
      this.fail(
        node,
        `The tag ${quote(node.tag)} has no meaning here. Remove it, or put the text in quotes.`,
      );
    const { values, aliases, deepest } = this;
    this.deepest = 0;
    this.count(node, 1, isScalar(node) ? 0 : 1);
    const value = isMap(node) ? this.object(node) : isSeq(node) ? this.list(node) : node.value;
    if (typeof value === 'string') checkStorable(value, this.text, this.path, node.range[0]);
    if (node.anchor) {
      this.anchors.set(node.anchor, {
        value,
        values: this.values - values,
        aliases: this.aliases - aliases,
        depth: this.deepest - this.path.length,
      });
    }
    this.deepest = Math.max(deepest, this.deepest);
    return value;
  }

  private fail(node: ParsedNode, message: string): never {
    throw new InputError({
      field: pathToField(this.path),
      message,
      ...positionAt(this.text, node.range?.[0] ?? 0),
    });
  }

  private count(node: ParsedNode, values: number, depth: number): void {
    this.values += values;
    this.deepest = Math.max(this.deepest, this.path.length + depth);
    if (this.values > this.limits.maxValues) throw tooManyValues(this.limits);
    if (this.deepest > this.limits.maxDepth)
      throw tooDeep(this.limits, positionAt(this.text, node.range?.[0] ?? 0));
  }

  private expand(name: string, node: ParsedNode): unknown {
    const anchored =
      this.anchors.get(name) ??
      this.fail(
        node,
        `The alias ${quote(`*${name}`)} has no complete anchor before it. Put text that starts with * in quotes.`,
      );
    this.aliases += 1 + anchored.aliases;
    if (this.aliases > this.limits.maxAliases) {
      throw new LimitError({
        field: '',
        message: `The document expands more than ${this.limits.maxAliases} aliases. Write the values out.`,
        ...positionAt(this.text, node.range[0]),
      });
    }
    const textLength = typeof anchored.value === 'string' ? anchored.value.length : 0;
    this.count(node, anchored.values + textLength, anchored.depth);
    return anchored.value;
  }

  private list(node: YAMLSeq.Parsed): unknown[] {
    const split = node.flow ? findSplitNumber(this.text, node.items) : null;
    if (split) this.fail(split.node, split.message);
    return node.items.map((item, index) => {
      this.path.push(index);
      this.onPath?.(this.path, item.range?.[0] ?? node.range[0]);
      const value = this.build(item);
      this.path.pop();
      return value;
    });
  }

  private object(node: YAMLMap.Parsed): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    const offsets = new Map<string, number>();
    let merged: [string, unknown][] = [];
    for (let index = 0; index < node.items.length; index++) {
      const { key: keyNode, value: valueNode } = node.items[index];
      if (!isScalar(keyNode)) this.fail(keyNode ?? node, 'A key must be plain text.');
      const key = keyNode.source;
      this.path.push(key);
      this.onPath?.(this.path, keyNode.range[0]);
      const first = offsets.get(key);
      if (first !== undefined) throw duplicateKey(this.text, this.path, first, keyNode.range[0]);
      offsets.set(key, keyNode.range[0]);
      let value = this.build(valueNode);
      if (isScalar(valueNode) && value !== null && TEXT_KEYS.test(key)) value = valueNode.source;
      const rejoined = node.flow ? rejoinDecimals(this.text, valueNode, node.items[index + 1]) : null;
      if (rejoined !== null) [value, index] = [rejoined, index + 1];
      if (key === '<<') merged = this.mergedEntries(keyNode, value);
      else entries.set(key, value);
      this.path.pop();
    }
    return Object.fromEntries([...merged, ...entries]);
  }

  private mergedEntries(node: ParsedNode, value: unknown): [string, unknown][] {
    return [value]
      .flat()
      .reverse()
      .flatMap((source) =>
        typeof source === 'object' && source !== null && !Array.isArray(source)
          ? Object.entries(source)
          : this.fail(node, '"<<" merges keys, so it needs an alias of some.'),
      );
  }
}

export function parseYaml(text: string, limits: DocumentLimits, onPath?: PathListener): unknown {
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ schema: 'core', uniqueKeys: false, merge: false });
  let firstError: InputError | undefined;
  // Left alone, the composer builds an Error for each fault, and a bad text can have one a character.
  Object.assign(composer, {
    onError(
      source: number | number[] | { offset: number },
      code: string,
      message: string,
      isWarning?: boolean,
    ): void {
      const offset = typeof source === 'number' ? source : Array.isArray(source) ? source[0] : source.offset;
      if (!isWarning)
        throw (firstError ??= syntaxError(
          text,
          offset,
          message + (code in SYNTAX_ADVICE ? `. ${SYNTAX_ADVICE[code]}` : ''),
        ));
    },
  });
  let contents: ParsedNode | null = null;
  for (const document of composer.compose(readTokens(text, limits), true, text.length)) {
    const [error] = document.errors;
    if (error) throw syntaxError(text, error.pos[0], error.message);
    if (document.contents === null || (isScalar(document.contents) && document.contents.value === null))
      continue;
    if (contents)
      throw syntaxError(text, document.range[0], 'a second document starts here. Give one spec at a time');
    contents = document.contents;
  }
  return new ValueBuilder(text, limits, onPath).build(contents);
}
