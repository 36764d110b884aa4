/** Joins the pieces that no ports connect, where they meet. */
import type { Notices } from '../notices.js';
import { boxContacts } from './contacts.js';
import { byFit, type ContactFinder, endContacts } from './finders.js';
import { isCap, nextOpening } from './free-ends.js';
import { isBox, isFitting, type Piece } from './piece.js';
import { tapContacts } from './taps.js';

/** It is asked again before each joint is made, since earlier ones change the answer. */
type Condition = (a: Piece, b: Piece) => boolean;

const isDuct = ({ tube }: Piece): boolean => tube !== null;
const isTerminal = ({ element }: Piece): boolean => element.kind.role === 'terminal';
const isAirBox = (piece: Piece): boolean => isBox(piece) && piece.element.kind.air !== 'unknown';
const hasRoom = (box: Piece): boolean => box.ends.length < (isTerminal(box) ? 1 : 2);
const takesDuct = (box: Piece): boolean =>
  isBox(box) && (!isTerminal(box) || hasRoom(box)) && (isAirBox(box) || !box.body?.isSlab);
const isSaddle = (piece: Piece): boolean => isFitting(piece) && piece.ends.length === 1;

/** Two rectangular fittings that lie side by side have flat faces that meet, too. */
const hasOpening = (piece: Piece): boolean =>
  isFitting(piece) && (piece.ends.length < 2 || nextOpening(piece) !== undefined);

const isSection = (box: Piece): boolean =>
  isBox(box) && hasRoom(box) && (isAirBox(box) || box.ends.length > 0);

/** From the surest kind of joint to the least sure. */
const RULES: [ContactFinder, Condition][] = [
  [endContacts, (a, b) => isDuct(a) && !isBox(b)],
  [endContacts, (a, b) => hasOpening(a) && hasOpening(b) && !(isCap(a) && isCap(b))],
  [endContacts, (a, b) => isDuct(a) && isAirBox(b) && takesDuct(b)],
  [tapContacts, (a, b) => isDuct(a) && (isDuct(b) || isSaddle(b))],
  // A plenum, or a fitting too crudely drawn to show its openings.
  [boxContacts, (a, b) => isDuct(a) && isFitting(b)],
  [endContacts, (a, b) => isDuct(a) && takesDuct(b)],
  [endContacts, (a, b) => hasOpening(a) && takesDuct(b) && (isAirBox(b) || !isCap(a))],
  // Those that the rule above has just given their first end.
  [tapContacts, (a, b) => isDuct(a) && isSaddle(b)],
  // The sections of an air handler.
  [endContacts, (a, b) => isSection(a) && isSection(b) && isAirBox(a) && !(isTerminal(a) && isTerminal(b))],
  [tapContacts, (a, b) => isDuct(a) && isBox(b) && b.element.kind.air === 'certain' && b.ends.length === 0],
];

const areApart: Condition = (a, b) => !a.ends.some(({ mate }) => mate?.piece === b);

export function joinWhereTheyMeet(neighbours: [Piece, Piece][], notices: Notices): void {
  for (const [find, applies] of RULES) {
    const contacts = neighbours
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
