import {
  foldName,
  InputError,
  isRecord,
  IssueList,
  type NumberStyle,
  plainTyping,
  quote,
  readKeys,
  readText,
  UNITS,
  Vocabulary,
} from '#input';
import { type Heading, type Step, type Turn, TURNS } from '#network';
import { QUARTER_WAVE } from '../registry/parameters.js';
import { clashingSize, TWO_SHAPES } from '../registry/shapes.js';
import { isDistribution } from '../spec/distribution.js';
import { kindOf, readValue } from '../spec/value.js';
import { checkNesting, checkStepCount } from './limits.js';
import {
  type Field,
  HEADING,
  isFreeText,
  isQuantity,
  SIZE_FIELDS,
  STEP_FORMS,
  STEP_KINDS,
  UNKNOWN_LOSS,
} from './steps.js';
import {
  branchPlace,
  type LayoutTemplate,
  type RunTemplate,
  type Slot,
  type Slots,
  stepPlace,
  type StepTemplate,
} from './template.js';

const MAX_STEP_NAME_LENGTH = 200;
const MAX_LABEL_LENGTH = 1000;

/** A `$name` in a step. */
export interface VariableUse {
  name: string;
  step: Step['kind'];
  field: Field;
  place: string;
}

function keysOf(noun: string, fields: readonly Field[], others: readonly string[]): Vocabulary {
  const aliases = fields.flatMap(({ key, property, aliases = [] }) =>
    [property, ...aliases].map((alias) => [alias, key]),
  );
  return new Vocabulary(
    `key of ${noun}`,
    [...fields.map(({ key }) => key), ...others],
    Object.fromEntries(aliases),
  );
}

const STEPS = new Vocabulary('step', STEP_KINDS);
const RUN_KEYS = keysOf('a run', SIZE_FIELDS, ['run']);
const LAYOUT_KEYS = keysOf('a run', [...SIZE_FIELDS, HEADING], ['run']);
const SIZE_PROPERTIES = SIZE_FIELDS.map(({ property }) => property);
const NESTED_KEYS: Partial<Record<Step['kind'], readonly string[]>> = { tee: ['run'], split: TURNS };
const STEP_KEYS = Object.fromEntries(
  STEP_KINDS.map((kind) => [kind, keysOf(`the ${kind}`, STEP_FORMS[kind].fields, NESTED_KEYS[kind] ?? [])]),
);

/** The name in `$name` or `${name}`; undefined for any other value. */
export function variableIn(value: unknown): string | undefined {
  const text = typeof value === 'string' ? plainTyping(value).normalize('NFC') : '';
  return text.startsWith('$') ? text.slice(1).replace(/^\{(.*)\}$/, '$1') : undefined;
}

export function readWord({ label, choices }: Field & { kind: 'choice' }, value: unknown): string {
  return choices.includes(value as string)
    ? (value as string)
    : new Vocabulary(label.toLowerCase(), choices).read(value);
}

/** The word, such as `closed`, that stands for a number of the field. */
export function wordFor(field: Field, value: unknown): string | undefined {
  if (!isQuantity(field) || typeof value !== 'string') return undefined;
  return Object.keys(field.words ?? {}).find((word) => word !== QUARTER_WAVE && word === foldName(value));
}

const readLine = (value: unknown, maxLength: number): string =>
  readText(value, maxLength).replace(/\s+/g, ' ');

function readName(value: unknown): string {
  const name = readLine(value, MAX_STEP_NAME_LENGTH);
  if (name === '') throw new InputError('The name is empty. Give one.');
  if (name.startsWith('$'))
    throw new InputError('A name is the same at every point, so it cannot be a variable.');
  return name;
}

function readLiteral(field: Field, value: unknown, style?: NumberStyle): Slot {
  if (field.kind === 'name') return readName(value);
  if (field.kind === 'text') return readLine(value, MAX_LABEL_LENGTH);
  if (Array.isArray(value) || isDistribution(value) || isRecord(value)) {
    throw new InputError(
      `A step takes one value here. To sweep it, write a name such as $my_${field.key}, and give its values under "variables".`,
    );
  }
  if (field.kind === 'choice') return readWord(field, value);
  // The word is kept, so that it can be told from a loss that is known to be 0.
  return wordFor(field, value) === UNKNOWN_LOSS ? UNKNOWN_LOSS : readValue(field, value, style);
}

