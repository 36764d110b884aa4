// A file is written a row group at a time, each in whichever thread is free.
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { ResultColumn } from '#model';
import { decodeColumns } from '#store';

type Schema = ParquetWriter['schema'];
export type RowGroup = ParquetWriter['row_groups'][number];

const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8' } as const;
const TYPES = { float: { type: 'DOUBLE' }, integer: { type: 'INT32' }, text: TEXT } as const;

/** Metrics hardly repeat, so a dictionary or compression would only cost time. */
const AS_THEY_ARE = { encoding: 'PLAIN', codec: 'UNCOMPRESSED' } as const;

function elementsOf({ name, type }: ResultColumn): Schema {
  if (type !== 'text[]') return [{ name, repetition_type: 'OPTIONAL', ...TYPES[type] }];
  return [
    { name, repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', repetition_type: 'OPTIONAL', ...TEXT },
  ];
}

/** A writer that carries on at `offset` in the file, or starts the file if that is 0. */
function writerAt(
  columns: readonly ResultColumn[],
  offset: number,
): { file: ParquetWriter; bytes: ByteWriter } {
  const bytes = new ByteWriter();
  const schema = [{ name: 'results', num_children: columns.length }, ...columns.flatMap(elementsOf)];
  const file = new ParquetWriter({ writer: bytes, schema });
  if (offset > 0) Object.assign(bytes, { offset, index: 0 });
  return { file, bytes };
}

export async function rowGroup(
  columns: readonly ResultColumn[],
  slices: Uint8Array[],
  offset: number,
): Promise<{ bytes: Uint8Array; groups: RowGroup[] }> {
  const { file, bytes } = writerAt(columns, offset);
  const cells = decodeColumns(columns, slices);
  const columnData = columns.map(({ name, role }, index) => ({
    name,
    data: cells[index],
    offsetIndex: false,
    ...(role === 'metric' && AS_THEY_ARE),
  }));
  await file.write({ columnData, rowGroupSize: Infinity });
  return { bytes: new Uint8Array(bytes.getBuffer()), groups: file.row_groups };
}

export async function footer(
  columns: readonly ResultColumn[],
  groups: RowGroup[],
  offset: number,
  facts: Record<string, string>,
): Promise<Uint8Array> {
  const { file, bytes } = writerAt(columns, offset);
  file.row_groups = groups;
  file.num_rows = groups.reduce((sum, { num_rows }) => sum + num_rows, 0n);
  file.kvMetadata = Object.entries(facts).map(([key, value]) => ({ key, value }));
  await file.finish();
  return new Uint8Array(bytes.getBuffer());
}
