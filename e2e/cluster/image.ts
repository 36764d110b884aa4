import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parse } from 'yaml';
import { packagePath } from '#runtime';

export const readText = (...path: string[]) => readFileSync(packagePath(...path), 'utf8');

/** The Dockerfile's stages, each as a way to ask for the arguments of an instruction. */
export const stages = readText('infra', 'Dockerfile')
  .split(/^FROM .*/m)
  .slice(1)
  .map(
    (text) => (name: string) => [...text.matchAll(new RegExp(`^${name} (.*)`, 'gm'))].map(([, args]) => args),
  );

const final = stages[stages.length - 1];

export const image = {
  user: final('USER')[0],
  entrypoint: JSON.parse(final('ENTRYPOINT')[0]) as string[],
  env: Object.fromEntries(final('ENV').flatMap((line) => line.split(' ').map((pair) => pair.split('=')))),
};

/** Lays out in a folder just what the last stage copies, with this checkout standing in for the earlier stages. */
export function layOutImage(folder: string) {
  for (const [, source, target] of final('COPY').map((args) => args.split(' '))) {
    const from = packagePath(relative('/app', source));
    if (target === 'node_modules') symlinkSync(from, join(folder, target));
    else cpSync(from, join(folder, target), { recursive: true });
  }
}

/** The Compose file's services, with its variables filled in. */
export function composeServices(variables: Record<string, string>) {
  const text = readText('docker-compose.yml').replace(
    /\$\{(\w+):([-?])([^}]*)\}/g,
    (_, name, kind, fallback) => {
      if (kind === '?' && !variables[name]) throw new Error(`${name} is required`);
      return variables[name] ?? fallback;
    },
  );
  return parse(text, { merge: true }).services;
}
