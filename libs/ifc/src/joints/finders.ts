/** The contacts that two pieces can have, whatever kinds they are. */
import type { IfcPort } from '../model/ports.js';
import { boxContacts, boxToBoxContact, type Contact, faceContacts } from './contacts.js';
import { isBox, isFitting, type Piece } from './piece.js';
import { tapContacts } from './taps.js';

export type ContactFinder = (a: Piece, b: Piece, port: IfcPort | null) => Contact[];

export const byFit = (a: Contact, b: Contact): number => a.misfitM - b.misfitM;

export const endContacts: ContactFinder = (a, b, port) => {
  if (isBox(a) === isBox(b)) return isBox(a) ? boxToBoxContact(a, b, port) : faceContacts(a, b, port);
  return isBox(a) ? boxContacts(b, a, port) : boxContacts(a, b, port);
};

export const wallContacts: ContactFinder = (a, b) => [...tapContacts(a, b), ...tapContacts(b, a)];

/** A fitting whose openings cannot be told is met as a box is. */
export const fittingContacts: ContactFinder = (a, b, port) => [
  ...(isFitting(a) ? boxContacts(b, a, port) : []),
  ...(isFitting(b) ? boxContacts(a, b, port) : []),
];
