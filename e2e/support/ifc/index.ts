// Builds ducts by walking through space, and writes them as IFC exports do.
export { Building } from './building.js';
export type { TrueTerminal, Truth } from './model.js';
export type { ExportOptions } from './options.js';
export { randomBuilding } from './random-building.js';
export type { Run } from './run.js';
export { flatOval, rectangular, round } from './sections.js';
export { smallBuilding } from './small-building.js';
export { globalIdOf } from './step-file.js';
export { writeIfc } from './write-ifc.js';
