import { basisOf } from '../waves/basis.js';
import { type Overlap, rolledBore, rollOf } from '../waves/roll.js';
import { type SparseMatrix, sparseMatrix } from './sparse-matrix.js';
import type { KeyedFitting } from './key.js';

/** The share of each arriving group's power that leaves in each other, with each port in the frame of its own duct. */
export function transferOf(
  { fitting, ports }: KeyedFitting,
  flux: Float64Array,
  isRolled: boolean[],
): SparseMatrix {
  const bases = fitting.bores.map(basisOf);
  const shares: { to: number; share: number }[][][] = bases.map(() => []);
  const sizes: number[] = [];
  ports.forEach((keyedPort, port) => {
    const basis = bases[keyedPort];
    const overlaps = isRolled[port]
      ? rollOf(basis)
      : basis.groups.map((members, group): Overlap[] => [{ rolled: group, waves: members.length }]);
    shares[keyedPort] = overlaps.map((parts, group) =>
      parts.map(({ rolled, waves }) => ({
        to: sizes.length + rolled,
        share: waves / basis.groups[group].length,
      })),
    );
    for (const members of (isRolled[port] ? basisOf(rolledBore(basis.bore)) : basis).groups)
      sizes.push(members.length);
  });

  const [moves, size] = [shares.flat(), sizes.length];
  const moved = new Float64Array(size * size);
  for (let row = 0; row < moves.length; row++) {
    for (let column = 0; column < moves.length; column++) {
      const value = flux[row * moves.length + column];
      if (value === 0) continue;
      for (const a of moves[row])
        for (const b of moves[column]) moved[a.to * size + b.to] += a.share * b.share * value;
    }
  }

  // A fitting never mixes the two symmetries, so rows of one symmetry have their zeros in common.
  const hasNodeUp = new Uint8Array(size);
  bases
    .flatMap(({ groups, waves }) => groups.map(([wave]) => waves[wave]))
    .forEach((wave, group) => moves[group].forEach(({ to }) => (hasNodeUp[to] = Number(wave.hasNodeUp))));
  const rows = [...sizes.keys()].sort((a, b) => hasNodeUp[a] - hasNodeUp[b]);
  return sparseMatrix(
    moved.map((value, at) => value / sizes[at % size]),
    rows,
  );
}
