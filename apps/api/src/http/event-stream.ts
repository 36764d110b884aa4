import type { Response } from 'express';

/** Proxies close a stream that stays silent. */
const KEEP_ALIVE_MS = 10_000;

export const EVENT_STREAM_HEADERS = {
  'content-type': 'text/event-stream',
  'cache-control': 'no-store',
  'x-accel-buffering': 'no',
};

const endingInProblem = new WeakSet<Response>();

/** Whether an error after the headers should be sent as a last event, `{problem}`. */
export const takesProblemEvent = (response: Response): boolean => endingInProblem.has(response);

/**
 * Replies with the JSON that `work` gives. As a stream, that is a last event, `{result}`, after those of its progress.
 * The stream opens only when it must, so that wrong input still gets its own status.
 */
export async function replyWithProgress(
  response: Response,
  isStream: boolean,
  work: (onProgress?: (progress: object) => void) => Promise<string>,
): Promise<void> {
  if (!isStream) return void response.type('json').end(await work());
  const write = (text: string): void => {
    if (response.writableEnded) return;
    if (!response.headersSent) response.writeHead(200, EVENT_STREAM_HEADERS);
    response.write(`${text}\n\n`);
  };
  endingInProblem.add(response);
  const keepAlive = setInterval(() => write(':'), KEEP_ALIVE_MS);
  try {
    write(`data: {"result":${await work((progress) => write(`data: ${JSON.stringify(progress)}`))}}`);
    response.end();
  } finally {
    clearInterval(keepAlive);
  }
}
