import { type ChannelResult, POINT_STATUSES, WARNINGS } from '#channel';
import { METRICS, type ParameterColumn, RESULT_COLUMNS, type SweepPoint } from '#sweep';
import { HEADER, NULL_LENGTH, TRAILER } from '../binary-copy.js';

/** A stream in PostgreSQL's binary COPY format, and the columns that it fills. */
export interface EncodedRows {
  columns: string[];
  bytes: Uint8Array<ArrayBuffer>;
}

export interface RowEncoder {
  /** Appends the rows of consecutive points. */
  add(firstIndex: number, points: readonly SweepPoint[], results: readonly ChannelResult[]): void;
  finish(): EncodedRows;
}

const LEADING_COLUMNS = [
  'sweep_id',
  'point_index',
  'status',
  'warnings',
  'mode_count',
  'frequency_points',
  'dominant_mode',
];
const METRIC_COLUMNS = METRICS.map(({ name }) => name);
const TEXT_COLUMNS = new Set(RESULT_COLUMNS.filter(({ type }) => type === 'text').map(({ name }) => name));
/** Those of a fit are null without a measurement, and a null takes no space. */
const USUAL_METRICS = METRIC_COLUMNS.filter((name) => !name.startsWith('fit_')).length;
/** Room for every field but the contents of texts. */
const FIXED_ROW_BYTES = 2 + 12 * RESULT_COLUMNS.length;

/** Bytes on disk for a point with a signal, index included. */
export function estimateRowBytes(varying: readonly ParameterColumn[]): number {
  const headersKeysAndIndexEntry = 108;
  return headersKeysAndIndexEntry + 8 * (USUAL_METRICS + varying.length);
}

class BinaryRows implements RowEncoder {
  private bytes: Uint8Array<ArrayBuffer>;
  private view: DataView;
  private length = HEADER.length;
  private readonly columns: string[];
  private readonly floatParameters: ParameterColumn[];
  private readonly textParameters: ParameterColumn[];
  private readonly encodedTexts = new Map<string, Uint8Array>();

  constructor(
    private readonly sweepId: string,
    varying: readonly ParameterColumn[],
    rowCount: number,
  ) {
    this.floatParameters = varying.filter((name) => !TEXT_COLUMNS.has(name));
    this.textParameters = varying.filter((name) => TEXT_COLUMNS.has(name));
    this.columns = [...LEADING_COLUMNS, ...METRIC_COLUMNS, ...this.floatParameters, ...this.textParameters];
    this.bytes = new Uint8Array(HEADER.length + FIXED_ROW_BYTES + 12 * this.columns.length * rowCount);
    this.view = new DataView(this.bytes.buffer);
    this.bytes.set(HEADER);
  }

  add(firstIndex: number, points: readonly SweepPoint[], results: readonly ChannelResult[]): void {
    for (let i = 0; i < points.length; i++) {
      const point = points[i];
      const result = results[i];
      this.reserve(0);
      this.view.setInt16(this.length, this.columns.length);
      this.length += 2;
      this.text(this.sweepId);
      this.integer(firstIndex + i);
      this.smallint(POINT_STATUSES.indexOf(result.status));
      this.smallint(result.warnings.reduce((bits, warning) => bits | (1 << WARNINGS.indexOf(warning)), 0));
      this.integer(result.mode_count);
      this.integer(result.frequency_points);
      this.text(result.dominant_mode);
      for (const name of METRIC_COLUMNS) this.float(result[name] as number | null);
      for (const name of this.floatParameters) this.float(point[name] as number | null);
      for (const name of this.textParameters) this.text(point[name] as string | null);
    }
  }

  finish(): EncodedRows {
    this.view.setInt16(this.length, TRAILER);
    return { columns: this.columns, bytes: this.bytes.subarray(0, this.length + 2) };
  }

  private reserve(textBytes: number): void {
    const needed = this.length + FIXED_ROW_BYTES + textBytes;
    if (needed <= this.bytes.length) return;
    const larger = new Uint8Array(2 * needed);
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  /** Writes a field's length, and returns where its contents go. */
  private field(byteLength: number): number {
    this.view.setInt32(this.length, byteLength);
    const start = this.length + 4;
    this.length = start + Math.max(byteLength, 0);
    return start;
  }

  private smallint(value: number): void {
    this.view.setInt16(this.field(2), value);
  }

  private integer(value: number | null): void {
    if (value === null) this.field(NULL_LENGTH);
    else this.view.setInt32(this.field(4), value);
  }

  private float(value: number | null): void {
    if (value === null) this.field(NULL_LENGTH);
    else if (Number.isFinite(value)) this.view.setFloat64(this.field(8), value);
    else throw new RangeError(`The model gave ${value}, which is never stored`);
  }

  private text(value: string | null): void {
    if (value === null) return void this.field(NULL_LENGTH);
    let encoded = this.encodedTexts.get(value);
    if (!encoded) this.encodedTexts.set(value, (encoded = Buffer.from(value)));
    this.reserve(encoded.length);
    this.bytes.set(encoded, this.field(encoded.length));
  }
}

/** Only the parameters that vary go into a row; the view takes the others from the sweep. */
export function createRowEncoder(
  sweepId: string,
  varying: readonly ParameterColumn[],
  rowCount: number,
): RowEncoder {
  return new BinaryRows(sweepId, varying, rowCount);
}
