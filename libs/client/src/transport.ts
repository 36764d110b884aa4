import type { Problem } from './schemas.js';

export interface ClientOptions {
  /** The server's address, such as http://127.0.0.1:3000. */
  url: string;
  apiKey?: string;
  /** In place of the global one. */
  fetch?: typeof fetch;
}

type QueryValue = string | number | boolean;
export type Query = Record<string, QueryValue | QueryValue[] | undefined>;

export interface RequestOptions {
  method?: string;
  query?: Query;
  /** Text, bytes and blobs go as they are; anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** The server answered with an error. */
export class ApiError extends Error {
  override name = 'ApiError';

  constructor(readonly problem: Pick<Problem, 'status' | 'detail'> & Partial<Problem>) {
    super(problem.detail);
  }
}

/** The server did not answer. */
export class UnreachableError extends Error {
  override name = 'UnreachableError';
}

function encodeBody(body: unknown): { body?: string | Uint8Array<ArrayBuffer> | Blob; type?: string } {
  if (body === undefined) return {};
  if (typeof body === 'string') return { body, type: 'application/yaml' };
  if (body instanceof Uint8Array || body instanceof Blob)
    return { body: body as Uint8Array<ArrayBuffer> | Blob, type: 'application/octet-stream' };
  return { body: JSON.stringify(body), type: 'application/json' };
}

async function problemOf(response: Response): Promise<ApiError['problem']> {
  if (response.headers.get('content-type')?.includes('problem+json'))
    return (await response.json()) as Problem;
  return {
    status: response.status,
    detail: `${response.url} answered ${response.status} ${response.statusText}.`,
  };
}

/** HTTP for the client: addresses, the key, and errors. */
export class Transport {
  constructor(private readonly options: ClientOptions) {}

  /** The address of a route under /api/v1. */
  url(path: string, query: Query = {}): string {
    const search = new URLSearchParams();
    for (const [key, values] of Object.entries(query)) {
      for (const value of [values ?? []].flat()) search.append(key, String(value));
    }
    return `${this.options.url.replace(/\/+$/, '')}/api/v1${path}${search.size > 0 ? `?${search}` : ''}`;
  }

  async request(
    path: string,
    { method = 'GET', query, headers, signal, ...rest }: RequestOptions = {},
  ): Promise<Response> {
    const { body, type } = encodeBody(rest.body);
    const { apiKey, fetch = globalThis.fetch } = this.options;
    let response: Response;
    try {
      response = await fetch(this.url(path, query), {
        method,
        body,
        signal,
        headers: {
          ...(type && { 'content-type': type }),
          ...(apiKey && { authorization: `Bearer ${apiKey}` }),
          ...headers,
        },
      });
    } catch (cause) {
      if (signal?.aborted) throw cause;
      throw new UnreachableError(`No ductsweep server answers at ${this.options.url}.`, { cause });
    }
    if (!response.ok) throw new ApiError(await problemOf(response));
    return response;
  }

  async json<T>(path: string, options?: RequestOptions): Promise<T> {
    return (await (await this.request(path, options)).json()) as T;
  }

  /** The data of each server-sent event, until the stream ends or breaks. */
  async *events<T>(path: string, signal?: AbortSignal, options?: RequestOptions): AsyncGenerator<T> {
    const { body } = await this.request(path, { ...options, signal });
    if (!body) return;
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    try {
      for (let pending = ''; ;) {
        const { value } = await reader.read().catch(() => ({ value: undefined }));
        if (value === undefined) return;
        const lines = value.split('\n');
        lines[0] = pending + lines[0];
        pending = lines.pop() ?? '';
        for (const line of lines)
          if (line.startsWith('data:')) yield JSON.parse(line.slice('data:'.length)) as T;
      }
    } finally {
      await reader.cancel().catch(() => 'already broken');
    }
  }
}
