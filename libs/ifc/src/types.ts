export interface DuctSummary {
  ducts: number;
  /** Of the ducts alone, without fittings and equipment. */
  duct_length_m: number;
  fittings: number;
  terminals: number;
}

/** A spec, as a user would write it. It can be run once it has a transmitter. */
export interface ImportedSpec {
  name: string;
  description: string;
  layout: Record<string, unknown>;
}

export interface ImportedSystem extends DuctSummary {
  name: string;
  /** Those of the import's notices that concern this system. */
  notices: string[];
}

export interface IfcImport {
  /** One for each connected system of ducts, the longest first. */
  layouts: ImportedSpec[];
  /** In the order of `layouts`. */
  systems: ImportedSystem[];
  notices: string[];
  summary: DuctSummary;
}

export interface ImportProgress {
  stage: 'reading' | 'measuring' | 'connecting';
  /** Of the whole import, from 0 to 1. */
  share: number;
}

export interface ImportOptions {
  /** Named in each spec's description. */
  filename?: string;
  /** Where to put a transmitter: `main` for each system's main duct, or a duct's GlobalId or tag. */
  transmitter?: string;
  onProgress?: (progress: ImportProgress) => void;
}
