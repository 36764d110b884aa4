/** Names for systems and grilles, no two alike. */
import { opposite } from '#geometry';
import type { RoomFinder } from '../model/rooms.js';
import { clipped } from '../notices.js';
import { ductLengthM, type Node } from './nodes.js';

export const TRANSMITTER_NAME = 'ap';

/** Numbers those that repeat, as in "Office (1)" and "Office (2)". */
export function distinct(names: string[], reserved: string[] = []): string[] {
  const counts = new Map<string, number>();
  for (const name of [...names, ...reserved]) counts.set(name, (counts.get(name) ?? 0) + 1);
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    if (counts.get(name) === 1) return name;
    let number = (lastNumbers.get(name) ?? 0) + 1;
    while (counts.has(`${name} (${number})`)) number++;
    lastNumbers.set(name, number);
    return `${name} (${number})`;
  });
}

/** The name that the model gives to most of its length. */
export function systemNameOf(nodes: Node[]): string {
  const lengthsM = new Map<string, number>();
  for (const node of nodes) {
    const name = node.piece.element.systemName;
    if (name) lengthsM.set(name, (lengthsM.get(name) ?? 0) + ductLengthM(node));
  }
  return clipped([...lengthsM].sort((a, b) => b[1] - a[1]).at(0)?.[0] ?? 'Ducts');
}

export function grilleNamesOf(nodes: Node[], roomOf: RoomFinder): Map<Node, string> {
  const terminals = nodes
    .filter(({ kind }) => kind === 'terminal')
    .sort((a, b) => a.piece.element.id - b.piece.element.id);
  const names = terminals.map(({ piece: { element, body }, mouths: [mouth] }) => {
    const { tag, name, globalId } = element;
    const room = roomOf(element, body?.centre ?? mouth.centre, opposite(mouth.outward));
    // A leading $ would make it a variable.
    const text = clipped(room ?? (tag || name || globalId));
    return /^\$/.test(text) || (!room && /^\d+$/.test(text)) ? `terminal ${text}` : text;
  });
  return new Map(distinct(names, [TRANSMITTER_NAME]).map((name, index) => [terminals[index], name]));
}
