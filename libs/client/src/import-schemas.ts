// The reply of the route that imports an IFC model.
import { z } from 'zod';

const notices = z.array(z.string());

const ductSummarySchema = z.object({
  ducts: z.int(),
  duct_length_m: z.number().describe('Of the ducts alone, without fittings and equipment.'),
  fittings: z.int(),
  terminals: z.int(),
});

const importedSpecSchema = z.object({
  name: z.string(),
  description: z.string(),
  layout: z.record(z.string(), z.unknown()),
});

const importedSystemSchema = z.object({
  name: z.string(),
  ...ductSummarySchema.shape,
  notices: notices.describe("Those of the import's notices that concern this system."),
});

export const ifcImportSchema = z.object({
  layouts: z
    .array(importedSpecSchema)
    .describe(
      'A spec for each connected system of ducts, the longest first. It runs once it has a transmitter.',
    ),
  systems: z.array(importedSystemSchema).describe('In the order of layouts.'),
  notices: notices.describe('What was guessed, approximated or left out.'),
  summary: ductSummarySchema,
});

export type DuctSummary = z.infer<typeof ductSummarySchema>;
export type ImportedSpec = z.infer<typeof importedSpecSchema>;
export type ImportedSystem = z.infer<typeof importedSystemSchema>;
export type IfcImport = z.infer<typeof ifcImportSchema>;

export interface ImportProgress {
  /** `waiting` is for another import to end. */
  stage: 'waiting' | 'reading' | 'measuring' | 'connecting';
  /** Of the whole import, from 0 to 1. */
  share: number;
}
