// What `import … from 'ductsweep/ifc'` gives. It needs Node, which the package's main entry does not.
import { importInThread, type ThreadOptions } from './thread/in-thread.js';
import type { IfcImport } from './types.js';

export type { ThreadOptions as ImportLayoutsOptions };

/** The duct systems of an IFC model, as POST /api/v1/layouts/import gives them. A copy is read in a thread. */
export async function importLayouts(file: Uint8Array, options: ThreadOptions = {}): Promise<IfcImport> {
  if (!(file instanceof Uint8Array))
    throw new TypeError("importLayouts takes the file's bytes, as readFile gives them.");
  return JSON.parse(await importInThread(new Uint8Array(file), options)) as IfcImport;
}
