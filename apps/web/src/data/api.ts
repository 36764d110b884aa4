import { ApiError, DuctsweepClient, UnreachableError } from '#client';
import { Signal } from '../shell/signal.js';

export const SERVER_URL = new URL('.', location.href).href;
export const api = new DuctsweepClient({ url: SERVER_URL });

/** Why the server cannot be used just now; null while it can. */
export const outage = new Signal<string | null>(null);

/** Whether the same request may well succeed later. */
export function isOutage(error: unknown): boolean {
  if (error instanceof ApiError) return [429, 502, 503].includes(error.problem.status);
  return error instanceof UnreachableError;
}

/** Every request goes through here, so that an outage or an ended session is noticed in one place. */
export async function watched<T>(request: Promise<T>): Promise<T> {
  try {
    const reply = await request;
    outage.set(null);
    return reply;
  } catch (error) {
    if (isOutage(error))
      outage.set(error instanceof ApiError ? error.message : 'The server is not answering.');
    else if (error instanceof ApiError) outage.set(null);
    // The server answers a page load with its sign-in form, which comes back to this view.
    if (error instanceof ApiError && error.problem.status === 401) location.reload();
    throw error;
  }
}
