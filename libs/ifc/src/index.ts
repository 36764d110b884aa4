export type * from './types.js';
export { checkIfcFile } from './file.js';
export { importIfc } from './import-ifc.js';
