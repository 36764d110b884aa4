import { InputError, quote } from '#input';
import { areaM2 } from '../shape/outline.js';
import { ductLengthM, type Node } from './nodes.js';
import type { System } from './systems.js';

/** A probe wants about this much straight duct around it. */
const AMPLE_LENGTH_M = 1;

const roominess = (node: Node): number =>
  Math.round(
    1e4 *
      areaM2(node.mouths[0].bore) *
      Math.min(ductLengthM(node), AMPLE_LENGTH_M) *
      (node.piece.element.isFlexible ? 0.01 : 1),
  );

/** In each system, the stretch of duct that gets a transmitter: the first of the largest, or that of a named duct. */
export function transmitterNodes(systems: System[], wanted: string | undefined): (Node | undefined)[] {
  if (wanted === undefined) return [];
  const isWanted = ({ kind, piece: { element } }: Node): boolean =>
    (kind === 'straight' || kind === 'curve') && [element.globalId, element.tag, 'main'].includes(wanted);
  const chosen = systems.map(({ nodes }) =>
    nodes
      .filter(isWanted)
      .sort((a, b) => roominess(b) - roominess(a))
      .at(0),
  );
  if (wanted === 'main' || chosen.some(Boolean)) return chosen;
  throw new InputError({
    field: 'transmitter',
    message: `No duct has the GlobalId or tag ${quote(wanted)}. Give one of those, or "main" for each system's main duct.`,
  });
}
