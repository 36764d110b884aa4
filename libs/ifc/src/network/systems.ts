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

/** A terminal in a duct's wall, or a sloping end: a layout starts level or vertical, so its drawing would tilt. */
function isPoorStart({ outward, node, mate }: Mouth): boolean {
  const isSloping = Math.abs(outward[2]) > 0.002 && Math.abs(outward[2]) < 0.99999;
  return isSloping || (node.kind === 'terminal' && mate.node.kind === 'junction');
}

function rankOf({ node: { kind, piece } }: Mouth): number {
  const { role } = piece.element.kind;
  return role === 'equipment' ? 0 : role === 'duct' && kind === 'open' ? 1 : 2;
}

/** People read a system from its largest duct, where its fan is, towards the rooms. */
const byFitnessToStart = (a: Mouth, b: Mouth): number =>
  Number(isPoorStart(a)) - Number(isPoorStart(b)) ||
  Math.round(1e3 * (areaM2(b.bore) - areaM2(a.bore))) ||
  rankOf(a) - rankOf(b) ||
  a.node.piece.element.id - b.node.piece.element.id;

function bestStart(anyhow: System): System {
  const starts = anyhow.nodes
    .flatMap(({ mouths }) => (mouths.length === 1 ? mouths : []))
    .sort(byFitnessToStart)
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
