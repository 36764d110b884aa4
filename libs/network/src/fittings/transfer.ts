import { basisOf } from '../waves/basis.js';
import { type Overlap, rolledBore, rollOf } from '../waves/roll.js';
import type { KeyedFitting } from './key.js';

/** The share of each arriving group's power that leaves in each other group, by arriving group, without zeros. */
export interface Transfer {
  starts: Int32Array;
  targets: Uint16Array;
  shares: Float64Array;
  /** By leaving group, one over its number of waves. */
  perWave: Float64Array;
}

/** Turns a keyed fitting's flux into the transfer between a node's ports, each in the frame of its own duct. */
export function transferOf(
  { fitting, ports }: KeyedFitting,
  flux: Float64Array,
  isRolled: boolean[],
): Transfer {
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

  const count = moved.reduce((sum, value) => sum + Number(value > 0), 0);
  const transfer: Transfer = {
    starts: new Int32Array(size + 1),
    targets: new Uint16Array(count),
    shares: new Float64Array(count),
    perWave: Float64Array.from(sizes, (waves) => 1 / waves),
  };
  for (let from = 0, at = 0; from < size; transfer.starts[++from] = at) {
    for (let to = 0; to < size; to++) {
      if (!(moved[from * size + to] > 0)) continue;
      transfer.targets[at] = to;
      transfer.shares[at++] = moved[from * size + to] / sizes[from];
    }
  }
  return transfer;
}
