import { z } from 'zod';
import type { ResultRow } from '#client';
import { InputError } from '#input';
import type { Bookmark, Order } from '#store';
import { findColumn } from '#sweep';

const text = z.string().refine((value) => !value.includes('\0'));
const VALUES = { float: z.number(), integer: z.int32(), text, 'text[]': z.array(text) };

export function writeCursor({ column, descending }: Order, last: ResultRow): string {
  return Buffer.from(
    JSON.stringify([column, descending, last[column as keyof ResultRow], last.point_index]),
  ).toString('base64url');
}

export function readCursor({ column, descending }: Order, cursor: string): Bookmark {
  const content = z.tuple([
    z.literal(column),
    z.literal(descending),
    VALUES[findColumn(column).type].nullable(),
    z.int32(),
  ]);
  try {
    const [, , value, pointIndex] = content.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
    return { value, pointIndex };
  } catch {
    throw new InputError({
      field: 'cursor',
      message:
        'It is not the next_cursor of a page with this sort. Pass that unchanged, or leave it out for the first page.',
    });
  }
}
