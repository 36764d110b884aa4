/** Joins the pieces: first as their ports say, and then where they meet. */
import { distanceBetween } from '#geometry';
import type { Element } from '../model/elements.js';
import { type Connection, type IfcPort, liesAt } from '../model/ports.js';
import type { Notices } from '../notices.js';
import { boxToBoxContact, type Contact } from './contacts.js';
import { ductEndsOf } from './duct-ends.js';
import { byFit, type ContactFinder, endContacts, fittingContacts, wallContacts } from './finders.js';
import { joinWhereTheyMeet } from './meeting.js';
import { MOST_GAP_M, neighbourFinder } from './neighbours.js';
import type { Piece } from './piece.js';

interface Link extends Omit<Connection, 'elements'> {
  a: Piece;
  b: Piece;
}

/** One for each pair: Revit can write a connection twice, with a second pair of ports. */
function linksOf(connections: Connection[], pieces: Map<Element, Piece>): Link[] {
  const links = new Map<string, Link>();
  for (const { elements, ...rest } of connections) {
    const [a, b] = elements.map((element) => pieces.get(element) as Piece);
    const key = [a.element.id, b.element.id].sort().join();
    if (a !== b && !links.has(key)) links.set(key, { a, b, ...rest });
  }
  return [...links.values()];
}

/** These come first, since they show which fittings are crude. */
const ductEndContacts: ContactFinder = (a, b, port) => (a.tube || b.tube ? endContacts(a, b, port) : []);

/** A port at the end of a duct outweighs whatever shape the fitting beyond it has. */
const ductPortContacts: ContactFinder = (a, b, port) =>
  [a, b].some(({ tube }) => tube?.some(({ centre }) => liesAt(port, centre)))
    ? fittingContacts(a, b, port)
    : [];

const hasFaceNear = ({ faces }: Piece, port: IfcPort): boolean =>
  faces.some(({ centre }) => distanceBetween(centre, port.position) < MOST_GAP_M);

/** The best that can be done for two pieces that do not meet. */
function lastResort({ a, b, port }: Link): Contact | undefined {
  const nearest = [...endContacts(a, b, port), ...wallContacts(a, b, port)].sort(byFit).at(0);
  if (a.tube || b.tube || (nearest && (!port || hasFaceNear(a, port) || hasFaceNear(b, port))))
    return nearest;
  return boxToBoxContact(a, b, port).at(0);
}

function joinByPorts(links: Link[], notices: Notices): void {
  let waiting = links;
  for (const find of [ductEndContacts, ductPortContacts, endContacts, wallContacts, fittingContacts])
    waiting = waiting.filter(({ a, b, port, isGuessed }) => {
      const [best] = find(a, b, port)
        .filter(({ doMeet }) => doMeet)
        .sort(byFit);
      best?.make();
      if (best && isGuessed) for (const { element } of [a, b]) notices.add('met', element);
      return !best;
    });
  for (const link of waiting) {
    const contact = lastResort(link);
    contact?.make();
    const topic = link.isGuessed ? 'met' : 'gap';
    for (const { element } of [link.a, link.b]) notices.add(contact ? topic : 'unjoined', element);
  }
}

export function connect(pieceOf: Map<Element, Piece>, connections: Connection[], notices: Notices): void {
  const pieces = [...new Set(pieceOf.values())];
  const neighboursOf = neighbourFinder(pieces);
  const seekers = pieces.filter(({ element, faces }) => element.kind.air !== 'unknown' || faces.length > 0);
  const neighbours = new Map(seekers.map((piece) => [piece, neighboursOf(piece)]));
  for (const [piece, others] of neighbours) {
    if (piece.element.kind.role !== 'duct') continue;
    piece.tube = ductEndsOf(piece, others, notices);
    piece.faces = [...(piece.tube ?? [])];
  }
  joinByPorts(linksOf(connections, pieceOf), notices);
  joinWhereTheyMeet(
    [...neighbours].flatMap(([piece, others]) => others.map((other): [Piece, Piece] => [piece, other])),
    notices,
  );
}
