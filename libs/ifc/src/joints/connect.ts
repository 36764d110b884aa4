/** Joins the pieces: first as their ports say, and then where they meet. */
import type { Connection, Element, IfcPort } from '../model/elements.js';
import type { Notices } from '../notices.js';
import { boxContacts, boxToBoxContact, type Contact, faceContacts } from './contacts.js';
import { ductEndsOf } from './duct-ends.js';
import { neighbourFinder } from './neighbours.js';
import { isFitting, type Piece } from './piece.js';
import { tapContacts } from './taps.js';

type ContactFinder = (a: Piece, b: Piece, port: IfcPort | null) => Contact[];

const isBox = (piece: Piece): boolean => !piece.tube && !isFitting(piece);
const byFit = (a: Contact, b: Contact): number => a.misfitM - b.misfitM;

const endContacts: ContactFinder = (a, b, port) => {
  if (isBox(a) === isBox(b)) return isBox(a) ? boxToBoxContact(a, b, port) : faceContacts(a, b);
  return isBox(a) ? boxContacts(b, a, port) : boxContacts(a, b, port);
};

const wallContacts: ContactFinder = (a, b) => [...tapContacts(a, b), ...tapContacts(b, a)];

/** A fitting whose openings cannot be told is met as a box is. */
const fittingContacts: ContactFinder = (a, b, port) => [
  ...(isFitting(a) ? boxContacts(b, a, port) : []),
  ...(isFitting(b) ? boxContacts(a, b, port) : []),
];

function joinByPorts(connections: Connection[], pieces: Map<Element, Piece>, notices: Notices): void {
  const pairs = connections.map(({ elements, port }) => ({
    pair: elements.map((element) => pieces.get(element) as Piece),
    port,
  }));
  let waiting = pairs;
  for (const find of [endContacts, wallContacts, fittingContacts])
    waiting = waiting.filter(({ pair: [a, b], port }) => {
      const [best] = find(a, b, port)
        .filter(({ doMeet }) => doMeet)
        .sort(byFit);
      best?.make();
      return !best;
    });
  for (const {
    pair: [a, b],
    port,
  } of waiting) {
    const [best] = [...endContacts(a, b, port), ...wallContacts(a, b, port)].sort(byFit);
    const contact = best ?? boxToBoxContact(a, b, port).at(0);
    if (!best && (a.tube || b.tube)) continue;
    contact?.make();
    for (const { element } of [a, b]) notices.add('gap', element);
  }
}

interface Rule {
  find: ContactFinder;
  /** Asked again before each joint is made, since earlier ones change the answer. */
  applies: (a: Piece, b: Piece) => boolean;
}

const isTerminal = ({ element }: Piece): boolean => element.kind.role === 'terminal';
const hasRoom = (box: Piece): boolean => box.ends.length < (isTerminal(box) ? 1 : 2);
const isAirBox = (piece: Piece): boolean => isBox(piece) && piece.element.kind.carriesAir;

/** From the surest kind of joint to the least sure. */
const RULES: Rule[] = [
  { find: endContacts, applies: (a, b) => a.tube !== null && !isBox(b) },
  { find: endContacts, applies: (a, b) => isFitting(a) && isFitting(b) },
  { find: endContacts, applies: (a, b) => a.tube !== null && isAirBox(b) && (!isTerminal(b) || hasRoom(b)) },
  {
    find: tapContacts,
    applies: (a, b) => a.tube !== null && (b.tube !== null || (isFitting(b) && b.ends.length === 1)),
  },
  { find: endContacts, applies: (a, b) => a.tube !== null && isBox(b) && !isAirBox(b) },
  {
    find: endContacts,
    applies: (a, b) =>
      isFitting(a) &&
      isBox(b) &&
      (a.ends.length < 2 ? !isTerminal(b) || hasRoom(b) : isAirBox(b) && hasRoom(b)),
  },
  { find: tapContacts, applies: (a, b) => a.tube !== null && isFitting(b) && b.ends.length === 1 },
  {
    find: endContacts,
    applies: (a, b) =>
      isBox(a) &&
      isBox(b) &&
      (isAirBox(a) || isAirBox(b)) &&
      !(isTerminal(a) && isTerminal(b)) &&
      hasRoom(a) &&
      hasRoom(b) &&
      [a, b].every((box) => isAirBox(box) || box.ends.length > 0),
  },
  { find: tapContacts, applies: (a, b) => a.tube !== null && isAirBox(b) && b.ends.length === 0 },
];

function joinWhereTheyMeet(pairs: [Piece, Piece][], notices: Notices): void {
  const areApart = (a: Piece, b: Piece): boolean => !a.ends.some(({ mate }) => mate?.piece === b);
  for (const { find, applies } of RULES) {
    const contacts = pairs
      .filter(([a, b]) => areApart(a, b) && applies(a, b))
      .flatMap(([a, b]) =>
        find(a, b, null).flatMap((contact) => (contact.doMeet ? { ...contact, a, b } : [])),
      );
    for (const { a, b, isFree, make } of contacts.sort(byFit)) {
      if (!isFree() || !areApart(a, b) || !applies(a, b)) continue;
      make();
      for (const { element } of [a, b]) notices.add('met', element);
    }
  }
}

export function connect(pieces: Piece[], connections: Connection[], notices: Notices): void {
  const neighboursOf = neighbourFinder(pieces);
  const neighbours = new Map(
    pieces.map((piece) => [
      piece,
      piece.element.kind.carriesAir || piece.faces.length > 0 ? neighboursOf(piece) : [],
    ]),
  );
  for (const [piece, others] of neighbours) {
    if (piece.element.kind.role !== 'duct') continue;
    piece.tube = ductEndsOf(piece, others);
    piece.faces = [...(piece.tube ?? [])];
  }
  joinByPorts(connections, new Map(pieces.map((piece) => [piece.element, piece])), notices);
  joinWhereTheyMeet(
    [...neighbours].flatMap(([piece, others]) => others.map((other): [Piece, Piece] => [piece, other])),
    notices,
  );
}
