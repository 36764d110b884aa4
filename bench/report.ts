export interface Goal {
  atLeast?: number;
  atMost?: number;
}

export const rounded = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function heading(title: string): void {
  console.log(`\n## ${title}\n\n| Figure | Measured | Goal | From |\n| --- | --- | --- | --- |`);
}

/** One row of a Markdown table, printed as soon as it is known. */
export function report(
  figure: string,
  value: number,
  unit: string,
  from = '',
  { atLeast, atMost }: Goal = {},
): void {
  const isMissed = value < (atLeast ?? -Infinity) || value > (atMost ?? Infinity);
  const goal =
    atLeast === undefined ? (atMost === undefined ? '' : `≤ ${atMost}${unit}`) : `≥ ${atLeast}${unit}`;
  console.log(
    `| ${figure} | ${rounded(value)}${unit} | ${goal}${isMissed ? ', **missed**' : ''} | ${from} |`,
  );
}
