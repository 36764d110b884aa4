/** Groups the nodes into connected systems, and chooses where each one's layout starts. */
import { areaM2 } from '../shape/outline.js';
import { planJunction } from './junction.js';
import type { Mouth, Node } from './nodes.js';

export interface System {
  /** The mouth by which the outermost run enters its first node. */
  entry: Mouth;
  /** From the start outwards. */
  nodes: Node[];
  /** Both sides of each joint that closes a ring. */
  ringMouths: Set<Mouth>;
  /** The junctions that no one step stands for, when entered from this side. */
  oddJunctions: number;
}

const MOST_STARTS_TRIED = 16;

/** Breadth first, which keeps branches from nesting deeper than they must. */
function spread(first: Node, entry: Mouth): System {
  const entries = new Map<Node, Mouth | null>([[first, null]]);
  const system: System = { entry, nodes: [], ringMouths: new Set(), oddJunctions: 0 };
  for (const [node, entered] of entries) {
    system.nodes.push(node);
    if (entered && node.kind === 'junction' && !planJunction(entered).isExact) system.oddJunctions++;
    for (const mouth of node.mouths) {
      if (mouth === entered) continue;
      if (entries.has(mouth.mate.node)) system.ringMouths.add(mouth).add(mouth.mate);
      else entries.set(mouth.mate.node, mouth.mate);
    }
  }
  return system;
}

/** A layout starts level or vertical, so a sloping start would tilt its drawing. */
function isSloping({ outward }: Mouth): boolean {
  return Math.abs(outward[2]) > 0.002 && Math.abs(outward[2]) < 0.99999;
}

/** People read a system from its fan, or else from its largest duct, towards the rooms. */
function rankOf(mouth: Mouth): number {
  const { kind, piece } = mouth.node;
  const byKind = piece.element.kind.role === 'equipment' ? 0 : kind === 'terminal' ? 2 : 1;
  return byKind + (isSloping(mouth) ? 3 : 0);
}

function bestStart(anyhow: System): System {
  const starts = anyhow.nodes
    .flatMap(({ mouths }) => (mouths.length === 1 ? mouths : []))
    .sort(
      (a, b) =>
        rankOf(a) - rankOf(b) ||
        Math.round(1e4 * (areaM2(b.bore) - areaM2(a.bore))) ||
        a.node.piece.element.id - b.node.piece.element.id,
    )
    .slice(0, MOST_STARTS_TRIED);
  // Rings alone have no end to start at.
  if (starts.length === 0) return { ...anyhow, entry: [...anyhow.ringMouths][0] };
  return starts
    .map(({ node, mate }) => spread(node, mate))
    .reduce((best, other) => (other.oddJunctions < best.oddJunctions ? other : best));
}

export function systemsOf(nodes: Node[]): System[] {
  const seen = new Set<Node>();
  return nodes.flatMap((node) => {
    if (seen.has(node)) return [];
    const system = spread(node, node.mouths[0]);
    for (const member of system.nodes) seen.add(member);
    return bestStart(system);
  });
}
