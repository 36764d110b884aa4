import type { Bore } from '../fittings/fitting.js';
import { type Basis, basisOf, type Wave } from './basis.js';

export const rolledBore = (bore: Bore): Bore => (bore.length === 1 ? bore : [bore[1], bore[0]]);

/** Part of a group's waves, counted in waves, that belongs to another group once the frame is rolled. */
export interface Overlap {
  rolled: number;
  waves: number;
}

const identity = (first: number, second: number, isUpright: boolean, isSine: boolean): string =>
  `${first},${second},${isUpright},${isSine}`;

/** What a wave is in a frame rolled by 90°, by `identity`, and in what shares. */
function rolledWave(bore: Bore, wave: Wave): [identity: string, share: number][] {
  const { first, second, isUpright, hasNodeUp } = wave;
  if (bore.length === 1) return [[identity(first, second, isUpright, hasNodeUp), 1]];
  const [acrossSquared, upSquared] = [(first / 2 / bore[0]) ** 2, (second / 2 / bore[1]) ** 2];
  // The squared cosine between y and z, each projected onto the plane wave's front.
  const kept = (acrossSquared * upSquared) / ((1 - acrossSquared) * (1 - upSquared));
  const turned: [string, number] = [identity(second, first, !isUpright, hasNodeUp), 1 - kept];
  return kept > 0 ? [turned, [identity(second, first, isUpright, hasNodeUp), kept]] : [turned];
}

/** For each group of a basis, the groups that its power falls into when y and z change places. */
export function rollOf({ bore, waves, groups }: Basis): Overlap[][] {
  const target = basisOf(rolledBore(bore));
  const groupByIdentity = new Map(
    target.waves.map(({ first, second, isUpright, hasNodeAcross }, index) => [
      identity(first, second, isUpright, hasNodeAcross),
      target.groupOf[index],
    ]),
  );
  return groups.map((members) => {
    const counts = new Map<number, number>();
    for (const [name, share] of members.flatMap((wave) => rolledWave(bore, waves[wave]))) {
      const rolled = groupByIdentity.get(name) as number;
      counts.set(rolled, (counts.get(rolled) ?? 0) + share);
    }
    return [...counts].map(([rolled, count]) => ({ rolled, waves: count }));
  });
}
