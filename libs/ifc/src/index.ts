export type * from './types.js';
export { checkIfcFile } from './file.js';
export { importIfc } from './import-ifc.js';
export { checkInThread, importInThread, ReaderCrash } from './thread/in-thread.js';
