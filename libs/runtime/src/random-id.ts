import { randomInt } from 'node:crypto';

// No vowels, so that no word turns up, and no characters that look alike.
const LETTERS = 'bcdfghjkmnpqrstvwxz';
const LETTERS_AND_DIGITS = `${LETTERS}23456789`;

/**
 * Ten characters: short enough to type, and to keep in every row and index entry.
 * The first is a letter, so that no spreadsheet or YAML reader takes it for a number.
 */
export function randomId(): string {
  return Array.from({ length: 10 }, (_, place) => {
    const alphabet = place === 0 ? LETTERS : LETTERS_AND_DIGITS;
    return alphabet[randomInt(alphabet.length)];
  }).join('');
}
