import type { TableRow } from '#input';

/** Each length was rounded before it was shown, and the total was not. */
const SUM_TOLERANCE = 0.01;
/** How many groups back a total may reach, short of the whole table. */
const MOST_GROUPS = 50;

/** The lengths of the ducts so far, and where their groups began. */
export class RunningSums {
  private readonly ducts: TableRow[] = [];
  private readonly sums = [0];
  private readonly starts = [0];

  constructor(private readonly lengthOf: (row: TableRow) => number) {}

  get groupSize(): number {
    return this.ducts.length - (this.starts.at(-1) as number);
  }

  get lastDuct(): TableRow | undefined {
    return this.ducts.at(-1);
  }

  add(row: TableRow): void {
    this.ducts.push(row);
  }

  startGroup(): void {
    if (this.groupSize > 0) this.starts.push(this.ducts.length);
  }

  /** Whether the row's length is that of the last ducts that are alike, of which there are several. */
  isSumOfLast(row: TableRow, isAlike: (duct: TableRow) => boolean): boolean {
    let start = this.ducts.length;
    while (start > 0 && isAlike(this.ducts[start - 1])) start--;
    return this.isSum(row, 2, [start]) && this.lengthOf(row) > 0;
  }

  /** Whether the row's length is that of the last groups together, with at least `fewest` ducts. */
  isSum(row: TableRow, fewest: number, starts = [0, ...this.starts.slice(-MOST_GROUPS)]): boolean {
    const { ducts, sums } = this;
    // Few tables get here, so lengths are read only now. After a bad one, the sums are of no use.
    for (let sum = sums.at(-1) as number; sums.length <= ducts.length; sums.push(sum))
      if (!Number.isNaN(sum)) sum += this.lengthOf(ducts[sums.length - 1]);
    const total = sums[ducts.length];
    const length = Number.isNaN(total) ? NaN : this.lengthOf(row);
    return starts.some(
      (start) =>
        ducts.length - start >= fewest && Math.abs(total - sums[start] - length) <= SUM_TOLERANCE * length,
    );
  }
}
