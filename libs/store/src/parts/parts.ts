import { LRUCache } from 'lru-cache';
import type { PartBytes } from '#model';
import type { Database } from '../database.js';

const CACHE_BYTES = 64 * 2 ** 20;
/** A part can be a megabyte, and a quick query has seconds. */
const LOAD_BATCH = 8;
/** Whoever has just computed or asked for a part is about to read it. */
const SPARED_FOR = `interval '10 min'`;

const checksumOf = (key: string, bytes: string): string => `sha256(convert_to(${key}, 'UTF8') || ${bytes})`;

/** Threads then read it without a copy. */
function share(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

/** The stored parts, by key. Any of them may be dropped, since it can be computed again. */
export class Parts {
  private readonly cache = new LRUCache<string, Uint8Array>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (bytes, key) => bytes.length + key.length,
  });

  constructor(private readonly db: Database) {}

  /** The keys that are not stored. The others count as used. */
  async missing(keys: readonly string[]): Promise<string[]> {
    if (keys.length === 0) return [];
    const { rows } = await this.db.quick.query<{ key: string }>(
      `WITH used AS (
         UPDATE internal.part SET used_at = now() WHERE key IN (
           SELECT key FROM internal.part WHERE key = ANY($1) AND used_at < now() - interval '1 min' FOR UPDATE SKIP LOCKED
         )
       )
       SELECT key FROM unnest($1::text[]) AS wanted (key) WHERE NOT EXISTS (SELECT FROM internal.part WHERE key = wanted.key)`,
      [keys],
    );
    return rows.map(({ key }) => key);
  }

  /** All of the parts, or else the keys that must first be computed. A damaged part is removed, and is among those. */
  async fetch(keys: readonly string[]): Promise<{ bytes: PartBytes } | { missing: string[] }> {
    const missing = await this.missing(keys);
    if (missing.length > 0) return { missing };
    const bytes = new Map<string, Uint8Array>();
    for (const key of keys) {
      const cached = this.cache.get(key);
      if (cached) bytes.set(key, cached);
    }
    const uncached = keys.filter((key) => !bytes.has(key));
    for (let first = 0; first < uncached.length; first += LOAD_BATCH) {
      for (const row of await this.load(uncached.slice(first, first + LOAD_BATCH))) {
        const shared = share(row.bytes);
        bytes.set(row.key, shared);
        this.cache.set(row.key, shared);
      }
    }
    return bytes.size === keys.length ? { bytes } : { missing: keys.filter((key) => !bytes.has(key)) };
  }

  /** Also ends the claim on it. */
  async save(key: string, bytes: Uint8Array): Promise<void> {
    await this.db.quick.query(
      `WITH released AS (DELETE FROM internal.part_claim WHERE key = $1)
       INSERT INTO internal.part (key, bytes, checksum) VALUES ($1, $2, ${checksumOf('$1', '$2::bytea')}) ON CONFLICT DO NOTHING`,
      [key, bytes],
    );
  }

  /** Drops the parts that have gone unused the longest, until the rest fit. Returns how many. */
  async trim(maxBytes: number): Promise<number> {
    const { rowCount } = await this.db.slow.query(
      `DELETE FROM internal.part WHERE used_at < now() - ${SPARED_FOR} AND key IN (
         SELECT key FROM (
           SELECT key, sum(octet_length(bytes)) OVER (ORDER BY used_at DESC, key) AS bytes_so_far FROM internal.part
         ) newest_first WHERE bytes_so_far > $1
       )`,
      [maxBytes],
    );
    return rowCount ?? 0;
  }

  private async load(keys: string[]): Promise<{ key: string; bytes: Buffer }[]> {
    const { rows } = await this.db.quick.query<{ key: string; bytes: Buffer }>(
      `WITH found AS MATERIALIZED (
         SELECT key, bytes, checksum = ${checksumOf('key', 'bytes')} AS is_whole FROM internal.part WHERE key = ANY($1)
       ), damaged AS (
         DELETE FROM internal.part WHERE key IN (SELECT key FROM found WHERE NOT is_whole)
       )
       SELECT key, bytes FROM found WHERE is_whole`,
      [keys],
    );
    return rows;
  }
}
