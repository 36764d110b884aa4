import { type Stats, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError } from '#input';
import { UserError } from '#runtime';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of that path is a file',
  EACCES: 'permission is denied',
};

export function fileError(action: 'read' | 'write', path: string, error: unknown): UserError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UserError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

/** Puts the file's name in front of what is wrong with it. */
export function inFile(path: string, error: unknown): unknown {
  return error instanceof InputError ? new UserError(`${path} cannot be used:\n${error.message}`) : error;
}

/** Undefined if the path leads nowhere. Reading or writing it will then say why. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** `-` is standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw fileError('read', path, error);
  }
}
