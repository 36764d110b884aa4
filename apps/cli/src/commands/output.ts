import { createWriteStream, rmSync, type Stats, statSync } from 'node:fs';
import { access, constants, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { formatBytes } from '#charts';
import { Vocabulary } from '#input';
import { UserError } from '#runtime';
import { fileError, statOf } from '../files.js';
import { print, printable, printJson } from '../terminal/text.js';
import type { JsonOption } from './sweep-command.js';

export const STANDARD_OUTPUT = '-';

export interface Written {
  file: string;
  format: string;
  bytes: number;
}

export type Content = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** The format that is asked for, else the one that the file's name ends in. With neither, the first. */
export function formatOf<Format extends string>(
  formats: readonly Format[],
  path: string,
  asked?: string,
): Format {
  const vocabulary = new Vocabulary('format', formats);
  const extension = /\.tdl\.csv$/i.test(path) && vocabulary.find('tdl') ? 'tdl' : extname(path).slice(1);
  if (asked !== undefined) return vocabulary.read(asked);
  const format = extension === '' ? formats[0] : vocabulary.find(extension);
  if (format) return format;
  throw new UserError(
    `Cannot tell a format from the name ${path}. End it in one of ${formats.map((name) => `.${name}`).join(', ')}.`,
  );
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statOf(path) && statSync(path, { bigint: true }));
  return first !== undefined && first.isFile() && first.ino === second?.ino && first.dev === second.dev;
}

/** A file, device or pipe that is known to take output before any work is done for it. */
export class Output {
  private constructor(
    readonly path: string,
    /** Where the bytes go until they are whole, and then where they belong. Null for a device or pipe. */
    private readonly draft: { path: string; target: string } | null,
  ) {}

  static async open(path: string): Promise<Output> {
    if (path === STANDARD_OUTPUT) return new Output(path, null);
    try {
      const existing: Stats | undefined = statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory() || /[\\/]$|^$/.test(path))
        throw Object.assign(new Error(), { code: 'EISDIR' });
      if (existing) await access(path, constants.W_OK);
      if (existing && !existing.isFile()) return new Output(path, null);
      const target = existing ? await realpath(path) : path;
      const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.part`);
      await writeFile(draft, '');
      await rm(draft);
      return new Output(path, { path: draft, target });
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  /** A file gets its name only once it is whole, so a failure leaves what was there before. */
  async write(content: Content, format: string): Promise<Written> {
    const { path, draft } = this;
    let bytes = 0;
    const counted = async function* (): AsyncGenerator<Uint8Array | string> {
      for await (const chunk of content) {
        bytes += Buffer.byteLength(chunk);
        yield chunk;
      }
    };
    const discardDraft = (): void => rmSync(draft?.path ?? '', { force: true });
    // Ctrl-C ends the process without unwinding this call.
    if (draft) process.once('exit', discardDraft);
    try {
      if (path === STANDARD_OUTPUT) await pipeline(counted, process.stdout, { end: false });
      else await pipeline(counted, createWriteStream(draft?.path ?? path));
      if (draft) await rename(draft.path, draft.target);
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      throw syscall === undefined || code === 'EPIPE' ? error : fileError('write', path, error);
    } finally {
      process.off('exit', discardDraft);
      if (draft) discardDraft();
    }
    return { file: path, format, bytes };
  }
}

export function describeWritten({ file, bytes }: Written): string {
  return `Wrote ${printable(file)} (${formatBytes(bytes)}).`;
}

export async function printWritten(written: Written, { json }: JsonOption): Promise<void> {
  if (written.file !== STANDARD_OUTPUT) await (json ? printJson(written) : print(describeWritten(written)));
}

/** Refuses to pour a binary format into a terminal. */
export function assertReadable(path: string, format: string): void {
  if (path === STANDARD_OUTPUT && process.stdout.isTTY && ['parquet', 'png'].includes(format))
    throw new UserError(`A terminal cannot show ${format}. Give --out FILE, or pipe it.`);
}
