import type { Language } from './families.js';
import type { Joints, Walls } from './meshes.js';
import type { MeshFormat } from './solids.js';
import type { Vector } from './space.js';

export const UNITS_M = { m: 1, mm: 0.001, ft: 0.3048, in: 0.0254 };

export interface ExportOptions {
  schema: 'IFC2X3' | 'IFC4';
  unit: keyof typeof UNITS_M;
  /**
   * `attached`: by IfcRelConnectsPortToElement, and an open end has none. `nested`: by IfcRelNests.
   * `unconnected`: attached, with no IfcRelConnectsPorts.
   */
  ports: 'attached' | 'nested' | 'unconnected' | 'none';
  /** `revit`: a rectangular duct's profile is its length by its width. `mesh`: written as fittings are. */
  ducts: 'revit' | 'section' | 'mesh';
  /** `box`: the box around it. `token`: a small cube that reaches no duct. `none`: no shape at all. */
  fittings: 'modelled' | 'box' | 'token' | 'none';
  /** IFC2X3 has only `brep`. */
  meshes: MeshFormat;
  joints: Joints;
  walls: Walls;
  /** What contains a terminal that lies in a room. */
  terminalsIn: 'room' | 'storey';
  site: { at: Vector; degrees: number };
  language: Language;
  /** Walls are added until the file is just under this size. */
  padToBytes: number;
}

/** As in a branched export from Revit 2021. */
export const LIKE_REVIT: ExportOptions = {
  schema: 'IFC2X3',
  unit: 'm',
  ports: 'attached',
  ducts: 'revit',
  fittings: 'modelled',
  meshes: 'brep',
  joints: 'butt',
  walls: 'solid',
  terminalsIn: 'room',
  site: { at: [0, 0, 0], degrees: 0 },
  language: 'en',
  padToBytes: 0,
};
