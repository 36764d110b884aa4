/** Takes the pieces apart into nodes that each do one thing: lead on, branch, hinder or end. */
import { between, distanceBetween, dot, moved, opposite, unit, type Vector } from '#geometry';
import { isCap } from '../joints/free-ends.js';
import { type End, isFitting, type Piece } from '../joints/piece.js';
import type { Notices } from '../notices.js';
import { spanOf } from '../shape/body.js';
import { pathLengthM, traceCentreline } from '../shape/centreline.js';
import { areInLine, type Face, offAxisM } from '../shape/faces.js';
import { areaM2, mostSizeM } from '../shape/outline.js';

export interface Mouth extends Face {
  node: Node;
  mate: Mouth;
}

export interface Node {
  kind: 'straight' | 'curve' | 'passage' | 'junction' | 'obstacle' | 'terminal' | 'cap' | 'open';
  piece: Piece;
  mouths: Mouth[];
  /** Of a curve, from its first mouth to its second. */
  path?: Vector[];
}

type SizedEnd = End & Face;

const OFF_CENTRE_M = 0.02;

const facingBack = (face: Face): Face => ({
  centre: face.centre,
  bore: face.bore,
  outward: opposite(face.outward),
});

class NodeBuilder {
  readonly nodes: Node[] = [];
  /** Each mouth that waits for its mate, by the end that it will meet. */
  private readonly waiting = new Map<Face | End, Mouth>();
  private readonly inner = new Map<Face, Face>();

  constructor(private readonly notices: Notices) {}

  /** The two sides of a cut within a piece. */
  private cut(face: Face): [Face, Face] {
    const [near, far] = [facingBack(facingBack(face)), facingBack(face)];
    this.inner.set(near, far).set(far, near);
    return [near, far];
  }

  private add(kind: Node['kind'], piece: Piece, faces: (Face | SizedEnd)[], path?: Vector[]): void {
    const node: Node = { kind, piece, mouths: [], path };
    this.nodes.push(node);
    for (const given of faces) {
      const isFree = 'mate' in given && !given.mate;
      const [face, beyond] = isFree ? this.cut(given) : [given];
      const mouth = { centre: face.centre, outward: face.outward, bore: face.bore, node } as Mouth;
      node.mouths.push(mouth);
      const mate = this.waiting.get(face);
      if (mate) [mouth.mate, mate.mate] = [mate, mouth];
      else this.waiting.set(this.inner.get(face) ?? ((face as SizedEnd).mate as End), mouth);
      if (!beyond) continue;
      this.add('open', piece, [beyond]);
      this.notices.add('open', piece.element);
    }
  }

  addPiece(piece: Piece): void {
    // Equipment that is drawn around a duct becomes a node of that duct.
    const ends = piece.ends.filter(
      (end): end is SizedEnd => end.bore !== null && (end.isTap ?? !end.isAround),
    );
    if (ends.length === 0) return;
    const { element } = piece;
    if (
      ends.some(({ bore }) => bore.form === 'oval' || bore.form === 'odd') &&
      (piece.tube || isFitting(piece))
    )
      this.notices.add('oval', element);
    if (piece.tube) this.addDuct(piece, ends);
    else if (element.kind.role === 'terminal') this.addTerminal(piece, ends);
    else if (element.kind.role === 'equipment') this.addEquipment(piece, ends);
    else this.addFitting(piece, ends);
  }

  private addDuct(piece: Piece, ends: SizedEnd[]): void {
    const [first, last] = ends.filter(({ isTap }) => !isTap);
    const way = unit(between(first.centre, last.centre));
    const taps = ends.filter(({ isTap }) => isTap).sort((a, b) => dot(between(b.centre, a.centre), way));
    const path = this.pathOf(piece, first, last);
    if (piece.element.isFlexible) this.notices.add('flexible', piece.element);
    if (path && taps.length === 0) return this.add('curve', piece, [first, last], path);
    if (path) this.notices.add('untraced', piece.element);
    let start: Face = first;
    for (const tap of taps) {
      const cut = { centre: tap.centre, outward: way, bore: first.bore };
      const [[before, inlet], [outlet, after]] = [this.cut(cut), this.cut(cut)];
      this.add('straight', piece, [start, before]);
      start = after;
      const branch = tap.mate as End;
      if (tap.isAround) {
        this.add('obstacle', branch.piece, [inlet, outlet]);
        continue;
      }
      this.add('junction', piece, [inlet, outlet, tap]);
      if (offAxisM(tap, branch.centre) > OFF_CENTRE_M) this.notices.add('offCentre', branch.piece.element);
      if (branch.piece.element.kind.role === 'terminal') this.notices.add('onWall', branch.piece.element);
    }
    this.add('straight', piece, [start, last]);
  }

