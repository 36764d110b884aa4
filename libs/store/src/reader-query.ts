import pg from 'pg';
import Cursor from 'pg-cursor';
import { withSession } from './database.js';

export interface QueryBatch {
  columns: string[];
  rows: unknown[][];
}

const BATCH_ROWS = 5000;
const { INT8, NUMERIC, DATE, TIMESTAMP, TIMESTAMPTZ, INTERVAL, BYTEA } = pg.types.builtins;
const KEPT_AS_TEXT: number[] = [DATE, TIMESTAMP, TIMESTAMPTZ, INTERVAL, BYTEA];

/** Counts and rounded values are numbers to a user, unless a double would change them. */
function numberIfExact(text: string): number | string {
  const number = Number(text);
  return Number.isFinite(number) && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

const types: pg.CustomTypesConfig = {
  getTypeParser: (oid: number) => {
    if (oid === INT8 || oid === NUMERIC) return numberIfExact;
    return KEPT_AS_TEXT.includes(oid) ? String : pg.types.getTypeParser(oid);
  },
};

/** Runs a user's statement, handing over its rows in batches, so that memory stays flat. There is always a first batch. */
export function streamQuery(
  url: string,
  sql: string,
  onBatch: (batch: QueryBatch) => Promise<void>,
): Promise<void> {
  return withSession(url, async (client) => {
    const cursor = client.query(new Cursor<unknown[]>(sql, [], { rowMode: 'array', types }));
    let columns: string[] | undefined;
    for (let more = true; more;) {
      const rows = await new Promise<unknown[][]>((resolve, reject) =>
        cursor.read(BATCH_ROWS, (error, batch, result) => {
          if (error) return reject(error);
          columns ??= result.fields.map(({ name }) => name);
          resolve(batch);
        }),
      );
      await onBatch({ columns: columns ?? [], rows });
      more = rows.length === BATCH_ROWS;
    }
  });
}
