import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first of these programs that is on PATH. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const extension = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + extension)))
    .find((path) => existsSync(path));
}

/** Says plainly that tests are left out for lack of a tool. With DUCTSWEEP_TEST_ALL set, that is a failure. */
export function leaveOut(tests: string, missingTool: string): string {
  const message = `LEFT OUT: ${tests}, because ${missingTool} was not found.`;
  if (process.env.DUCTSWEEP_TEST_ALL) throw new Error(message);
  process.stderr.write(`${message}\n`);
  return message;
}
