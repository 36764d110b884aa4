// IFC files for the tests of the import's route, command and library.
import { Building, round, writeIfc } from './ifc/index.js';

/** Neither has a fitting, so that they compute at once. */
export const SYSTEMS = [
  { name: 'Supply 1', ducts: 2, duct_length_m: 9, fittings: 0, terminals: 1 },
  { name: '<b>Extract', ducts: 1, duct_length_m: 3, fittings: 0, terminals: 1 },
];

const plant = new Building();
plant.run(round(0.2), { system: SYSTEMS[0].name }).duct(4).equipment('damper').duct(5).terminal();
plant
  .run(round(0.16), { system: SYSTEMS[1].name, at: [0, 5, 2.8] })
  .duct(3)
  .terminal();

const pipework = new Building();
pipework.run(round(0.05), { isPipe: true }).duct(4);

export const MODEL = writeIfc(plant);

/** The same model, made longer by a comment, which is quicker to read than walls are. */
export function paddedModel(extraBytes: number): Buffer<ArrayBuffer> {
  return Buffer.from(
    MODEL.toString('latin1').replace('DATA;', `DATA;\n/*${' '.repeat(extraBytes)}*/`),
    'latin1',
  );
}

/** Each with some words of its refusal. */
export const BAD_MODELS: [cause: string, file: Buffer<ArrayBuffer>][] = [
  ['cut short', MODEL.subarray(0, MODEL.length / 2)],
  ['empty', Buffer.alloc(0)],
  ['not an IFC file', Buffer.from('name: riser\n')],
  ['has no ducts', writeIfc(new Building())],
  ['pipes, but no ducts', writeIfc(pipework)],
];
