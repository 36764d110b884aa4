/** Random layouts of every step. Sizes and angles come from short lists, so that few fittings need computing. */
import fc from 'fast-check';
import type { Written } from './support.js';

type Size = Omit<Written, 'run'>;

const ROUND: Size = { diameter: 0.11 };
const FLAT: Size = { width: 0.13, height: 0.09 };
const SIZES = [ROUND, FLAT, { diameter: 0.05 }];
const SIDES = ['left', 'right', 'up', 'down'];

function randomLayout(draw: fc.GeneratorValue): Written {
  const pick = <T>(...choices: T[]): T => choices[draw(fc.nat, choices.length - 1)];
  const duct = () => ({ duct: pick(0, 0.3, 1.1, 2.6, 7) });
  let [names, joins] = [0, 0];
  const probe = (kind: string) => ({
    [kind]: { name: `p${names++}`, wall: pick('top', 'bottom', 'left', 'right') },
  });

  function run(size: Size, depth: number): object[] {
    const steps: object[] = [duct()];
    if (size !== ROUND && size !== FLAT) return [...steps, { grille: `g${names++}` }];
    const branch = (of: Size) => ({ ...of, run: run(of, depth + 1) });
    for (let count = depth === 0 ? pick(2, 4) : pick(0, 1); count > 0; count--) {
      const kind = pick('elbow', 'tee', 'reducer', 'obstacle', 'transmitter');
      if (kind === 'elbow') steps.push({ elbow: { turn: pick(...SIDES), radius: pick(0, 0.13) } });
      if (kind === 'tee')
        steps.push({
          tee: { side: pick(...SIDES), angle: size === ROUND ? pick(90, 45) : 90, ...branch(pick(...SIZES)) },
        });
      if (kind === 'reducer')
        steps.push({ reducer: { ...(size = size === ROUND ? FLAT : ROUND), length: 0.1 } });
      if (kind === 'obstacle')
        steps.push({ obstacle: { loss_db: pick(0, 3, 40), reflects: pick(0, 0.4, 1) } });
      if (kind === 'transmitter') steps.push(probe(kind));
      steps.push(duct());
    }
    steps.push(probe('receiver'), duct());
    const last = pick('end', 'grille', 'join', depth === 0 ? 'split' : 'end');
    if (last === 'join' && joins++ === 0) return [...steps, { join: 'ring' }];
    if (last === 'grille') return [...steps, { grille: `g${names++}` }];
    if (last !== 'split') return [...steps, { end: pick(0, -0.9, -1) }];
    const [first, second] = pick(['left', 'right'], ['up', 'down']);
    return [...steps, { split: { [first]: branch(ROUND), [second]: branch(pick(ROUND, FLAT)) } }];
  }

  const size = pick(ROUND, FLAT);
  const steps = [duct(), probe('transmitter'), ...run(size, 0)];
  return { ...size, run: [joins > 0 ? { join: 'ring' } : { end: pick(0, -0.9) }, ...steps] };
}

export const anyLayout = fc.gen().map(randomLayout);
export const anyProbeModel = fc.constantFrom('wire' as const, 'sinusoidal' as const);

/** A copy in which each key and each value has gone through `change`. */
export function rewritten(written: Written, change: (item: unknown, key: string) => unknown): Written {
  const copy = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => copy(item, key));
    if (typeof value !== 'object' || value === null) return change(value, key);
    return Object.fromEntries(
      Object.entries(value).map(([inner, item]) => [change(inner, ''), copy(item, inner)]),
    );
  };
  return copy(written, '') as Written;
}
