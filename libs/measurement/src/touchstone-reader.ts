import { at, convert, InputError, plainTyping, quote } from '#input';
import { checkSampleCount } from './fitness.js';
import {
  type Keywords,
  type OptionLine,
  readImpedance,
  readKeyword,
  readOptionLine,
  tooManyPorts,
} from './touchstone-header.js';
import {
  checkLastNumber,
  cutShort,
  errorAt,
  magnitudeOfLevel,
  fromPolar,
  ONE_PORT,
  RADIANS_PER_DEGREE,
  type Sample,
  type Trace,
} from './trace.js';

const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;
const NOISE_ROW_LENGTH = 5;
const MAX_HEADER_LINES = 1000;
const MAX_LINE_LENGTH = 2000;

function splitCells(text: string): string[] {
  const cells = text.split(/,?[\s;]+/);
  // With no spaces, the commas must be separators; otherwise they are decimal marks.
  return (cells.length === 1 && /,.*,/.test(text) ? text.split(',') : cells).filter(Boolean);
}

function readCell(cell: string): number {
  if (NUMBER.test(cell)) return Number(cell.replace(',', '.').replace(/d/i, 'e'));
  // Zero is -inf in dB, and a port that was not measured may be NaN.
  if (/^-inf(inity)?$/i.test(cell)) return -Infinity;
  if (/^[+-]?(nan|inf(inity)?)$/i.test(cell)) return NaN;
  throw new InputError(`Expected a number, but found ${quote(cell)}. A comment starts with !.`);
}

class TouchstoneReader {
  private readonly samples: Sample[] = [];
  private readonly lastCells: string[] = [];
  private readonly keywords: Keywords = { version: 1, section: 'header' };
  private options: OptionLine | undefined;
  /** The numbers of a row that may go on over several lines. */
  private row: number[] = [];
  private rowLine = 0;
  private headerLines = 0;