  /** Null for a straight duct. */
  private pathOf({ element, body }: Piece, first: Face, last: Face): Vector[] | null {
    const isAside = (point: Vector): boolean => offAxisM(first, point) > mostSizeM(first.bore);
    if (!body || (areInLine(first, last) && !(element.isFlexible && body.points().some(isAside))))
      return null;
    const path = traceCentreline(body, first, last);
    if (!path) this.notices.add('untraced', element);
    else if (!element.isFlexible) this.notices.add('curved', element);
    return path ?? [first.centre, last.centre];
  }

  private addFitting(piece: Piece, ends: SizedEnd[]): void {
    if (!isFitting(piece) || piece.isCrude) this.notices.add('shapeless', piece.element);
    else if (ends.length === 1 && !isCap(piece)) this.notices.add('closed', piece.element);
    if (ends.length !== 2) return this.add(ends.length === 1 ? 'cap' : 'junction', piece, ends);
    const isStraightDuct = piece.element.kind.role === 'duct' && areInLine(ends[0], ends[1]);
    this.add(isStraightDuct ? 'straight' : 'passage', piece, ends);
  }

  private addTerminal(piece: Piece, ends: SizedEnd[]): void {
    if (ends.length === 1) return this.add('terminal', piece, ends);
    // Ducts lead through it to others, and its own opening is a branch that faces down.
    const { centre, outward, bore } = ends[0];
    const down: Vector = Math.abs(outward[2]) < 0.7 ? [0, 0, -1] : bore.widthWay;
    const [branch, opening] = this.cut({ centre: piece.body?.centre ?? centre, outward: down, bore });
    this.add('junction', piece, [...ends, branch]);
    this.add('terminal', piece, [opening]);
    this.notices.add('manifold', piece.element);
  }

  private addEquipment(piece: Piece, ends: SizedEnd[]): void {
    const { element } = piece;
    if (ends.length <= 2) return this.addObstacle(piece, ends[0], ends[1]);
    // Revit exports most air handlers as proxies. Four ducts are outdoor, supply, extract and exhaust air.
    if (element.kind.hasCompartments || (element.kind.air !== 'certain' && ends.length === 4)) {
      this.notices.add('compartments', element);
      for (const [inlet, outlet] of facingPairs(ends)) this.addObstacle(piece, inlet, outlet);
      return;
    }
    this.notices.add('manifold', element);
    const [inlet, ...outlets] = ends.toSorted((a, b) => areaM2(b.bore) - areaM2(a.bore));
    const [behind, within] = this.cut(facingBack(inlet));
    this.add('obstacle', piece, [inlet, behind]);
    this.add('junction', piece, [within, ...outlets]);
  }

  /** With one duct, the far side is open. */
  private addObstacle(piece: Piece, inlet: SizedEnd, outlet: SizedEnd | undefined): void {
    if (outlet) return this.add('obstacle', piece, [inlet, outlet]);
    const way = opposite(inlet.outward);
    const depthM = piece.body ? spanOf(piece.body.corners, inlet.centre, way)[1] : 0;
    const far = { ...inlet, centre: moved(inlet.centre, way, Math.max(depthM, 0)), outward: way, mate: null };
    this.add('obstacle', piece, [inlet, far]);
  }
}

/** Pairs each end with the one most nearly across from it. The rest stay single. */
function facingPairs(ends: SizedEnd[]): SizedEnd[][] {
  const asideM = ([a, b]: SizedEnd[]): number => offAxisM(a, b.centre);
  const pairs = ends
    .flatMap((a, index) => ends.slice(index + 1).map((b) => [a, b]))
    .filter(([a, b]) => dot(a.outward, b.outward) < -0.9)
    .sort((a, b) => asideM(a) - asideM(b));
  const single = new Set(ends);
  const chosen = pairs.filter(
    ([a, b]) => single.has(a) && single.has(b) && single.delete(a) && single.delete(b),
  );
  return [...chosen, ...[...single].map((end) => [end])];
}

export function nodesOf(pieces: Piece[], notices: Notices): Node[] {
  const builder = new NodeBuilder(notices);
  for (const piece of pieces) builder.addPiece(piece);
  return builder.nodes;
}

/** Along the centreline, of a node that is part of a duct; 0 for any other. */
export function ductLengthM({ kind, piece, mouths, path }: Node): number {
  if (path) return pathLengthM(path);
  const isDuct = piece.element.kind.role === 'duct' && (kind === 'straight' || kind === 'passage');
  return isDuct ? distanceBetween(mouths[0].centre, mouths[1].centre) : 0;
}
