import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `check` gives something. The time-out only ends a hang; it measures nothing. */
export async function waitFor<T>(
  what: string,
  check: () => Promise<T | false | null | undefined> | T | false | null | undefined,
  timeoutMs = 120_000,
): Promise<T> {
  for (const giveUpAtMs = performance.now() + timeoutMs; performance.now() < giveUpAtMs; await sleep(50)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}
