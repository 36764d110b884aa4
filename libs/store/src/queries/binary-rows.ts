import type { ResultColumn } from '#model';
import { HEADER, NULL_LENGTH, TRAILER } from '../binary-copy.js';
import type { Cell } from './selection.js';

/** Turns slices of a binary export into one array for each result column. */
export function decodeColumns(described: readonly ResultColumn[], slices: Uint8Array[]): Cell[][] {
  const columns = described.map((): Cell[] => []);
  for (const slice of slices) {
    const bytes = Buffer.from(slice.buffer, slice.byteOffset, slice.length);
    const view = new DataView(slice.buffer, slice.byteOffset, slice.length);
    for (let at = HEADER.length; view.getInt16(at) !== TRAILER;) {
      at += 2;
      for (let index = 0; index < columns.length; index++) {
        const { type } = described[index];
        const length = view.getInt32(at);
        at += 4;
        let cell: Cell;
        if (length === NULL_LENGTH) cell = null;
        else if (type === 'float') cell = view.getFloat64(at);
        else if (type === 'integer') cell = view.getInt32(at);
        else if (type === 'text') cell = bytes.toString('utf8', at, at + length);
        else cell = length === 0 ? [] : bytes.toString('utf8', at, at + length).split(' ');
        columns[index].push(cell);
        at += Math.max(length, 0);
      }
    }
  }
  return columns;
}