/** Reads the steps one by one. It notes issues under their whole places, and goes on. */
class LayoutReader {
  readonly issues = new IssueList();
  readonly uses: VariableUse[] = [];
  private stepCount = 0;

  constructor(private readonly declared: readonly string[]) {}

  /** The layout itself, or a split's arm. Only the first has a heading. */
  sizedRun(value: unknown, place: string, depth: number): LayoutTemplate {
    const entries = this.entries(value, depth === 0 ? LAYOUT_KEYS : RUN_KEYS, place);
    if (!entries) return { size: {}, steps: [] };
    this.checkSize(entries, place, depth === 0);
    const size = this.slots('reducer', SIZE_FIELDS, entries, value, place);
    const heading =
      entries.has(HEADING.key) &&
      this.issues.check(
        `${place}.${HEADING.key}`,
        () => readWord(HEADING, entries.get(HEADING.key)) as Heading,
      );
    return { size, steps: this.steps(entries.get('run'), place, depth), ...(heading && { heading }) };
  }

  private entries(value: unknown, keys: Vocabulary, place: string): Map<string, unknown> | undefined {
    const issues = new IssueList();
    return this.issues.check(place, () => {
      const entries = readKeys(value, keys, issues);
      issues.throwIfAny();
      return new Map([...entries].filter(([, given]) => given != null));
    });
  }

  private checkSize(entries: Map<string, unknown>, place: string, isRequired: boolean): void {
    if (clashingSize(entries)) this.issues.add(place, TWO_SHAPES);
    else if (entries.has('width') !== entries.has('height'))
      this.issues.add(place, 'A rectangular duct needs both width and height.');
    else if (isRequired && !entries.has('width') && !entries.has('diameter'))
      this.issues.add(place, 'The size is missing. Give a diameter, or a width and a height.');
  }

  private slots(
    step: Step['kind'],
    fields: readonly Field[],
    entries: Map<string, unknown>,
    given: unknown,
    place: string,
  ): Slots {
    const slots: Slots = {};
    for (const field of fields) {
      const { key, property } = field;
      const value = entries.get(key) ?? (field.isOptional ? null : field.default);
      const fieldPlace = isRecord(given) ? `${place}.${key}` : place;
      const name = isFreeText(field) ? undefined : variableIn(value);
      if (name !== undefined) {
        this.uses.push({ name, step, field, place: fieldPlace });
        slots[property] = { variable: name };
      } else if (value !== null) {
        // A key such as diameter_m states the unit of its number.
        const hasUnit = isQuantity(field) && property !== key && isRecord(given) && property in given;
        const style = hasUnit ? { unit: UNITS[kindOf(field)][0] } : undefined;
        slots[property] = this.issues.check(fieldPlace, () => this.literal(field, value, style));
      } else if (field.isRequired) {
        this.issues.add(place, `The ${step} needs its ${key}, as in "${STEP_FORMS[step].example}".`);
      }
    }
    return slots;
  }

  private literal(field: Field, value: unknown, style?: NumberStyle): Slot {
    try {
      return readLiteral(field, value, style);
    } catch (error) {
      const meant =
        typeof value === 'string' && this.declared.find((name) => foldName(name) === foldName(value));
      if (!meant || isFreeText(field)) throw error;
      throw new InputError(`A variable is written with a $. Did you mean ${quote(`$${meant}`)}?`);
    }
  }

  private steps(value: unknown, runPlace: string, depth: number): StepTemplate[] {
    if (!Array.isArray(value) || value.length === 0) {
      this.issues.add(
        `${runPlace}.run`,
        `Expected a list of steps, as in [{ duct: 4 m }, { end: open }], but found ${quote(value)}.`,
      );
      return [];
    }
    checkNesting(depth, runPlace);
    checkStepCount((this.stepCount += value.length), `${runPlace}.run`);
    return value.flatMap((item, index) => this.step(item, stepPlace(runPlace, index), depth) ?? []);
  }

