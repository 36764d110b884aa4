import * as sdk from '#sdk';
import { ductsweep } from './command.js';
import type { LocalServer } from './local-server.js';

/** All that programs may depend on. */
export interface PublicInterface {
  openapi: object;
  /** Each view's columns, in order, as `name type`. */
  views: Record<string, string[]>;
  /** Each command's flags. */
  commands: Record<string, string[]>;
  exports: string[];
}

async function readCommands(): Promise<PublicInterface['commands']> {
  const help = async (...args: string[]): Promise<string> =>
    (await ductsweep([...args, '--help'], {})).stdout;
  const names = (await help()).match(/(?<=^ {2})(?!ductsweep|help)[a-z][a-z-]*/gm) ?? [];
  const flagsOf = async (name: string): Promise<[string, string[]]> => [
    name,
    (await help(name)).match(/(?<=^ {2}(-\w, )?)--?[a-z][a-z-]*/gm) ?? [],
  ];
  return Object.fromEntries(await Promise.all(names.map(flagsOf)));
}

export async function readPublicInterface(server: LocalServer): Promise<PublicInterface> {
  const views = await server.sql<{ name: string; columns: string[] }>(
    `SELECT table_name AS name, array_agg(column_name || ' ' || udt_name ORDER BY ordinal_position) AS columns
     FROM information_schema.columns WHERE table_schema = 'public' GROUP BY table_name ORDER BY table_name`,
  );
  const methods = Object.getOwnPropertyNames(sdk.DuctsweepClient.prototype).map(
    (name) => `DuctsweepClient.${name}`,
  );
  return {
    openapi: (await (await fetch(`${server.url}/docs-json`)).json()) as object,
    views: Object.fromEntries(views.map(({ name, columns }) => [name, columns])),
    commands: await readCommands(),
    exports: [...Object.keys(sdk), ...methods].sort(),
  };
}

const WORDING = new Set([
  'description',
  'summary',
  'title',
  'example',
  'examples',
  'info',
  'tags',
  'operationId',
]);

/** Flattens a snapshot to lines, so that whatever was removed is a line that is missing. */
export function promisesOf(value: unknown, path = ''): string[] {
  if (typeof value !== 'object' || value === null) return [`${path} = ${String(value)}`];
  const entries = Object.entries(value).filter(([key]) => path.endsWith('/properties') || !WORDING.has(key));
  const inner = entries.flatMap(([key, child]) => {
    // A list's order carries no promise; a parameter is known by its name.
    const step = Array.isArray(value) ? ((child as { name?: string } | null)?.name ?? '') : key;
    return promisesOf(child, `${path}/${step}`);
  });
  // An empty list promises to be there, and not to stay empty.
  return [path, ...inner];
}
