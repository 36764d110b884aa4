import { readFileSync } from 'node:fs';
import { packagePath } from '#runtime';
import type { Spec } from './specs.js';

interface WrittenLayout {
  run: Record<string, unknown>[];
}

export interface LayoutSpec extends Spec {
  layout: object;
  variables?: object;
}

export const REFERENCE_FILE = packagePath('libs', 'network', 'test', 'reference', 'layouts.jsonl');

/** A sweep for each reference layout. Its last duct takes `count` lengths, so that no two points are the same. */
export function referenceSweeps(count: number): LayoutSpec[] {
  const lines = readFileSync(REFERENCE_FILE, 'utf8').trim().split('\n');
  return lines.map((line, index) => {
    const { layout } = JSON.parse(line) as { layout: WrittenLayout };
    const last = layout.run.findLastIndex((step) => 'duct' in step);
    const length_m = layout.run[last].duct as number;
    return {
      name: `reference-${index}`,
      layout: { ...layout, run: layout.run.with(last, { duct: '$last' }) },
      variables: { last: { from: length_m, to: length_m + 1, count } },
      grid: { band: 'ism-2400', probe_length: '30 mm' },
      options: { probe_model: 'sinusoidal' },
    };
  });
}

const BRANCH_SIZES = [
  ['250 mm', '200 mm'],
  ['200 mm', '160 mm'],
  ['160 mm', '125 mm'],
];

/** A tee, two elbows and a reducer. */
function branch(index: number): object {
  const [diameter, reduced] = BRANCH_SIZES[index % BRANCH_SIZES.length];
  const side = index % 2 === 0 ? 'left' : 'right';
  const run = [
    { duct: 2 + (index % 5) / 2 },
    { elbow: { turn: side } },
    { duct: 1 },
    { reducer: { diameter: reduced, length: 0.2 } },
    { duct: 1 },
    { elbow: { turn: 'down' } },
    { duct: 0.5 },
    { grille: `room-${index + 1}` },
  ];
  return { tee: { side, diameter, run } };
}

/** A 600 × 400 mm trunk at 5.8 GHz, with four fittings for each branch. */
export function trunkWith(branches: number): LayoutSpec {
  const run = [
    { end: 'closed' },
    { duct: 1 },
    { transmitter: 'ap' },
    ...Array.from({ length: branches }, (_, index) => [{ duct: 3 }, branch(index)]).flat(),
    { duct: 1 },
    { end: 'closed' },
  ];
  return {
    name: `trunk-${branches}`,
    layout: { width: '600 mm', height: '400 mm', run },
    grid: { band: 'ism-5800' },
  };
}
