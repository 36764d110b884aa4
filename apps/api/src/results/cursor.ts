import { z } from 'zod';
import { InputError } from '#input';
import type { Columns } from '#model';
import type { Bookmark, Order } from '#store';

const text = z.string().refine((value) => !value.includes('\0'));
const VALUES = { float: z.number(), integer: z.int32(), text, 'text[]': z.array(text) };

export function writeCursor({ rowKey }: Columns, { column, descending }: Order, last: object): string {
  const cells = [column, ...rowKey].map((name) => (last as Record<string, unknown>)[name]);
  return Buffer.from(JSON.stringify([column, descending, ...cells])).toString('base64url');
}

export function readCursor(columns: Columns, { column, descending }: Order, cursor: string): Bookmark {
  const content = z
    .tuple([z.literal(column), z.literal(descending), VALUES[columns.of(column).type].nullable()])
    .rest(z.int32())
    .refine(({ length }) => length === 3 + columns.rowKey.length);
  try {
    const [, , value, ...key] = content.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
    return { value, key };
  } catch {
    throw new InputError({
      field: 'cursor',
      message:
        'It is not the next_cursor of a page with this sort. Pass that unchanged, or leave it out for the first page.',
    });
  }
}
