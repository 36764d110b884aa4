/** A building's long names share most of their words, and the others are the ones to keep. */

/** Among fewer, a shared word may be chance. */
const LEAST_NAMES = 4;

const wordsOf = (name: string): string[] => name.split(/[ :]+/);

/** Gives a name without the words that most of the names have: "Lab Supply Diffuser 12" becomes "Lab … 12". */
export function abridgerOf(names: string[]): (name: string) => string {
  const counts = new Map<string, number>();
  for (const name of names)
    for (const word of new Set(wordsOf(name))) counts.set(word, (counts.get(word) ?? 0) + 1);
  const isShared = (word: string): boolean =>
    names.length >= LEAST_NAMES && (counts.get(word) ?? 0) > names.length / 2;
  return (name) => {
    const words = wordsOf(name);
    if (words.every(isShared) || !words.some(isShared)) return name;
    return words
      .map((word) => (isShared(word) ? '…' : word))
      .join(' ')
      .replace(/…( …)+/g, '…');
  };
}
