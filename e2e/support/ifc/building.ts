import { type Model, type Part, type Room, type Storey, type Truth, truthOf } from './model.js';
import { Run } from './run.js';
import type { Section } from './sections.js';
import { levelAt, turned, type Vector } from './space.js';

export interface RunStart {
  at?: Vector;
  /** Level and along x by default. */
  heading?: 'up' | 'down' | { degreesFromX: number };
  system?: string;
  isPipe?: boolean;
}

/** Ducts whose true sizes and places are known. It shares no geometry with the product, so that it can check it. */
export class Building implements Model {
  readonly rooms: Room[] = [];
  readonly parts: Part[] = [];

  /** From the lowest up. */
  constructor(readonly storeys: Storey[] = [{ name: 'Level 1', elevationM: 0 }]) {}

  run(section: Section, { at = [0, 0, 2.8], heading = { degreesFromX: 0 }, ...rest }: RunStart = {}): Run {
    const frame =
      typeof heading === 'string'
        ? turned(levelAt(at), heading, 90)
        : turned(levelAt(at), 'left', heading.degreesFromX);
    return new Run(this.parts, { frame, section, distanceM: 0, ...rest });
  }

  get truth(): Truth {
    return truthOf(this);
  }
}
