import {
  checkStorable,
  type DocumentLimits,
  duplicateKey,
  type PathListener,
  tooDeep,
  tooManyValues,
} from './document-checks.js';
import { InputError, quote } from './errors.js';
import { positionAt } from './text.js';

const MAX_KEYS = 1000;
const [SPACE, QUOTE, BACKSLASH] = [0x20, 0x22, 0x5c];
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

export class JsonSyntaxError extends InputError {}

/** Finds what JSON.parse passes over or cannot place: repeated keys, depth, size and a syntax error's position. */
class JsonChecker {
  private offset = 0;
  private values = 0;
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly text: string,
    private readonly limits: DocumentLimits,
    private readonly onPath?: PathListener,
  ) {}

  check(): void {
    this.value();
    if (this.peek() !== undefined) this.fail('the end of the text');
  }

  private peek(): string | undefined {
    let char = this.text[this.offset];
    while (char === ' ' || char === '\n' || char === '\t') char = this.text[++this.offset];
    return char;
  }

  private take(char: string): boolean {
    const found = this.peek() === char;
    if (found) this.offset++;
    return found;
  }

  private match(pattern: RegExp, expected: string): void {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) this.fail(expected);
    this.offset = pattern.lastIndex;
  }

  private fail(expected: string): never {
    const found =
      this.offset < this.text.length
        ? quote(this.text.slice(this.offset, this.offset + 12))
        : 'the end of the text';
    throw new JsonSyntaxError({
      field: '',
      message: `This is not valid JSON: expected ${expected}, but found ${found}.`,
      ...positionAt(this.text, this.offset),
    });
  }

  private value(): void {
    const char = this.peek();
    this.onPath?.(this.path, this.offset);
    const isCollection = char === '{' || char === '[';
    // A collection takes about as much memory as four numbers.
    this.values += isCollection ? 4 : 1;
    if (this.values > this.limits.maxValues) throw tooManyValues(this.limits);
    if (char === '"') return this.stringValue();
    if (!isCollection) return this.match(SCALAR, 'a value');
    if (this.path.length >= this.limits.maxDepth)
      throw tooDeep(this.limits, positionAt(this.text, this.offset));
    this.offset++;
    const level = this.path.push(0) - 1;
    if (char === '{') this.members(level);
    else this.items(level);
    this.path.pop();
  }

  private items(level: number): void {
    if (this.take(']')) return;
    let index = 0;
    do {
      this.path[level] = index++;
      this.value();
    } while (this.take(','));
    if (!this.take(']')) this.fail('a comma or "]"');
  }

  private members(level: number): void {
    if (this.take('}')) return;
    const seen = new Map<string, number>();
    do {
      if (this.peek() !== '"') this.fail('a key in double quotes');
      const start = this.offset;
      const key = this.string();
      this.path[level] = key;
      const first = seen.get(key);
      if (first !== undefined) throw duplicateKey(this.text, this.path, first, start);
      if (seen.set(key, start).size > MAX_KEYS) {
        throw new InputError({
          field: '',
          message: `An object has over ${MAX_KEYS} keys. Points go in a list.`,
          ...positionAt(this.text, start),
        });
      }
      if (!this.take(':')) this.fail('a colon');
      this.value();
    } while (this.take(','));
    if (!this.take('}')) this.fail('a comma or "}"');
  }

  private stringValue(): void {
    const start = this.offset;
    checkStorable(this.string(), this.text, this.path, start);
  }

  private string(): string {
    const start = this.offset++;
    for (let code = 0; code !== QUOTE;) {
      code = this.text.charCodeAt(this.offset);
      if (code === BACKSLASH) this.match(ESCAPE, 'an escape such as \\\\ or \\"');
      else if (code >= SPACE) this.offset++;
      else this.fail('a closing quote');
    }
    const raw = this.text.slice(start + 1, this.offset - 1);
    return raw.includes('\\') ? (JSON.parse(`"${raw}"`) as string) : raw;
  }
}

export function parseJson(text: string, limits: DocumentLimits, onPath?: PathListener): unknown {
  new JsonChecker(text, limits, onPath).check();
  return JSON.parse(text);
}
