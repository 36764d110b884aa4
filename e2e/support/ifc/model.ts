import { FAMILIES, type FamilyName } from './families.js';
import type { Section } from './sections.js';
import type { Frame, Vector } from './space.js';

export interface Station {
  frame: Frame;
  section: Section;
  /** At a mitre: the normal of the plane in which the wall is cut. */
  cut?: Vector;
}

/** One solid, lofted through its stations. */
export type Tube = Station[];

export interface Port {
  /** It faces out of its element. */
  frame: Frame;
  section: Section;
  /** Whether the walker came in by it. */
  isInlet: boolean;
  /** Part of the way along a duct, or against a duct's wall. */
  isOnWall?: boolean;
  mate?: Port;
}

export interface Part {
  family: FamilyName;
  tag: string;
  /** In place of the family's. */
  name?: string;
  system?: string;
  tubes: Tube[];
  ports: Port[];
  /** Along the centreline, from the start of the outermost run to the part's inlet. */
  distanceM: number;
  /** Of a duct's centreline. */
  lengthM?: number;
}

export interface Storey {
  name: string;
  elevationM: number;
}

export interface Room {
  number: string;
  name: string;
  /** The lowest and the highest corner. */
  from: Vector;
  to: Vector;
}

export interface Model {
  storeys: Storey[];
  rooms: Room[];
  parts: Part[];
}

export interface TrueTerminal {
  tag: string;
  system?: string;
  room?: Room;
  /** Of its neck, in the building's own axes. */
  position: Vector;
  distanceM: number;
}

export interface Truth {
  /** As an import's summary should be. Flexible ducts count as ducts. */
  summary: { ducts: number; duct_length_m: number; fittings: number; terminals: number };
  terminals: TrueTerminal[];
}

/** Revit's rooms stop at the ceiling, and their terminals are just above it. */
const CEILING_VOID_M = 0.6;

export const roomAt = (rooms: Room[], point: Vector): Room | undefined =>
  rooms.find(({ from, to }) =>
    point.every(
      (value, axis) => value >= from[axis] && value <= to[axis] + (axis === 2 ? CEILING_VOID_M : 0),
    ),
  );

export function truthOf({ parts, rooms }: Model): Truth {
  const withRole = (role: string): Part[] => parts.filter(({ family }) => FAMILIES[family].role === role);
  const ducts = withRole('duct');
  const terminals = withRole('terminal').map(({ tag, system, ports: [{ frame }], distanceM }) => ({
    tag,
    system,
    room: roomAt(rooms, frame.at),
    position: frame.at,
    distanceM,
  }));
  return {
    summary: {
      ducts: ducts.length,
      duct_length_m: ducts.reduce((sum, { lengthM = 0 }) => sum + lengthM, 0),
      fittings: withRole('fitting').length,
      terminals: terminals.length,
    },
    terminals,
  };
}
