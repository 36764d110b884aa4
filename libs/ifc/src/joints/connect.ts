/** Joins the pieces: first as their ports say, and then where they meet. */
import type { Connection, Element } from '../model/elements.js';
import type { Notices } from '../notices.js';
import { boxToBoxContact } from './contacts.js';
import { ductEndsOf } from './duct-ends.js';
import { byFit, endContacts, fittingContacts, wallContacts } from './finders.js';
import { joinWhereTheyMeet } from './meeting.js';
import { neighbourFinder } from './neighbours.js';
import type { Piece } from './piece.js';

function joinByPorts(connections: Connection[], pieces: Map<Element, Piece>, notices: Notices): void {
  let waiting = connections.map(({ elements, port }) => {
    const [a, b] = elements.map((element) => pieces.get(element) as Piece);
    return { a, b, port };
  });
  for (const find of [endContacts, wallContacts, fittingContacts])
    waiting = waiting.filter(({ a, b, port }) => {
      const [best] = find(a, b, port)
        .filter(({ doMeet }) => doMeet)
        .sort(byFit);
      best?.make();
      return !best;
    });
  for (const { a, b, port } of waiting) {
    const contacts = [endContacts, wallContacts].flatMap((find) => find(a, b, port));
    const best =
      contacts.sort(byFit).at(0) ?? (a.tube || b.tube ? undefined : boxToBoxContact(a, b, port).at(0));
    best?.make();
    for (const { element } of [a, b]) notices.add(best ? 'gap' : 'unjoined', element);
  }
}

export function connect(pieces: Piece[], connections: Connection[], notices: Notices): void {
  const neighboursOf = neighbourFinder(pieces);
  const seekers = pieces.filter(({ element, faces }) => element.kind.air !== 'unknown' || faces.length > 0);
  const neighbours = new Map(seekers.map((piece) => [piece, neighboursOf(piece)]));
  for (const [piece, others] of neighbours) {
    if (piece.element.kind.role !== 'duct') continue;
    piece.tube = ductEndsOf(piece, others, notices);
    piece.faces = [...(piece.tube ?? [])];
  }
  joinByPorts(connections, new Map(pieces.map((piece) => [piece.element, piece])), notices);
  joinWhereTheyMeet(
    [...neighbours].flatMap(([piece, others]) => others.map((other): [Piece, Piece] => [piece, other])),
    notices,
  );
}
