/** With commas between thousands. Only a small rate keeps a decimal, and an absurd count takes an exponent. */
export function formatCount(count: number): string {
  if (count >= 1e15) return count.toPrecision(3);
  return count.toLocaleString('en-US', { maximumFractionDigits: count < 10 ? 1 : 0 });
}

/** Such as "1 point" or "1,200 points". */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