  private step(item: unknown, place: string, depth: number): StepTemplate | undefined {
    const [kind, given] = this.issues.check(place, () => kindAndValueOf(item)) ?? [];
    if (!kind) return undefined;
    const { fields, short, example } = STEP_FORMS[kind];
    const inside = `${place}.${kind}`;
    if (!short && !isRecord(given))
      return void this.issues.add(inside, `Expected keys, as in "${example}", but found ${quote(given)}.`);
    // A range in a length's place is a sweep that lacks its variable, not a set of unknown keys.
    const isShort = short && (!isRecord(given) || 'from' in given || isDistribution(given));
    const entries = isShort
      ? new Map(given == null ? [] : [[short, given]])
      : this.entries(given, STEP_KEYS[kind], inside);
    if (!entries) return undefined;
    if (kind === 'tee' || kind === 'reducer') this.checkSize(entries, inside, kind === 'reducer');
    const slots = this.slots(kind, fields, entries, isShort ? null : given, inside);
    if (kind === 'split') return { kind, slots, runs: this.arms(entries, place, depth + 1) };
    if (kind !== 'tee') return { kind, slots };
    const part = (isSize: boolean): Slots =>
      Object.fromEntries(
        Object.entries(slots).filter(([property]) => SIZE_PROPERTIES.includes(property) === isSize),
      );
    return {
      kind,
      slots: part(false),
      runs: [{ size: part(true), steps: this.steps(entries.get('run'), inside, depth + 1) }],
    };
  }

  private arms(entries: Map<string, unknown>, place: string, depth: number): RunTemplate[] {
    const sides: Turn[] = entries.has('left') ? ['left', 'right'] : ['up', 'down'];
    if (TURNS.some((side) => entries.has(side) !== sides.includes(side))) {
      this.issues.add(`${place}.split`, 'A split has two arms: left and right, or up and down.');
      return [];
    }
    return sides.map((side) => ({
      ...this.sizedRun(entries.get(side), branchPlace(place, { side }), depth),
      side,
    }));
  }
}

function kindAlsoCalled(word: string): Step['kind'] | undefined {
  return STEP_KINDS.find((kind) => STEP_FORMS[kind].otherNames?.includes(foldName(word)));
}

function readKind(keys: string[]): Step['kind'] {
  const key = keys.find((each) => STEPS.find(each)) ?? keys[0];
  const meant = kindAlsoCalled(key);
  if (!meant) return STEPS.read(key);
  throw new InputError(
    `${quote(key)} is not a known step. Did you mean "${meant}", as in "${STEP_FORMS[meant].example}"?`,
  );
}

function kindAndValueOf(item: unknown): [Step['kind'], unknown] {
  const keys = isRecord(item) ? Object.keys(item) : [];
  if (!isRecord(item) || keys.length === 0) {
    const word = typeof item === 'string' ? item.split(/[: ]/, 1)[0] : '';
    const kind = STEPS.find(word) ?? kindAlsoCalled(word) ?? 'duct';
    throw new InputError(`Expected a step, as in "${STEP_FORMS[kind].example}", but found ${quote(item)}.`);
  }
  const kind = readKind(keys);
  const other = keys.find((key) => STEPS.find(key) !== kind) ?? keys[1];
  if (other === undefined) return [kind, item[keys[0]]];
  throw new InputError(
    STEPS.find(other)
      ? `This step is both ${kind} and ${quote(other)}. Make them two items of the list, each with its own dash.`
      : `${quote(other)} stands beside ${kind}. Put it inside, in braces or indented further.`,
  );
}

/** The value of a spec's `layout`. Its issues have their whole places. The `declared` variables serve only for hints. */
export function readLayout(
  value: unknown,
  declared: readonly string[],
): { layout: LayoutTemplate; uses: VariableUse[] } {
  const reader = new LayoutReader(declared);
  const layout = reader.sizedRun(value, 'layout', 0);
  reader.issues.throwIfAny();
  return { layout, uses: reader.uses };
}