  read(text: string): Trace {
    let line = 0;
    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      line++;
      end = text.indexOf('\n', start);
      if (end === -1) end = text.length;
      const content = end > start ? plainTyping(text.slice(start, end).split('!', 1)[0]) : '';
      if (content) at({ line }, () => this.readLine(content, line, end === text.length));
    }
    this.checkComplete(text, line);
    const referenceOhm = this.keywords.referenceOhm ?? this.options?.referenceOhm ?? null;
    return { samples: this.samples, format: `touchstone-${this.keywords.version}`, referenceOhm };
  }

  private get rowLength(): number {
    return this.keywords.isTriangle ? 7 : 9;
  }

  private readLine(content: string, line: number, isUnended: boolean): void {
    const { section } = this.keywords;
    if (content.length > MAX_LINE_LENGTH)
      throw new InputError('This line is too long. Each frequency starts a line of its own.');
    if (section === 'end')
      throw new InputError('The file goes on after [End]. Upload one measurement at a time.');
    if (section === 'information' && !/^\[end[ _]information]/i.test(content)) return;
    if (/^[[#]/.test(content) && ++this.headerLines > MAX_HEADER_LINES)
      throw new InputError('The file has too many option and keyword lines. A comment starts with !.');
    const keyword = /^\[([^\]]*)](.*)$/.exec(content);
    if (keyword) Object.assign(this.keywords, readKeyword(keyword[1], keyword[2].trim()));
    else if (content.startsWith('#')) this.takeOptions(readOptionLine(content));
    else if (isUnended && /^\[|(\s[+-]?\.?|\d[ed][+-]?)$/i.test(content))
      throw cutShort(line, 'it ends in the middle of a line');
    else if (section === 'reference') this.takeReference(splitCells(content));
    else this.takeNumbers(splitCells(content), line);
  }

  private takeOptions(options: OptionLine): void {
    if (this.options && JSON.stringify(options) !== JSON.stringify(this.options)) {
      throw new InputError('This second option line disagrees with the first. Keep the one that is right.');
    }
    this.options = options;
  }

  private takeReference(cells: string[]): void {
    if (cells.length > 2) throw new InputError('Put [Network Data] before the rows of numbers.');
    this.keywords.referenceOhm ??= readImpedance(cells[0]);
  }

  private takeNumbers(cells: string[], line: number): void {
    const numbers = cells.map(readCell);
    if (this.row.length === 0 && this.isNoiseRow(numbers)) return;
    if (this.keywords.version === 1) this.checkVersion1Line(numbers.length);
    if (this.row.length === 0) this.rowLine = line;
    this.row.push(...numbers);
    if (this.row.length > this.rowLength)
      throw this.wrongRowLength(this.row.length - (this.rowLine === line ? 0 : numbers.length));
    if (this.row.length < this.rowLength) return;
    checkSampleCount(this.samples.push(this.toSample(this.row)));
    this.lastCells.push(cells[cells.length - 1]);
    this.row = [];
  }

  /** Version 1 marks its noise data only by going back to a lower frequency. */
  private isNoiseRow(numbers: number[]): boolean {
    const [first, last] = [this.samples[0], this.samples.at(-1)];
    const isAscending = last !== undefined && first.frequencyHz <= last.frequencyHz;
    if (
      this.keywords.version === 1 &&
      numbers.length === NOISE_ROW_LENGTH &&
      isAscending &&
      this.toHertz(numbers[0]) <= last.frequencyHz
    ) {
      this.keywords.section = 'noise';
    }
    if (this.keywords.section !== 'noise') return false;
    if (numbers.length > NOISE_ROW_LENGTH)
      throw new InputError('S-parameters cannot follow noise data. Check the rows above for lost numbers.');
    return true;
  }

  /** A row starts with a frequency and whole pairs, and any further line of it has pairs alone. */
  private checkVersion1Line(count: number): void {
    const startsRow = count % 2 === 1;
    if (this.row.length > 0 && startsRow) throw this.wrongRowLength(this.row.length);
    const isThreePort = this.samples.length === 0 && this.row.length === 7 && count === 6;
    const isFourPort = this.samples.length === 1 && this.row.length === 8 && count === 8;
    if (isThreePort || isFourPort) throw new InputError(tooManyPorts('more than two'));
  }

  private wrongRowLength(count: number): InputError {
    if (count === 3 && this.samples.length === 0) return errorAt(this.rowLine, ONE_PORT);
    return errorAt(
      this.rowLine,
      `This row has ${count} numbers, but a two-port row has ${this.rowLength}: a frequency, and a pair for each S-parameter.`,
    );
  }

  private toHertz(frequency: number): number {
    if (!this.options)
      throw new InputError(
        'The option line is missing, so the units are unknown. Put one such as "# GHz S RI R 50" above the numbers.',
      );
    if (!Number.isFinite(frequency))
      throw new InputError('The frequency of this row is not a finite number.');
    return convert(frequency, this.options.unit);
  }

  private toSample(row: number[]): Sample {
    const { version, isS12First, isTriangle } = this.keywords;
    if (version === 2 && isS12First === undefined && !isTriangle) {
      throw new InputError(
        'It is not clear which pair is S21. Add "[Two-Port Data Order] 21_12" or "12_21" above the numbers.',
      );
    }
    const frequencyHz = this.toHertz(row[0]);
    const [first, second] = row.slice(isS12First && !isTriangle ? 5 : 3);
    const pairs = this.options?.pairs;
    if (pairs === 'ma' && first < 0)
      throw errorAt(
        this.rowLine,
        `The magnitude of S21 is ${first}, below 0. Should the option line say DB or RI, in place of MA?`,
      );
    const value =
      pairs === 'ri'
        ? { re: first, im: second }
        : fromPolar(pairs === 'db' ? magnitudeOfLevel(first) : first, second * RADIANS_PER_DEGREE);
    return { frequencyHz, ...value, line: this.rowLine };
  }

  private checkComplete(text: string, lastLine: number): void {
    const found = this.samples.length;
    const { frequencyCount = found, section } = this.keywords;
    if (this.row.length === 3 && found === 0 && text.endsWith('\n')) throw errorAt(this.rowLine, ONE_PORT);
    if (this.row.length > 0)
      throw cutShort(this.rowLine, `its last row has ${this.row.length} of ${this.rowLength} numbers`);
    if (found === 0) throw cutShort(lastLine, 'it has no rows of numbers');
    if (found < frequencyCount)
      throw cutShort(lastLine, `it announces ${frequencyCount} frequencies and holds ${found}`);
    if (found > frequencyCount)
      throw new InputError(
        `[Number of Frequencies] says ${frequencyCount}, but the file holds ${found}. Correct it.`,
      );
    if (section !== 'noise') checkLastNumber(text, this.lastCells, lastLine);
  }
}

/** A two-port file in Touchstone 1 or 2. */
export function parseTouchstone(text: string): Trace {
  return new TouchstoneReader().read(text);
}
