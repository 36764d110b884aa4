/** For a chunk, and for a part. */
export const MAX_ATTEMPTS = 3;

/** An error's message, fit to be stored. */
export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replaceAll('\0', '').slice(0, 1000);
}
