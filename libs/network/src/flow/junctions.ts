import { multiply } from '../fittings/sparse-matrix.js';
import type { Transfer } from '../fittings/transfer.js';

/** What a node does to power. Its ports' groups lie one after another in both arrays, from `at` on. */
export interface Junction {
  scatter(arriving: Float64Array, leaving: Float64Array, at: number): void;
  /** The same with the square of each single wave's share, which sums the squares of the paths' powers. */
  scatterSquared(arriving: Float64Array, leaving: Float64Array, at: number): void;
}

export class FittingJunction implements Junction {
  constructor(private readonly transfer: Transfer) {}

  scatter(arriving: Float64Array, leaving: Float64Array, at: number): void {
    multiply(this.transfer.shares, arriving, leaving, at);
  }

  scatterSquared(arriving: Float64Array, leaving: Float64Array, at: number): void {
    multiply(this.transfer.squares, arriving, leaving, at);
  }
}

/** An end, a grille, an obstacle or a join: it treats all waves alike, and mixes none. */
export class Screen implements Junction {
  constructor(
    private readonly groups: number,
    readonly reflects: number,
    /** Null if it has one port only. */
    readonly passes: number | null,
  ) {}

  scatter(arriving: Float64Array, leaving: Float64Array, at: number): void {
    this.apply(arriving, leaving, at, this.reflects, this.passes ?? 0);
  }

  scatterSquared(arriving: Float64Array, leaving: Float64Array, at: number): void {
    this.apply(arriving, leaving, at, this.reflects ** 2, (this.passes ?? 0) ** 2);
  }

  private apply(
    arriving: Float64Array,
    leaving: Float64Array,
    at: number,
    reflects: number,
    passes: number,
  ): void {
    const { groups } = this;
    if (this.passes === null) {
      for (let near = at; near < at + groups; near++) leaving[near] = reflects * arriving[near];
      return;
    }
    for (let near = at, far = at + groups; near < at + groups; near++, far++) {
      leaving[near] = reflects * arriving[near] + passes * arriving[far];
      leaving[far] = reflects * arriving[far] + passes * arriving[near];
    }
  }
}
