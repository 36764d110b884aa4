import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const { paths } = JSON.parse(readFileSync(new URL('tsconfig.base.json', root), 'utf8')).compilerOptions;

/** Lets Vite and Vitest read `#channel` and the like from source; Node reads them from dist/. */
export const sourceAliases = Object.fromEntries(
  Object.entries(paths).map(([name, [path]]) => [name, fileURLToPath(new URL(path, root))]),
);
