import { randomId, repeat } from '#runtime';
import type { Database } from '../database.js';
import type { Parts } from './parts.js';

export interface PartClaim {
  key: string;
  holder: string;
  /** This claim, and those before it that failed or ran out. */
  attempts: number;
  /** How long it outlasts its holder's last sign of life. */
  lockMs: number;
}

/** SQL: whether someone is computing the part. */
export const isClaimed = (key: string): string =>
  `EXISTS (SELECT FROM internal.part_claim claim WHERE claim.key = ${key} AND held_until > now())`;

/** Keeps two threads from computing one part. A claim is a record that runs out, so a frozen holder blocks no one. */
export class PartClaims {
  constructor(
    private readonly db: Database,
    private readonly parts: Parts,
  ) {}

  /** Claims the first of the keys that is neither stored nor being computed. */
  async takeFirst(keys: readonly string[], lockMs: number): Promise<PartClaim | undefined> {
    const holder = randomId();
    for (;;) {
      const { rows } = await this.db.quick.query<{ key: string; attempts: number | null }>(
        `WITH free AS (
           SELECT key FROM unnest($1::text[]) WITH ORDINALITY AS wanted (key, place)
           WHERE NOT EXISTS (SELECT FROM internal.part WHERE key = wanted.key) AND NOT ${isClaimed('wanted.key')}
           ORDER BY place LIMIT 1
         ), taken AS (
           INSERT INTO internal.part_claim (key, holder, held_until) SELECT key, $2, now() + $3 * interval '1 ms' FROM free
           ON CONFLICT (key) DO UPDATE SET holder = $2, held_until = excluded.held_until, attempts = part_claim.attempts + 1
           WHERE part_claim.held_until <= now() RETURNING attempts
         )
         SELECT key, (SELECT attempts FROM taken) FROM free`,
        [keys, holder, lockMs],
      );
      if (rows.length === 0) return undefined;
      const [{ key, attempts }] = rows;
      // Another caller was quicker, and the next key may be free.
      if (attempts === null) continue;
      const claim = { key, holder, attempts, lockMs };
      // A slow statement can miss a part that was claimed, computed and stored while it ran.
      if ((await this.parts.missing([key])).length > 0) return claim;
      await this.drop(claim);
    }
  }

  /** Holds the claim while the part is computed, and stores it. After an error, the claim is free at once. */
  async fulfil(claim: PartClaim, compute: () => Promise<Uint8Array>): Promise<void> {
    const renewal = repeat(
      claim.lockMs / 3,
      () => this.holdFor(claim, claim.lockMs),
      () => 'at worst, the part is computed twice',
    );
    try {
      await this.parts.save(claim.key, await compute().finally(() => renewal.stop()));
    } catch (error) {
      await this.holdFor(claim, 0).catch(() => 'it runs out by itself');
      throw error;
    }
  }

  /** Forgets the claim and its attempts. */
  async drop({ key, holder }: PartClaim): Promise<void> {
    await this.db.quick.query('DELETE FROM internal.part_claim WHERE (key, holder) = ($1, $2)', [
      key,
      holder,
    ]);
  }

  async forgetAbandoned(): Promise<void> {
    await this.db.quick.query(`DELETE FROM internal.part_claim WHERE held_until < now() - interval '1 hour'`);
  }

  private async holdFor({ key, holder }: PartClaim, durationMs: number): Promise<void> {
    await this.db.quick.query(
      `UPDATE internal.part_claim SET held_until = now() + $3 * interval '1 ms' WHERE (key, holder) = ($1, $2)`,
      [key, holder, durationMs],
    );
  }
}
