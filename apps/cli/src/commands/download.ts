import { basename } from 'node:path';
import { UserError } from '#runtime';

export async function* bodyOf({ body }: Response): AsyncGenerator<Uint8Array> {
  try {
    yield* body ?? [];
  } catch {
    throw new UserError(
      'The download broke off before its end: the server stopped, or the sweep was deleted.',
    );
  }
}

/** The name that the server suggests. */
export function fileNameOf({ headers }: Response): string {
  const disposition = headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''(.*)$/.exec(disposition)?.[1];
  return basename(
    encoded ? decodeURIComponent(encoded) : (/filename="(.*?)"/.exec(disposition)?.[1] ?? 'ductsweep'),
  );
}
