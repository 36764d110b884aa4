import { STATUS_CODES } from 'node:http';
import { finished } from 'node:stream';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Request, Response } from 'express';
import type { Problem } from '#client';
import { InputError, LimitError } from '#input';
import { type Logger, OutageError, throttledWarning } from '#runtime';
import { isOutage } from '#store';
import { takesProblemEvent } from './event-stream.js';
import { pathOf, requestIdOf } from './request-trace.js';

function diagnose(error: unknown): Pick<Problem, 'status' | 'detail' | 'errors'> {
  if (error instanceof InputError)
    return { status: error instanceof LimitError ? 422 : 400, detail: error.message, errors: error.issues };
  if (error instanceof HttpException) return { status: error.getStatus(), detail: error.message };
  if (error instanceof OutageError) return { status: 503, detail: `${error.message}. Try again shortly.` };
  if (isOutage(error))
    return { status: 503, detail: 'The database is unreachable or too busy. Try again shortly.' };
  // Express and its middleware mark the client's faults this way.
  const { status, message } = Object(error) as { status?: number; message: string };
  if (status !== undefined && status >= 400 && status < 500) return { status, detail: message };
  return { status: 500, detail: "The server failed. Its log has the cause, under this request's id." };
}

/**
 * The whole reply goes at once, but ends only with the upload. Ending it could close the connection,
 * and a client that reads only after sending would see a broken pipe in place of the reply.
 */
function sendDuringUpload(request: Request, response: Response, text: string): void {
  response.setHeader('content-length', Buffer.byteLength(text)).write(text);
  finished(request.resume(), () => response.end());
}

/** Turns every error into an RFC 9457 problem document. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly warnOfOutage: (error: unknown) => void;

  constructor(private readonly logger: Logger) {
    this.warnOfOutage = throttledWarning(logger, 'requests are being answered with 503');
  }

  catch(err: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    // The client has gone, and its work was given up.
    if (response.closed) return;
    const diagnosis = diagnose(err);
    const request_id = requestIdOf(response);
    if (diagnosis.status === 500) this.logger.error({ err, request_id }, 'request failed');
    if (diagnosis.status === 503) this.warnOfOutage(err);

    const problem: Problem = {
      type: 'about:blank',
      title: STATUS_CODES[diagnosis.status] ?? 'Error',
      ...diagnosis,
      instance: pathOf(request),
      request_id,
    };
    if (response.headersSent) {
      if (takesProblemEvent(response)) response.end(`data: ${JSON.stringify({ problem })}\n\n`);
      // A download that broke off must not look whole.
      else response.destroy();
      return;
    }
    if (problem.status === 503) response.setHeader('retry-after', '2');
    response.removeHeader('content-disposition');
    response.status(problem.status).type('application/problem+json; charset=utf-8');
    if (request.complete) response.json(problem);
    else sendDuringUpload(request, response, JSON.stringify(problem));
  }
}
