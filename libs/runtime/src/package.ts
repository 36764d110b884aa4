import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const manifestPath = require.resolve('#package');

export const packageVersion = (require(manifestPath) as { version: string }).version;

/** A file that ships with the package, from a checkout and from an installed copy alike. */
export function packagePath(...segments: string[]): string {
  return join(dirname(manifestPath), ...segments);
}
